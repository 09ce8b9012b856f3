import type { ComponentIndex } from '../components/index.js';
import type { Use } from '../flow/types.js';
import type { Frame } from '../origins/frames.js';
import { originsOf, type Keys } from '../origins/search.js';
import { child, children, isCall, keyOf, literalOf, part, rewrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';

/** A string or number that is written out. */
export interface Constant {
  readonly value: string | number;
  /** `LOW` for the `'1'` of `{ LOW: '1' }`. */
  readonly label: string | null;
}

/** What an expression may be. An item is null where that is no constant. */
export function constantsOf(
  index: ComponentIndex,
  expression: Path,
  frame: Frame | null,
  keys: Keys = [],
): (Constant | null)[] {
  const found = originsOf(index, expression, frame, keys).map((origin): Constant | null => {
    const text = origin.kind === 'node' ? literalOf(origin.path.node) : null;
    if (origin.kind !== 'node' || text === null) return null;
    const { path } = origin;
    const label = rewrap(path).key === 'value' ? keyOf(rewrap(path).parent) : null;
    return { value: path.isNumericLiteral() ? path.node.value : text, label };
  });
  const member = found.includes(null) && keys.length === 0 && index.types.enumMemberAt(expression);
  return member ? [member] : found;
}

/** The values that a property's key may have. */
export function keysOfProperty(index: ComponentIndex, property: Path): (Constant | null)[] {
  const written = keyOf(property.node);
  if (written !== null) return [{ value: written, label: null }];
  const key = child(property, 'key');
  return key ? constantsOf(index, key, null) : [null];
}

/** The `['open', 'draft']` of `['open', 'draft'].includes(value)`. */
export function listSearchedFor(value: Path, methods = ['includes', 'indexOf']): Path | null {
  const call = value.listKey === 'arguments' ? value.parentPath! : null;
  const callee = call && isCall(call) ? part(call, 'callee') : null;
  const method = callee && keyOf(callee.node);
  return method && methods.includes(method) ? child(callee!, 'object') : null;
}

/** The constants that a value is compared with, sought among, or looked up by. */
export function constantsMetBy(index: ComponentIndex, uses: readonly Use[]): Constant[] {
  const metBy = (use: Use): (Constant | null)[] => {
    const { frame } = use.context;
    if (use.kind === 'compare') return constantsOf(index, use.other, frame);
    const value = rewrap(use.path);
    const list = listSearchedFor(value);
    if (list) return constantsOf(index, list, frame, ['*']);
    const table = value.key === 'property' ? child(value.parentPath!, 'object') : null;
    return (table ? originsOf(index, table, frame) : [])
      .flatMap((origin) => (origin.kind === 'node' ? children(origin.path, 'properties') : []))
      .flatMap((property) => keysOfProperty(index, property));
  };
  return uses.flatMap(metBy).filter((each): each is Constant => !!each && each.value !== '');
}
