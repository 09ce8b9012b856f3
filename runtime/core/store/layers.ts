/**
 * All writes. The store always holds what readers see, so a read is one lookup. Each write keeps an
 * undo log, which takes back one that fails half way, and lets an optimistic response be pulled out
 * from under later writes, which are then run again.
 */
import type { Environment } from '../environment.js';
import { runCallback } from '../logging.js';
import { isObject } from '../values.js';
import { notify } from './notify.js';
import { tick, type Stamp, type Stamps } from './precedence.js';

/** Flat triples, to spare an allocation a write: a record or table, a key, and a value. */
export type Log = unknown[];

export interface Transaction {
  /** The values that it has replaced. */
  readonly undo: Log;
  /** The values that it was not allowed to store. */
  readonly refused: Log;
  readonly stamp: Stamp;
  /** Absent unless requests overlap. */
  readonly stamps: Stamps | undefined;
  readonly undoStamps: Log;
}

export type Write = (transaction: Transaction) => void;

export interface Layer {
  readonly write: Write;
  readonly stamp: Stamp;
  readonly optimistic?: true;
  /** Its latest run. */
  transaction?: Transaction;
}

export function setValue(
  { undo }: Transaction,
  target: Record<string, unknown>,
  key: string,
  value: unknown,
): void {
  undo.push(target, key, target[key]);
  target[key] = value;
}

/** The readers of a record are found through its object, so they must hear when that is dropped. */
export function noteDropped(log: Log, record: object): void {
  log.push(record, '', undefined);
}

/** A write of the app's own, all or nothing. */
export function commitWrite(environment: Environment, write: Write): void {
  // A write inside a `startUpdate` callback is part of it, and is run again with it.
  if (environment.transaction) return write(environment.transaction);
  environment.generation++;
  changeLayers(environment, { write, stamp: { asOf: tick(environment), isLocal: true } });
}

/**
 * Puts `added` in the place of `removed`, or else on top, but below the mutations that were sent after
 * its own. If it throws, it leaves no trace.
 */
export function changeLayers(environment: Environment, added?: Layer, removed?: Layer): void {
  const { layers } = environment;
  const sentAt = added?.stamp.mutationSentAt ?? Infinity;
  const place = removed
    ? layers.indexOf(removed)
    : layers.findIndex(({ stamp }) => (stamp.mutationSentAt ?? 0) > sentAt);
  const lifted = place < 0 ? [] : layers.splice(place);
  const undone: Log = [];
  const changes = [undone];
  const rollBack = ({ undo, undoStamps }: Transaction): void => {
    restore(undo, undone);
    restore(undoStamps, []);
  };
  const apply = (layer: Layer): void => {
    const { stamps } = environment;
    const transaction = { undo: [], refused: [], stamp: layer.stamp, stamps, undoStamps: [] };
    try {
      layer.write((environment.transaction = layer.transaction = transaction));
    } catch (error) {
      rollBack(transaction);
      throw error;
    } finally {
      environment.transaction = undefined;
    }
    changes.push(transaction.undo);
    environment.changes += transaction.undo.length / 3;
    if (layer.optimistic || layers.length) layers.push(layer);
  };

  for (const layer of [...lifted].reverse()) rollBack(layer.transaction!);
  if (environment.awaited || added?.optimistic) environment.stamps ??= new WeakMap();
  try {
    if (added) apply(added);
  } finally {
    for (const layer of lifted.slice(removed ? 1 : 0)) runCallback(environment, () => apply(layer));
    if (!environment.awaited && !layers.length) environment.stamps = undefined;
    announce(environment, changes);
  }
}

/** Notes in `undone` the values that it takes away. */
function restore(undo: Log, undone: Log): void {
  for (let i = undo.length - 3; i >= 0; i -= 3) {
    const target = undo[i] as Record<string, unknown>;
    const key = undo[i + 1] as string;
    const written = target[key];
    const before = undo[i + 2];
    undone.push(target, key, written);
    if (isObject(written)) noteDropped(undone, written);
    if (before === undefined) delete target[key];
    else target[key] = before;
  }
}

/** The requests come first, since they decide what their readers see of the change. */
function announce(environment: Environment, changes: readonly Log[]): void {
  const affected = changes.some(movesLink) ? environment.requests : environment.holding;
  const history = affected.size ? changes.map(lookUpIn) : [];
  const changed = [...affected].filter((request) => request.review(history));
  const logs = [...changes, ...changed.map((request) => [request])];
  if (logs.some((log) => log.length)) notify(environment, logs);
}

/** Only that can lead a query to records that lack what it selects. */
function movesLink(log: Log): boolean {
  for (let i = 0; i < log.length; i += 3) {
    const hadValue = log[i + 2] !== undefined;
    if (hadValue && isObject((log[i] as Record<string, unknown>)[log[i + 1] as string]))
      return true;
  }
  return false;
}

export type LogLookup = (target: object, key: string) => unknown;

/** Finds the first value that a log has for a key. The index is built on first use. */
export function lookUpIn(log: Log): LogLookup {
  let index: Map<unknown, Map<unknown, unknown>> | undefined;
  return (target, key) => {
    if (!index) {
      index = new Map();
      for (let i = log.length - 3; i >= 0; i -= 3) {
        index.set(log[i], (index.get(log[i]) ?? new Map()).set(log[i + 1], log[i + 2]));
      }
    }
    return index.get(target)?.get(key);
  };
}
