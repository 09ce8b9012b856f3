/** The queries that an earlier run wrote. */
import type { SelectionNode } from '../../compiler/literals/ast.js';
import type { ComponentIndex } from '../components/index.js';
import { coordinateOf, literalIn } from '../components/literals.js';
import { isImport, REQUESTS } from '../modules/imports.js';
import { originsOf } from '../origins/search.js';
import { child, children, keyOf, literalOf, part, propertyValue, unwrap } from '../syntax/nodes.js';
import type { Path, SourceFile } from '../syntax/source.js';
import type { RestValue, WrittenQuery } from './types.js';

export function queriesIn({ calls }: SourceFile): WrittenQuery[] {
  return calls.flatMap((call) => queryAt(call) ?? []);
}

/** Those that a call of `viaGraphQL` is given. */
export function queriesGivenTo(index: ComponentIndex, wrapper: Path): WrittenQuery[] {
  return children(wrapper, 'arguments')
    .slice(1)
    .flatMap((argument) => originsOf(index, argument, null))
    .flatMap((origin) =>
      origin.kind === 'package' && origin.calls[0] ? (queryAt(origin.calls[0].site) ?? []) : [],
    );
}

function queryAt(call: Path): WrittenQuery | null {
  const given = isImport(part(call, 'callee'), REQUESTS, 'restQuery')
    ? child(call, 'arguments.0')
    : null;
  const options = given && unwrap(given);
  const url = options && literalOf(propertyValue(options, 'url')?.node);
  if (!options || url === null) return null;
  const literal = literalIn(propertyValue(options, 'entrypoint'));
  const strategy = children(options, 'properties').find(({ node }) => keyOf(node) === 'strategy');
  return { call, url, strategy: strategy ?? null, coordinate: literal && coordinateOf(literal) };
}

/** The first path of fields that a value needs and these selections lack. */
export function firstUnselected(
  value: RestValue,
  selections: readonly SelectionNode[],
): string | null {
  switch (value.kind) {
    case 'list':
      return firstUnselected(value.item, selections);
    case 'object':
      return (
        value.keys.map(([, inner]) => firstUnselected(inner, selections)).find(Boolean) ?? null
      );
    case 'field': {
      const found = selections.filter(({ name }) => name.value === value.name);
      if (found.length === 0) return value.name;
      const inner = firstUnselected(
        value.value,
        found.flatMap((each) => each.selections ?? []),
      );
      return inner && `${value.name}.${inner}`;
    }
    default:
      return null;
  }
}
