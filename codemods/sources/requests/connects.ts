import type * as t from '@babel/types';
import type { ComponentIndex } from '../../components/index.js';
import { connectsOf } from '../../components/wrappers.js';
import { originsOf } from '../../origins/search.js';
import type { Path } from '../../syntax/source.js';

const functionsByIndex = new WeakMap<ComponentIndex, ReadonlySet<t.Node>>();

/** Whether `connect` calls a function with the store's `dispatch`. */
export function mapsDispatch(index: ComponentIndex, fn: Path): boolean {
  if (!functionsByIndex.has(index)) {
    const origins = index.components
      .flatMap(({ wrappers }) => wrappers.flatMap(connectsOf))
      .flatMap(({ options: [, mapDispatch] }) =>
        mapDispatch ? originsOf(index, mapDispatch, null) : [],
      );
    functionsByIndex.set(
      index,
      new Set(origins.flatMap((each) => (each.kind === 'node' ? each.path.node : []))),
    );
  }
  return functionsByIndex.get(index)!.has(fn.node);
}
