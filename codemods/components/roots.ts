import { bindingOf, importOf, MIGRATE, RUNTIME } from '../modules/imports.js';
import { children, isCall, literalOf, part, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { ComponentIndex } from './index.js';
import { coordinateOf, literalIn, type ClientField } from './literals.js';
import { constantOf, rootOptionOf } from './strategy.js';
import type { Component } from './types.js';

/** A component that fetches an entrypoint. */
export interface ExistingRoot {
  readonly id: string;
  readonly name: string;
  /** The one that calls the hook, which for records in props stands around the page's own. */
  readonly component: Component;
  /** The page's own. */
  readonly view: Component;
  readonly call: Path;
  readonly field: ClientField | undefined;
  readonly finished: boolean;
}

/** By module, the hook that makes a root. */
const HOOKS = new Map([
  [MIGRATE, 'useLazyMigrationReference'],
  [RUNTIME, 'useLazyReference'],
  ['@isograph/react', 'useLazyReference'],
]);

export function isRootHook(call: Path): boolean {
  const hook = importOf(part(call, 'callee'));
  return hook !== null && HOOKS.get(hook.specifier) === hook.name;
}

const rootsByIndex = new WeakMap<ComponentIndex, readonly ExistingRoot[]>();

export function existingRoots(index: ComponentIndex): readonly ExistingRoot[] {
  if (!rootsByIndex.has(index)) {
    const calls = [...index.graph.files.values()].flatMap((file) => file.calls);
    rootsByIndex.set(
      index,
      calls.flatMap((call) => rootAt(index, call) ?? []),
    );
  }
  return rootsByIndex.get(index)!;
}

function rootAt(index: ComponentIndex, call: Path): ExistingRoot | null {
  const component = isRootHook(call) && index.componentAround(call);
  if (!component) return null;
  const view = viewInside(index, component) ?? component;
  const name = nameAskedFor(call) ?? view.name;
  const literal = literalIn(children(call, 'arguments')[0] ?? null);
  return {
    id: component.id.replace(/#.*$/, `#${name}`),
    name,
    component,
    view,
    call,
    field: literal ? index.clientFields.get(coordinateOf(literal)) : undefined,
    finished: importOf(part(call, 'callee'))!.specifier !== MIGRATE,
  };
}

/** The name by which a root asks the strategy module for its strategy. */
function nameAskedFor(call: Path): string | null {
  const option = rootOptionOf(call, 'strategy');
  const asking = option && (constantOf(option) ?? unwrap(option));
  if (!asking || !isCall(asking)) return null;
  const callee = part(asking, 'callee');
  // That export is the strategy module's contract.
  const name = importOf(callee)?.name ?? bindingOf(callee)?.identifier.name;
  return name === 'useStrategy' ? literalOf(asking.node.arguments[0]) : null;
}

/** The migrated page that `apply` has put a root around, and has named the root after. */
function viewInside(index: ComponentIndex, root: Component): Component | undefined {
  return index.components.find(
    ({ file, migration, name }) => file === root.file && migration && root.name === `${name}Root`,
  );
}
