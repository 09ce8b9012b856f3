import { originsOf, type PackageOrigin } from '../origins/search.js';
import * as nodes from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { asItems } from './arrays.js';
import { invoke } from './calls.js';
import type { Tracer } from './tracer.js';
import { keyed, type Context, type Shape, type Sink } from './types.js';

/** Props through which a list shows its items to code that the trace would miss. */
const OBSERVERS = [
  'onViewableItemsChanged',
  'getItemLayout',
  'CellRendererComponent',
  'getItemType',
];

/** React Native's lists hand each item of `data` to the callbacks beside it. False for any other use. */
export function passToList(
  tracer: Tracer,
  { specifier, names }: PackageOrigin,
  element: Path,
  props: Shape,
  outer: Context,
): boolean {
  const isList =
    /native|styled|flash-list/.test(specifier) &&
    names.some((name) => /^(Flat|Flash)List$/.test(name));
  if (!isList || props.kind !== 'key' || !element.isJSXElement()) return false;
  if (props.key === 'extraData') return true;
  const attributes = nodes.attributesOf(element);
  const spreads = attributes.flatMap((each) => nodes.child(each, 'argument') ?? []);
  const isSpread = (name: string): boolean =>
    spreads.some((spread) => originsOf(tracer.index, spread, outer.frame, [name]).length > 0);
  const isObserved = OBSERVERS.some((name) => nodes.attributeOf(element, name));
  if (
    props.key !== 'data' ||
    isObserved ||
    [...OBSERVERS, 'renderItem', 'keyExtractor'].some(isSpread)
  )
    return false;
  const list = asItems(tracer, element, props.inner, outer);
  if (!list) return true;
  const { context } = list;
  const item = list.shape.inner;
  const call = (name: string, shape: Shape): boolean => {
    const path = nodes.attributeValue(element, name);
    if (!path) return false;
    const result: Sink = (at, _shape, where) => at.use({ kind: 'key', path, context: where });
    invoke(
      tracer,
      { path, frame: outer.frame },
      0,
      shape,
      context,
      path.parentPath!.parentPath!,
      result,
    );
    return true;
  };
  call('renderItem', keyed('item', item));
  if (!call('keyExtractor', item) && item.kind === 'data') {
    for (const key of ['key', 'id']) tracer.use({ kind: 'peek', key, path: element, context });
  }
  return true;
}
