/** Which records stay: those that a retained or recently released query reaches, or a reader shows. */
import type { NormalizationAst } from '../artifacts.js';
import { internals, type Environment, type IsographEnvironment } from '../environment.js';
import { ROOT_ID } from '../store/keys.js';
import { logMessage } from '../logging.js';
import { NOT_SET, type PromiseWrapper } from '../requests/promiseWrapper.js';
import type { RequestPlan } from '../requests/plan.js';
import type { StoreRecord } from '../store/store.js';
import type { Held } from '../store/held.js';
import { traverse, type Visitor } from '../store/traverse.js';
import type { StoreLink, Variables } from '../types.js';
import { isList } from '../values.js';

export interface RetainedQuery {
  readonly normalizationAst: NormalizationAst | PromiseWrapper<NormalizationAst>;
  readonly variables: Variables;
  readonly root: StoreLink;
  /** How to fetch it again, for a query that may be sent. */
  readonly plan?: RequestPlan;
  /** When the server last answered it, by `Date.now()`. */
  fetchedAt?: number;
  /** How recent that answer is, by the environment's clock. */
  asOf?: number;
}

const RELEASE_BUFFER_SIZE = 10;

export function retainQuery(environment: IsographEnvironment, query: RetainedQuery): void {
  internals(environment).retained.add(query);
}

/** Returns whether a query has dropped out of the buffer, so that a collection is due. */
export function unretainQuery(environment: IsographEnvironment, query: RetainedQuery): boolean {
  const { retained, released } = internals(environment);
  if (!retained.delete(query) || released.push(query) <= RELEASE_BUFFER_SIZE) return false;
  released.shift();
  internals(environment).changes++;
  return true;
}

/** Up to this many visits a collection is too quick to put off. */
const SMALL_COLLECTION = 100;
const VISITS_PER_CHANGE = 16;

/** A collection walks all that is retained, so in a large store it waits for enough to have changed. */
export function collectIfDue(environment: Environment): void {
  const { isStale, collectionDue, collectionCost, changes } = environment;
  if (
    isStale ||
    (collectionDue && collectionCost <= SMALL_COLLECTION + changes * VISITS_PER_CHANGE)
  ) {
    garbageCollectEnvironment(environment);
  }
}

/** Waits for as long as an optimistic response is shown or a retained query's code is loading. */
export function garbageCollectEnvironment(publicEnvironment: IsographEnvironment): void {
  const environment = internals(publicEnvironment);
  const isSwept = environment.isStale ? (): boolean => true : hasArguments;
  const reached =
    environment.layers.length || environment.transaction ? undefined : mark(environment, isSwept);
  environment.collectionDue = !reached;
  if (!reached) return;
  environment.isStale = false;
  let deleted = 0;
  for (const [type, table] of Object.entries(environment.store)) {
    const mayGo: KeyTest = (key) => isSwept(key) && !environment.clientKeys.has(`${type}.${key}`);
    for (const id in table) {
      const record = table[id];
      if (!record) continue;
      const keys = reached.get(record);
      if (keys === undefined && environment.subscribers.has(record)) continue;
      if (keys !== undefined || id === ROOT_ID) sweepFields(record, keys, mayGo);
      else if (delete table[id]) deleted++;
    }
  }
  logMessage(environment, { kind: 'GarbageCollected', deleted });
}

type Keys = Set<string> | null;
type KeyTest = (storageKey: string) => boolean;

/** Each record in use, with the keys in use of its fields that are swept. */
function mark(environment: Environment, isSwept: KeyTest): Map<StoreRecord, Keys> | undefined {
  const { store, retained, released } = environment;
  const reached = new Map<StoreRecord, Keys>();
  let cost = 0;
  const visit: Visitor = (record, steps) => {
    cost++;
    if (!record) return;
    let keys = reached.get(record) ?? null;
    for (const { storageKey: key } of steps) if (isSwept(key)) (keys ??= new Set()).add(key);
    reached.set(record, keys);
  };
  const markQuery = (
    { normalizationAst, variables, root }: RetainedQuery,
    held?: Held,
  ): boolean => {
    const selections = loadedSelections(normalizationAst);
    if (selections) traverse(store, selections, variables, root, visit, undefined, held);
    return !!selections;
  };
  if (![...retained, ...released].every((query) => markQuery(query))) return;
  for (const request of environment.holding) markQuery(request.retained!, request.held);
  environment.collectionCost = cost;
  environment.changes = 0;
  return reached;
}

/** Undefined while the code is loading. */
export function loadedSelections(
  selections: RetainedQuery['normalizationAst'],
): NormalizationAst | undefined {
  if (isList(selections)) return selections as NormalizationAst;
  const { result } = selections as PromiseWrapper<NormalizationAst>;
  if (result !== NOT_SET) return result.kind === 'Ok' ? result.value : [];
}

/** A record that lives on, such as the root, would otherwise gain a key with every navigation. */
function sweepFields(record: StoreRecord, inUse: Keys | undefined, isSwept: KeyTest): void {
  for (const key in record) if (isSwept(key) && !inUse?.has(key)) delete record[key];
}

function hasArguments(storageKey: string): boolean {
  return storageKey.includes('____');
}
