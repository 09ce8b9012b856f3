import type { Binding } from '@babel/traverse';
import { locationOf } from '../../checks/locations.js';
import type { Location } from '../../checks/types.js';
import type { ComponentIndex } from '../../components/index.js';
import type { ModuleGraph } from '../../modules/graph.js';
import { bindingOf, importOf, MIGRATE } from '../../modules/imports.js';
import { originsOf, type Origin } from '../../origins/search.js';
import { child, isCall, isMember, keyOf, part, returnsOf, unwrap } from '../../syntax/nodes.js';
import { fileOf, textOf, type Path, type SourceFile } from '../../syntax/source.js';
import { isReader } from './harmless.js';
import { strategyPath } from '../swaps/strategy.js';

/** Legacy fetching that a finished root no longer needs. */
export interface DeadCode {
  /**
   * `removed` ran only under another strategy, and `location` is its root's file. `unread` still
   * runs, for a value that nothing reads. `ignored` is a prop that the root is still given.
   * `unused` is a definition that nothing calls any more.
   */
  readonly kind: 'removed' | 'unread' | 'ignored' | 'unused';
  /** The call or the name, as the source has it. */
  readonly text: string;
  readonly location: Location;
}

/** The outermost calls in a piece of code, each on one line. */
function callsIn(code: Path): string[] {
  if (isCall(code))
    return [
      textOf(code)
        .replace(/\s+/g, ' ')
        .replace(/(?<=^.{80}).+/, '…'),
    ];
  const found: string[] = [];
  code.traverse({
    enter(path) {
      if (path.isJSXElement()) return path.skip();
      if (!isCall(path)) return;
      found.push(...callsIn(path));
      path.skip();
    },
  });
  return found;
}

export function removedCode(directory: string, code: Path): DeadCode[] {
  const location = { ...locationOf(directory, code), line: 1, column: 1, length: 0 };
  return callsIn(code).map((text) => ({ kind: 'removed', text, location }));
}

export function unreadCode(directory: string, binding: Binding): DeadCode[] {
  const { path } = binding;
  const location = locationOf(directory, nameOf(binding));
  if (binding.kind === 'param') {
    const { parent } = nameOf(binding);
    const prop = parent.type === 'ObjectProperty' ? keyOf(parent) : null;
    return prop === null ? [] : [{ kind: 'ignored', text: prop, location }];
  }
  // Of `[value, setValue]`, the first is the result.
  const { listKey, key } = nameOf(binding);
  if (listKey === 'elements' && key !== 0) return [];
  const init = path.isVariableDeclarator() ? child(path, 'init') : null;
  const [text] = init ? callsIn(init) : [];
  return text === undefined ? [] : [{ kind: 'unread', text, location }];
}

function nameOf({ path, identifier }: Binding): Path {
  return path.getBindingIdentifierPaths(false)[identifier.name] ?? path;
}

/** The definitions whose last caller went with the `edited` files, and those that only they call. */
export function unusedDefinitions(
  index: ComponentIndex,
  after: ModuleGraph,
  edited: readonly SourceFile[],
): DeadCode[] {
  const dead = new Set<Binding>();
  const deadNodes = new Set<Path['node']>();
  const isInDead = (use: Path): boolean => use.find(({ node }) => deadNodes.has(node)) !== null;
  const candidates = edited.flatMap(({ path, program }) => {
    const kept = after.files.get(path)?.program.scope;
    return Object.values(program.scope.bindings)
      .filter(({ identifier }) => kept && !kept.hasOwnBinding(identifier.name))
      .flatMap(({ referencePaths }) => referencePaths.flatMap((use) => definitionsOf(after, use)));
  });

  for (const binding of candidates) {
    if (
      dead.has(binding) ||
      fetchesNothing(index, binding) ||
      !after.referencesOf(binding).every((x) => isCase(x) || isInDead(x))
    )
      continue;
    dead.add(binding);
    deadNodes.add(binding.path.node);
    binding.path.traverse({
      Identifier(use) {
        if (use.isReferencedIdentifier()) candidates.push(...definitionsOf(after, use));
      },
    });
  }
  return [...dead].map((binding) => ({
    kind: 'unused',
    text: binding.identifier.name,
    location: locationOf(after.project.directory, nameOf(binding)),
  }));
}

/** The project's own top-level function or value that a name stands for. */
function definitionsOf(graph: ModuleGraph, use: Path): Binding[] {
  const member = use.key === 'object' ? importOf(use.parentPath!) : null;
  const imported = importOf(use)?.name === '*' ? member : importOf(use);
  const importer: SourceFile | undefined = graph.files.get(fileOf(use).path);
  if (importer === undefined) return [];
  const bindings = imported
    ? graph
        .definitionsOf(imported.specifier, imported.name, importer)
        .map((found) =>
          found.kind === 'local' ? found.file.program.scope.getBinding(found.name) : undefined,
        )
    : [fileOf(use) === importer ? bindingOf(use) : undefined];
  return bindings.filter(
    (binding): binding is Binding =>
      binding !== undefined && binding.scope.path.isProgram() && binding.kind !== 'module',
  );
}

/** An app's typed Redux hooks and its strategy lose their last use too, and fetch nothing. */
function fetchesNothing(index: ComponentIndex, { path, identifier }: Binding): boolean {
  const value = path.isVariableDeclarator() ? child(path, 'init') : path;
  if (!value) return false;
  const strategyFile = index.graph.files.get(strategyPath(index.graph));
  const isOfStrategy = (name: string): boolean =>
    !!strategyFile &&
    index.graph
      .definitionsIn(strategyFile, name)
      .some(
        (each) =>
          each.kind === 'local' &&
          each.file.path === fileOf(path).path &&
          each.name === identifier.name,
      );
  if (isOfStrategy('useStrategy') || isOfStrategy('onMismatch')) return true;
  if (isCall(value) && importOf(part(value, 'callee'))?.specifier === MIGRATE) return true;
  // An action creator does nothing by itself either, but what it returns is no hook's result.
  const isOverHooks = (origin: Origin): boolean =>
    origin.kind !== 'node' || returnsOf(origin.path).map(unwrap).every(isCall);
  return originsOf(index, value, null).some(
    (origin) => isReader(index, origin) && isOverHooks(origin),
  );
}

/** What Redux Toolkit puts on a thunk, for reducers to answer it. */
const THUNK_KEYS = new Set([
  'pending',
  'fulfilled',
  'rejected',
  'settled',
  'type',
  'typePrefix',
  'match',
]);

/** A reducer's `fetchPost.fulfilled` answers the fetch, and starts none. */
function isCase(use: Path): boolean {
  const parent = use.parentPath!;
  return isMember(parent) && THUNK_KEYS.has(keyOf(parent.node) ?? '');
}
