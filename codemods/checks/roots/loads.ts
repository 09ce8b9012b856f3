import type * as t from '@babel/types';
import type { ComponentIndex } from '../../components/index.js';
import { operationsOf } from '../../sources/operations/index.js';
import { isUnmounting } from '../../sources/operations/places.js';
import type { Operation } from '../../sources/operations/types.js';
import { lookUp } from '../../sources/requests/values.js';
import type { RootedPage } from '../types.js';

/** Whether a render sets off a request that reads. */
export function isLoad({ isAutomatic, effect, reads, unknowns }: Operation): boolean {
  return isAutomatic && !isUnmounting(effect) && reads.length + unknowns.length > 0;
}

export function dispatches({ changes }: Operation): boolean {
  return changes.some(({ does }) => does === 'dispatch');
}

/** An action from an effect, with no request in sight. A saga or a middleware may load on it. */
export function isBareAction(operation: Operation): boolean {
  const { effect, writes } = operation;
  return (
    effect !== null &&
    !isUnmounting(effect) &&
    dispatches(operation) &&
    !isLoad(operation) &&
    writes.length === 0
  );
}

/** What a root's own component does to load data. */
export function loadsOf({ view, component }: RootedPage, index: ComponentIndex): Operation[] {
  const operations = [...new Set([view, component])].flatMap((each) => operationsOf(index, each));
  const loads = operations.filter(isLoad);
  return loads.length > 0 ? loads : operations.filter(isBareAction);
}

/** The calls that made the state or the stores which hold a root's legacy records. */
export function holdersOf({ legacyRecords }: RootedPage, index: ComponentIndex): Set<t.Node> {
  return new Set(
    legacyRecords.flatMap((path) => [...lookUp(index, { path, frame: null }).holders]),
  );
}
