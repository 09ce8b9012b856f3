import { importOf } from '../modules/imports.js';
import { calleeName, children, literalOf, part } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { ComponentIndex } from './index.js';
import { coordinateOf, literalIn, type ClientField } from './literals.js';
import type { Component } from './types.js';

/** A component that fetches an entrypoint. */
export interface ExistingRoot {
  readonly id: string;
  readonly name: string;
  /** The one that calls the hook, which for records in props stands around the page's own. */
  readonly component: Component;
  readonly call: Path;
  readonly field: ClientField | undefined;
  readonly finished: boolean;
}

export function isRootHook(call: Path): boolean {
  const { specifier = '', name = '' } = importOf(part(call, 'callee')) ?? {};
  return (
    /^useLazy(Migration)?Reference$/.test(name) &&
    /^isograph-migrate\/|^@isograph\//.test(specifier)
  );
}

export function existingRoots(index: ComponentIndex): ExistingRoot[] {
  return [...index.graph.files.values()].flatMap((file) =>
    (file.text.includes('useLazy') ? file.calls.filter(isRootHook) : []).flatMap((call) => {
      const component = index.componentAround(call);
      if (!component) return [];
      const strategy = file.calls.find(
        (each) => calleeName(each) === 'useStrategy' && index.componentAround(each) === component,
      );
      const page = component.name.replace(/Root$/, '');
      const standsAround = index.components.some(
        (each) => each.file === file && each.name === page && each.migration,
      );
      const name = literalOf(strategy?.node.arguments[0]) ?? (standsAround ? page : component.name);
      const literal = literalIn(children(call, 'arguments')[0] ?? null);
      const field = literal ? index.clientFields.get(coordinateOf(literal)) : undefined;
      const finished = importOf(part(call, 'callee'))!.name === 'useLazyReference';
      return {
        id: component.id.replace(/#.*$/, `#${name}`),
        name,
        component,
        call,
        field,
        finished,
      };
    }),
  );
}
