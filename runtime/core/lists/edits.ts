/** Makes the edits that an app asks for. This is the only file of the folder that every app ships. */
import { internals, type Environment, type IsographEnvironment } from '../environment.js';
import { runCallback } from '../logging.js';
import { commitWrite, type Transaction, type Write } from '../store/layers.js';
import { isList } from '../values.js';
import type { StoreEdit, StoreEdits } from './types.js';
import { explain } from '../errors/mistakes.js';

/** Makes edits now, all or none. For those that go with a request, use its `edit` option. */
export function editStore(environment: IsographEnvironment, edits: StoreEdits): void {
  const inner = internals(environment);
  commitWrite(inner, (transaction) => applyEdits(inner, transaction, edits));
}

/** A write may be run again when a layer below it ends. The app is asked only the first time. */
export function withEdits(environment: Environment, write: Write, ask: () => StoreEdits): Write {
  let asked: { readonly edits: StoreEdits } | undefined;
  return (transaction) => {
    write(transaction);
    runCallback(environment, () => {
      asked ??= { edits: ask() };
      applyEdits(environment, transaction, asked.edits);
    });
  };
}

function applyEdits(environment: Environment, transaction: Transaction, edits: StoreEdits): void {
  if (!edits) return;
  if (isList(edits))
    return edits.forEach((each) => applyEdits(environment, transaction, each as StoreEdits));
  if ((edits as StoreEdit).kind !== 'StoreEdit') {
    throw new TypeError(explain('NotAnEdit'));
  }
  (edits as StoreEdit).apply(environment, transaction);
}
