/**
 * All writes. The store always holds what readers see, so a read is one lookup. Each write keeps an
 * undo log, which takes back one that fails half way, and lets an optimistic response be pulled out
 * from under later writes, which are then run again.
 */
import type { Environment } from '../environment.js';
import { runCallback } from '../logging.js';
import { notify } from './notify.js';
import type { StoreRecord } from './store.js';

/** Flat triples, to spare an allocation a write: a record or table, a key, and the value it had. */
export type Transaction = unknown[];

export type Write = (transaction: Transaction) => void;

export interface Layer {
  readonly write: Write;
  readonly optimistic: boolean;
  undo: Transaction;
}

export function setValue(
  transaction: Transaction,
  target: Record<string, unknown>,
  key: string,
  value: unknown,
): void {
  transaction.push(target, key, target[key]);
  target[key] = value;
}

/** Writes all or nothing. `underOptimistic` is for data that may predate the pending mutations. */
export function commitWrite(environment: Environment, write: Write, underOptimistic = false): void {
  // A write inside a `startUpdate` callback is part of it, and is run again with it.
  if (environment.transaction) return write(environment.transaction);
  const { layers } = environment;
  let index = layers.length;
  while (underOptimistic && layers[index - 1]?.optimistic) index--;
  spliceLayers(environment, index, 0, { write, optimistic: false, undo: [] });
}

export function addOptimisticLayer(environment: Environment, write: Write): Layer {
  const layer: Layer = { write, optimistic: true, undo: [] };
  spliceLayers(environment, environment.layers.length, 0, layer);
  return layer;
}

/** Takes an optimistic layer out, and puts the real response, if any, in its place. */
export function settleLayer(environment: Environment, layer: Layer, write?: Write): void {
  const index = environment.layers.indexOf(layer);
  spliceLayers(environment, index, 1, write && { write, optimistic: false, undo: [] });
}

function spliceLayers(environment: Environment, index: number, count: number, added?: Layer): void {
  const { layers } = environment;
  const above = layers.splice(index);
  const touched = above.map((layer) => layer.undo);
  [...touched].reverse().forEach(rollBack);
  const apply = (layer: Layer): void => {
    const transaction = (layer.undo = environment.transaction = []);
    try {
      layer.write(transaction);
    } catch (error) {
      rollBack(transaction);
      throw error;
    } finally {
      environment.transaction = undefined;
    }
    touched.push(transaction);
    environment.changes += transaction.length / 3;
    if (layer.optimistic || layers.length) layers.push(layer);
  };
  try {
    if (added) apply(added);
  } finally {
    for (const layer of above.slice(count)) runCallback(environment, () => apply(layer));
    if (touched.some((undo) => undo.length)) notify(environment, touched);
  }
}

function rollBack(undo: Transaction): void {
  for (let i = undo.length - 3; i >= 0; i -= 3) {
    const target = undo[i] as StoreRecord;
    const key = undo[i + 1] as string;
    if (undo[i + 2] === undefined) {
      // A record that the write created may have readers by now, who are found through it.
      undo.push(target[key], '', undefined);
      delete target[key];
    } else target[key] = undo[i + 2];
  }
}
