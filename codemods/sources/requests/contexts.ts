import type * as t from '@babel/types';
import { membersOf } from '../../components/classes.js';
import type { ComponentIndex } from '../../components/index.js';
import type { Argument } from '../../origins/frames.js';
import { originsOf, type Origin } from '../../origins/search.js';
import * as nodes from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';

const providedByIndex = new WeakMap<ComponentIndex, ReadonlyMap<t.Node, readonly Path[]>>();

/** The `value` of each provider of these contexts. */
export function valuesProvidedFor(index: ComponentIndex, contexts: readonly Origin[]): Path[] {
  if (!providedByIndex.has(index)) providedByIndex.set(index, findProviders(index));
  const provided = providedByIndex.get(index)!;
  return creationsOf(contexts).flatMap((creation) => provided.get(creation) ?? []);
}

/** The context, for a function that is the child of its `Consumer`. */
export function contextConsumedBy(fn: Path): Argument | null {
  const content = nodes.rewrap(fn);
  const tag = content.parent.type === 'JSXElement' ? nodes.tagOf(content.parentPath!) : null;
  const isConsumer = tag && nodes.keyOf(tag.node) === 'Consumer';
  return isConsumer ? { path: nodes.part(tag, 'object'), frame: null } : null;
}

/** What a class names as its `contextType`. */
export function contextTypeOf(index: ComponentIndex, owner: Path): Path | null {
  const member = membersOf(owner).find(({ node }) => nodes.keyOf(node) === 'contextType');
  const assigned = index
    .componentAt(owner.node)
    ?.statics.find(({ node }) => nodes.keyOf(node.left) === 'contextType');
  return member ? nodes.child(member, 'value') : assigned ? nodes.part(assigned, 'right') : null;
}

function creationsOf(origins: readonly Origin[]): t.Node[] {
  return origins.flatMap((origin) =>
    origin.kind === 'package' && origin.names[0] === 'createContext'
      ? (origin.calls[0]?.site.node ?? [])
      : [],
  );
}

function findProviders(index: ComponentIndex): Map<t.Node, Path[]> {
  const provided = new Map<t.Node, Path[]>();
  for (const { elements } of index.graph.files.values()) {
    for (const element of elements) {
      const tag = nodes.tagOf(element);
      const value = nodes.isHostTag(tag.node) ? null : nodes.attributeValue(element, 'value');
      for (const creation of value ? creationsOf(originsOf(index, tag, null)) : [])
        provided.set(creation, [...(provided.get(creation) ?? []), value!]);
    }
  }
  return provided;
}
