import type { MigrationContext } from '../context.js';
import type { LiveContext } from '../legacy/source.js';
import { liveReader } from './reader.js';

/**
 * Makes `data` follow the legacy objects, where by default it is a snapshot of their values. A record
 * or a list is another object exactly when the legacy one is, and shows a change made in place. So
 * effects, memos and `memo` run when they did before the component was migrated.
 */
export function withLiveRecords(context: MigrationContext): MigrationContext {
  // By inheritance, which keeps the methods of a context that is a class's instance.
  const live: LiveContext = Object.assign(Object.create(context), context, { live: liveReader });
  return live;
}
