import type { ComponentIndex } from '../../components/index.js';
import type { Argument } from '../../origins/frames.js';
import { wayTo } from '../../origins/roles.js';
import type { Keys, Origin } from '../../origins/search.js';
import { child, children, isCall, isMember, keyOf } from '../../syntax/nodes.js';
import { isNullish, literalOf, part, returnsOf, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { callFrame } from './calls.js';
import { joinedBy } from './given.js';
import { valuesOf } from './values.js';

const MOST_ALTERNATIVES = 8;
const MOST_NESTING = 8;
const URL_TEXTS = ['URL()', 'URL().href', 'URL().toString()'];

/** The strings that an expression may be, with `:name` for what only the running code knows. */
export function textsOf(
  index: ComponentIndex,
  expression: Argument,
  keys: Keys = [],
  nesting = 0,
): string[] {
  const placeholder = `:${keys.at(-1) ?? nameOf(expression.path)}`;
  if (nesting > MOST_NESTING) return [placeholder];
  const textsAt = (argument: Argument): string[] => textsOf(index, argument, [], nesting + 1);
  const values = valuesOf(index, expression, keys);
  const texts = values.map((value) => textsOfValue(value, textsAt) ?? [placeholder]).flat();
  const distinct = [...new Set(texts)];
  const isVariable = distinct.includes(placeholder) && !distinct.some((text) => text.includes('/'));
  return distinct.length === 0 || distinct.length > MOST_ALTERNATIVES || isVariable
    ? [placeholder]
    : distinct;
}

function textsOfValue(value: Origin, textsAt: (argument: Argument) => string[]): string[] | null {
  if (value.kind === 'package') {
    const isUrl = value.specifier === 'global' && URL_TEXTS.includes(wayTo(value));
    const [url] = isUrl ? value.calls[0]!.args : [];
    return url ? textsAt(url) : null;
  }
  if (value.kind !== 'node') return null;
  const { path, frame } = value;
  const literal = literalOf(path.node);
  // What one caller gives as a prop, such as an id, is no part of the endpoint.
  if (literal !== null) return value.foreign && !literal.includes('/') ? null : [literal];
  // SWR takes a function that gives the key.
  if (path.isFunction()) {
    const inner = callFrame(path, value, null, frame);
    return returnsOf(path)
      .filter(({ node }) => !isNullish(node))
      .flatMap((result) => textsAt({ path: result, frame: inner }));
  }
  if (path.isBinaryExpression())
    return joined(['left', 'right'].map((side) => textsAt({ path: part(path, side), frame })));
  const list = joinedBy(path);
  if (list) {
    const items = list.items.map((item) => textsAt({ path: item, frame }));
    return joined(items.flatMap((texts) => [[list.separator], texts]).slice(1));
  }
  if (!path.isTemplateLiteral()) return null;
  const holes = children(path, 'expressions').map((hole) => textsAt({ path: hole, frame }));
  return joined(
    path.node.quasis.flatMap((quasi, at) => [[quasi.value.cooked ?? ''], holes[at] ?? ['']]),
  );
}

function joined(pieces: readonly string[][]): string[] {
  return pieces.reduce((starts, ends) =>
    starts.flatMap((start) => ends.map((end) => start + end)).slice(0, MOST_ALTERNATIVES),
  );
}

/** `id`, for each of `id`, `post.id`, `id.trim()` and `encodeURIComponent(id)`. */
function nameOf(expression: Path): string {
  const path = unwrap(expression);
  if (path.isIdentifier()) return path.node.name;
  if (!isCall(path)) return keyOf(path.node) ?? 'value';
  const callee = unwrap(part(path, 'callee'));
  const [argument] = children(path, 'arguments');
  return nameOf(argument ?? (isMember(callee) ? child(callee, 'object')! : callee));
}

/** One URL from its pieces. A start that only the running code knows, such as a host, is left out. */
export function urlOf(pieces: readonly string[]): string | null {
  const whole = pieces.reduce((start, end) => {
    if (start === '' || /^https?:\/\//.test(end)) return end;
    if (end === '' || end.startsWith('?')) return start + end;
    return `${start.replace(/\/$/, '')}/${end.replace(/^\//, '')}`;
  }, '');
  // OpenAPI writes a part that varies as `/{id}`.
  const url = whole.replace(/\/\{(\w+)\}/g, '/:$1').replace(/^(:[\w$]+)+(?=\/)/, '');
  return /^(\/?:[\w$]+)*$/.test(url) ? null : url;
}
