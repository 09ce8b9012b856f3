/**
 * An item with no id is keyed by its index, which says nothing about who it is. These are the cases
 * in which a response may be merged into the stored item all the same.
 */
import type { StoreLink, Variables } from '../types.js';
import { getOwn, isEqual, isList, isObject } from '../values.js';
import { targetOf, type Step } from './normalize.js';
import { findRecord, type IsographStore } from './store.js';

interface Scope {
  readonly store: IsographStore;
  readonly variables: Variables;
}

/** Whether `sent` says only what is stored. A record with an id is compared by that alone. */
export function repeats(scope: Scope, step: Step, sent: unknown, stored: unknown): boolean {
  if (!step.link || !isObject(sent) || !isObject(stored)) return isEqual(sent ?? null, stored);
  if (isList(sent)) {
    return (
      sent.length === stored.length &&
      sent.every((item, i) => repeats(scope, step, item, stored[i]))
    );
  }
  const link = stored as unknown as StoreLink;
  if (step.link.abstract && sent.__typename !== link.__typename) return false;
  const { keyField, steps } = targetOf(step, link.__typename, scope.variables);
  if (keyField) return `${sent[keyField]}` === link.__link;
  const record = findRecord(scope.store, link);
  return steps.every(
    (below) =>
      below.clientOnly ||
      repeats(scope, below, getOwn(sent, below.responseKey), record?.[below.storageKey]),
  );
}

/** An edge of a connection is known by its node. */
export function isSameEdge(
  scope: Scope,
  steps: readonly Step[],
  sent: Readonly<Record<string, unknown>>,
  stored: StoreLink,
): boolean {
  const step = steps.find(({ storageKey, link }) => storageKey === 'node' && link?.keyField);
  const node = findRecord(scope.store, stored)?.node;
  return !!step && !!node && repeats(scope, step, sent[step.responseKey], node);
}
