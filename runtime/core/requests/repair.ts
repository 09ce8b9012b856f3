/** When a write takes away data that a request's readers show, they keep it, and it is fetched again. */
import { loadedSelections } from '../lifetimes/retention.js';
import { findHolding, type Version } from '../store/held.js';
import type { LogLookup } from '../store/layers.js';
import { check } from '../store/traverse.js';
import { OK } from './promiseWrapper.js';
import type { Request } from './request.js';
import { named } from './response.js';
import { send } from './sending.js';

/** Whether its readers have all that it selects. */
export function isWhole(request: Request): boolean {
  return request.held ? hold(request) : isStored(request);
}

export function isStored(request: Request): boolean {
  const { normalizationAst, variables, root } = request.retained!;
  const selections = loadedSelections(normalizationAst);
  return (
    !!selections && check(request.environment, selections, variables, root).kind === 'EnoughData'
  );
}

/** Works out what its readers are to see in place of the store. Returns whether they lack nothing. */
export function hold(request: Request, history: readonly LogLookup[] = []): boolean {
  const { environment, refused, held: before } = request;
  const { normalizationAst, variables, root } = request.retained!;
  const selections = loadedSelections(normalizationAst) ?? [];
  const own: Version = refused ?? ((_target, _key, path) => before?.get(path));
  const errors = request.errors?.size ? request.errors : undefined;
  const versions = [own, ...history];
  const { held, isWhole, outdated } = findHolding(
    environment.store,
    selections,
    variables,
    root,
    versions,
    errors,
  );
  const isNews = outdated.some(({ record, key }) =>
    history.some((replaced) => replaced(record, key) !== undefined),
  );
  request.held = held;
  request.isRepairDue = outdated.length > 0 && (request.isRepairDue || isNews || !!refused);
  if (held && !request.disposed) environment.holding.add(request);
  else environment.holding.delete(request);
  return isWhole;
}

/** An optimistic response would beat the answer, and may yet be taken back, so this waits for it. */
export function repairIfDue(request: Request): void {
  if (!request.isRepairDue || request.environment.layers.length || !mayRepair(request)) return;
  request.isRepairDue = false;
  repair(request);
}

/** Called by a reader that lacks data, and has nothing to show in its place. */
export function fetchMissing(request: Request): void {
  if (!mayRepair(request) || isStored(request) || repair(request)) return;
  const error = new Error('The response contradicts itself, so the store still lacks data.');
  // Later, since this may be a render.
  void Promise.resolve().then(() => {
    if (!mayRepair(request) || isWhole(request)) return;
    request.settle({ kind: 'Err', error: named(request.plan!.operation, error) });
  });
}

function mayRepair(request: Request): boolean {
  return (
    !!request.retained?.plan &&
    !request.disposed &&
    request.status.result === OK &&
    !request.isFetching()
  );
}

/** Once for each write, or two queries whose answers undo each other would never stop. */
function repair(request: Request): boolean {
  const { generation } = request.environment;
  if (request.repairedIn === generation) return false;
  request.repairedIn = generation;
  send(request, 'repair');
  return true;
}
