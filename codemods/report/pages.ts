import type {
  Plan,
  PlannedComponent,
  PlannedPage,
  PlannedCall,
  PlannedWrite,
} from '../plan/types.js';
import { listOf } from './summary.js';

const REACTIONS: Record<PlannedWrite['after'][number], string> = {
  invalidate: 'invalidates the cache',
  'set-cache': 'sets the cache',
  'set-state': 'sets state',
  dispatch: 'dispatches',
  reload: 'reloads',
  navigate: 'navigates',
  refetch: 'refetches the queries',
};

export function componentsOn(page: PlannedPage, { components }: Plan): PlannedComponent[] {
  const ids = new Set(page.components);
  return components.filter(({ id }) => ids.has(id));
}

/** `2 of 5 migrated` */
export function progressOf(components: readonly PlannedComponent[]): string {
  const migrated = components.filter(({ status }) => status === 'migrated');
  return components.length > 0 ? `${migrated.length} of ${components.length} migrated` : '';
}

/** `GET /posts/:id`, for each request. */
export function requestLinesOf({ requests }: PlannedCall): string[] {
  return requests.map(({ method, url }) => [method, url].filter(Boolean).join(' '));
}

/** `then sets state and reloads`; empty when nothing follows. */
export function describeSequel({ after }: PlannedWrite): string {
  const reactions = after.map((each) => REACTIONS[each]);
  return reactions.length > 0 ? `then ${listOf(reactions, reactions.length)}` : '';
}
