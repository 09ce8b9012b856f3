import { getNamedType, isEnumType } from 'graphql';
import type { ComponentIndex } from '../components/index.js';
import { originsOf } from '../origins/search.js';
import { child, children, keyOf, literalOf, part } from '../syntax/nodes.js';
import { coordinateOfStep } from './fields.js';
import type { Read } from './types.js';

/** The strings that code, types and samples show for each `Type.field` that is an enum. */
export function enumStringsIn(
  index: ComponentIndex,
  reads: readonly Read[],
): Map<string, Set<string>> {
  const strings = new Map<string, Set<string>>();
  for (const read of reads) {
    const step = read.steps.at(-1)!;
    if (!isEnumType(getNamedType(step.field.type))) continue;
    const seen = strings.get(coordinateOfStep(step)) ?? new Set<string>();
    for (const value of stringsShownBy(index, read)) seen.add(value);
    strings.set(coordinateOfStep(step), seen);
  }
  return strings;
}

function stringsShownBy(index: ComponentIndex, { usage, samples, declared }: Read): string[] {
  const item = index.types.itemOf(declared) ?? declared;
  const inCode = usage.uses.flatMap((use) => {
    if (use.kind === 'compare') {
      return originsOf(index, use.other, use.context.frame).map((origin) =>
        origin.kind === 'node' ? literalOf(origin.path.node) : null,
      );
    }
    // `['open', 'draft'].includes(issue.state)`
    const isSought =
      use.kind === 'escape' &&
      use.path.listKey === 'arguments' &&
      /^(includes|indexOf)$/.test(keyOf(part(use.path.parentPath!, 'callee').node) ?? '');
    if (isSought) {
      const list = part(use.path.parentPath!, 'callee.object');
      return originsOf(index, list, use.context.frame, ['*']).map((origin) =>
        origin.kind === 'node' ? literalOf(origin.path.node) : null,
      );
    }
    // `labels[issue.state]`
    const table = use.path.key === 'property' ? child(use.path.parentPath!, 'object')! : null;
    return (table ? originsOf(index, table, use.context.frame) : []).flatMap((origin) =>
      origin.kind === 'node'
        ? children(origin.path, 'properties').map(({ node }) => keyOf(node))
        : [],
    );
  });
  const strings = [...inCode, ...samples.flat(), ...(item?.kind === 'literals' ? item.values : [])];
  return strings.filter((value): value is string => typeof value === 'string' && value !== '');
}
