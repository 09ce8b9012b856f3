/**
 * Which of two writes to a field wins. Responses come in any order, so while requests overlap, each
 * field remembers how recent its value is.
 */
import type { Environment } from '../environment.js';
import { setValue, type Transaction } from './layers.js';
import type { StoreRecord } from './store.js';

/** Times are ticks of the environment's clock. */
export interface Stamp {
  /**
   * For a query, when it was sent: it may know of nothing later. For a mutation, a subscription's
   * payload or a local write, when it came. For a pending mutation's optimistic response, Infinity.
   */
  readonly asOf: number;
  /** When the mutation was sent. Two mutations count in that order. */
  readonly mutationSentAt?: number;
  /** The app wrote it, with the store before its eyes, so it never loses to what is there. */
  readonly isLocal?: true;
}

/** By record and storage key. */
export type Stamps = WeakMap<StoreRecord, Record<string, Stamp | undefined>>;

export function tick(environment: Environment): number {
  return ++environment.clock;
}

/** Whether the transaction may write the field. If so, it becomes the field's last writer. */
export function claimField(transaction: Transaction, record: StoreRecord, key: string): boolean {
  const { stamp, stamps } = transaction;
  if (!stamps) return true;
  let ofRecord = stamps.get(record);
  if (!ofRecord) stamps.set(record, (ofRecord = Object.create(null) as Record<string, Stamp>));
  const last = record[key] === undefined ? undefined : ofRecord[key];
  if (last && !beats(stamp, last)) return false;
  // A mutation that is overtaken by a later one must lose even if a query has come in between.
  const next =
    last && !stamp.mutationSentAt
      ? { asOf: Math.max(stamp.asOf, last.asOf), mutationSentAt: last.mutationSentAt }
      : stamp;
  transaction.undoStamps.push(ofRecord, key, ofRecord[key]);
  ofRecord[key] = next;
  return true;
}

function beats({ asOf, mutationSentAt, isLocal }: Stamp, last: Stamp): boolean {
  if (mutationSentAt) return mutationSentAt >= (last.mutationSentAt ?? 0);
  return isLocal ?? asOf >= last.asOf;
}

/** Sets a field, unless it holds a more recent value. */
export function writeField(
  transaction: Transaction,
  record: StoreRecord,
  key: string,
  value: unknown,
): void {
  if (claimField(transaction, record, key) && record[key] !== value) {
    setValue(transaction, record, key, value);
  }
}
