import type * as t from '@babel/types';
import type { ComponentIndex } from '../../components/index.js';
import { valueOf } from '../../components/strategy.js';
import { bindingOf } from '../../modules/imports.js';
import { isDependencyList, referencesOfFunction } from '../../origins/functions.js';
import { roleOf } from '../../origins/roles.js';
import { operationsAmong } from '../../sources/operations/index.js';
import { effectAround, isUnmounting } from '../../sources/operations/places.js';
import type { Operation } from '../../sources/operations/types.js';
import { lookUp } from '../../sources/requests/values.js';
import { Walk } from '../../sources/requests/walk.js';
import { children, part } from '../../syntax/nodes.js';
import { isSameReference, pathsIn } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';
import type { RootedPage } from '../types.js';
import { dispatches, holdersOf, isLoad, loadsOf } from './loads.js';
import { isTurnedOff, strategyFactsOf } from './pages.js';

interface Surroundings {
  readonly index: ComponentIndex;
  /** Where the root's legacy records are kept. */
  readonly holders: ReadonlySet<t.Node>;
}

interface WriteRule {
  readonly kind: 'request' | 'unknown-call' | 'action' | 'cache' | 'state';
  holds(operation: Operation, surroundings: Surroundings): boolean;
}

const CACHE_UPDATES = new Set(['invalidate', 'set-cache', 'reload']);

/** The ways in which legacy data changes behind the back of a root's query. */
const RULES: readonly WriteRule[] = [
  { kind: 'request', holds: ({ writes }) => writes.length > 0 },
  {
    kind: 'unknown-call',
    holds: ({ unknowns, isAutomatic }) => unknowns.length > 0 && !isAutomatic,
  },
  {
    kind: 'action',
    holds: (operation) =>
      dispatches(operation) && !isLoad(operation) && !isUnmounting(operation.effect),
  },
  {
    kind: 'cache',
    holds: (operation) =>
      !isLoad(operation) && operation.changes.some(({ does }) => CACHE_UPDATES.has(does)),
  },
  {
    kind: 'state',
    holds: (operation, { index, holders }) =>
      operation.changes.some(({ holder }) => holder && holders.has(holder)) &&
      !operation.isAutomatic &&
      !isOnlyRunByEffects(index, operation.path),
  },
];

export interface UnshownWrite {
  readonly kind: WriteRule['kind'];
  readonly operation: Operation;
  /** The operation that names it: the action that takes a request's result, if there is one. */
  readonly namedBy: Operation;
}

/** What changes data on a page under `'Isograph'`, with no refetch of the query after it. */
export function unshownWritesOf(page: RootedPage, index: ComponentIndex): UnshownWrite[] {
  const surroundings = { index, holders: holdersOf(page, index) };
  const loads = loadsOf(page, index);
  const writes = operationsAmong(index, page.subtree).flatMap((operation) => {
    const rule = RULES.find((each) => each.holds(operation, surroundings));
    const isOwnLoad = rule?.kind === 'action' && loads.includes(operation);
    const isShown = (): boolean =>
      isTurnedOff(page, operation) || operation.after.some(({ does }) => does === 'refetch');
    return rule && !isOwnLoad && !isShown() ? { kind: rule.kind, operation } : [];
  });
  const actionAfter = (request: Operation): Operation | undefined =>
    writes.find(
      ({ kind, operation: { path } }) =>
        kind === 'action' &&
        !dispatches(request) &&
        path.getFunctionParent() === request.path.getFunctionParent() &&
        path.getFunctionParent() !== request.component.core &&
        path.node.start! > request.path.node.end!,
    )?.operation;
  return writes.map(({ kind, operation }) => ({
    kind,
    operation,
    namedBy:
      (kind === 'request' || kind === 'unknown-call' ? actionAfter(operation) : null) ?? operation,
  }));
}

function isOnlyRunByEffects(index: ComponentIndex, code: Path): boolean {
  return code.getAncestry().some((fn) => {
    const uses =
      fn.isFunction() && !index.componentAt(fn.node) ? referencesOfFunction(index, fn) : null;
    return !!uses?.length && uses.every((use) => effectAround(index, use));
  });
}

/**
 * The dependencies that a loading effect lists and doesn't read. Each is there to load again when
 * data has changed. One that only the page's own writes change is left to their open points.
 */
export function reloadSignalsOf(page: RootedPage, index: ComponentIndex): Path[] {
  const writes = operationsAmong(index, page.subtree).filter(({ writes }) => writes.length > 0);
  const setByWrites = new Set(writes.flatMap(({ after }) => after.map(({ holder }) => holder)));
  return loadsOf(page, index).flatMap(({ effect, component }) => {
    if (effect?.listKey !== 'arguments' || refetches(index, effect)) return [];
    const list = children(effect.parentPath!, 'arguments')[1];
    const read = pathsIn(
      effect,
      ({ type }) => type === 'Identifier' || type.endsWith('MemberExpression'),
    );
    return (list?.isArrayExpression() ? children(list, 'elements') : []).filter((dependency) => {
      if (!dependency.node || read.some((each) => isSameReference(each, dependency))) return false;
      if (valueOf(dependency, strategyFactsOf(page, component)) !== undefined) return false;
      const { values, holders } = lookUp(index, { path: dependency, frame: null });
      const isStable =
        values.length > 0 &&
        values.every((each) => each.kind === 'setter' || roleOf(each, 'dispatch'));
      const isExplained =
        holders.size > 0 &&
        [...holders].every((holder) => setByWrites.has(holder) && hasOneSetter(index, holder));
      return !isStable && !isExplained;
    });
  });
}

function refetches(index: ComponentIndex, effect: Path): boolean {
  const walk = new Walk(index);
  walk.invoke({ path: effect, frame: null });
  return walk.effects.some((each) => each.kind === 'update' && each.does === 'refetch');
}

/** Whether the setter that a `useState` gives is used in one place. */
function hasOneSetter({ graph }: ComponentIndex, holder: t.Node): boolean {
  const call = [...graph.files.values()]
    .flatMap(({ calls }) => calls)
    .find(({ node }) => node === holder);
  const pattern = call?.parentPath.isVariableDeclarator() ? part(call.parentPath, 'id') : null;
  const setter = pattern && children(pattern, 'elements')[1];
  const uses = setter?.node ? (bindingOf(setter)?.referencePaths ?? []) : [];
  return uses.filter((use) => !isDependencyList(graph, use.parentPath!)).length === 1;
}
