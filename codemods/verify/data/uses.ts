import type { ExistingRoot } from '../../components/roots.js';
import type { Component } from '../../components/types.js';
import {
  attributeValue,
  children,
  isMember,
  part,
  propertyValue,
  unwrap,
} from '../../syntax/nodes.js';
import { isSameReference, pathsIn } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';
import { keyReadBy, valueOf } from './constants.js';

// What the app never does to a component, so that no case should.

/** Whether each caller takes its `key` from the record, as in `<Row key={post.id} post={post} />`. */
export function isKeyedByRecord({ sites, otherUses }: Component, prop: string): boolean {
  const isKeyed = (element: Path): boolean => {
    const [key, record] = [attributeValue(element, 'key'), attributeValue(element, prop)];
    return (
      !!key &&
      !!record &&
      pathsIn(valueOf(key), () => true).some(
        (each) => isMember(each) && isSameReference(part(each, 'object'), record),
      )
    );
  };
  return (
    otherUses.length === 0 && sites.length > 0 && sites.every(({ element }) => isKeyed(element))
  );
}

/** The keys that go into the non-null variables of these roots. */
export function requiredProps(roots: readonly ExistingRoot[]): string[] {
  return roots.flatMap(({ call, field }) => {
    const given = children(call, 'arguments')[1];
    return (field?.literal.variables ?? [])
      .filter(({ type }) => type.nonNull)
      .flatMap(({ name }) => (given && propertyValue(valueOf(given), name.value)) ?? [])
      .flatMap(keysIn);
  });
}

function keysIn(expression: Path): string[] {
  return pathsIn(unwrap(expression), () => true)
    .filter((each) => isMember(each) || each.isReferencedIdentifier())
    .flatMap((each) => (valueOf(each) === each ? (keyReadBy(each) ?? []) : keysIn(valueOf(each))));
}
