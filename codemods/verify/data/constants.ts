import type * as t from '@babel/types';
import { bindingOf } from '../../modules/imports.js';
import { keyTakenBy } from '../../modules/values.js';
import { child, children, isMember, keyOf, part, unwrap } from '../../syntax/nodes.js';
import { methodOf, pathsIn } from '../../syntax/references.js';
import type { Path, SourceFile } from '../../syntax/source.js';

/** A value that the code looks for under a key: `1` for `post.like_count === 1`. */
export interface Constant {
  readonly key: string;
  readonly value: string | number;
}

const SEARCHES = new Set(['includes', 'indexOf', 'startsWith', 'endsWith']);
/** What to add to the number on an operator's right, to get a value on its left that passes. */
const OFFSETS: Readonly<Record<string, number>> = {
  '===': 0,
  '==': 0,
  '!==': 0,
  '!=': 0,
  '>=': 0,
  '<=': 0,
  '>': 1,
  '<': -1,
};

/** Made-up data would never happen on these, so the code behind them would not run. */
export function constantsIn({ program }: SourceFile): Constant[] {
  const tests = pathsIn(program, ({ type }) =>
    /^(Binary|(Optional)?Call)Expression$|^SwitchCase$/.test(type),
  );
  const found = tests.flatMap(constantsOf);
  return [...new Map(found.map((each) => [JSON.stringify(each), each])).values()];
}

function constantsOf(test: Path): Constant[] {
  if (test.isSwitchCase()) return pair(part(test.parentPath, 'discriminant'), child(test, 'test'));
  if (test.isBinaryExpression()) {
    const offset = OFFSETS[test.node.operator];
    const [left, right] = [part(test, 'left'), part(test, 'right')];
    return offset === undefined
      ? []
      : [...pair(left, right, offset), ...pair(right, left, -offset)];
  }
  const [sought] = children(test, 'arguments');
  if (!sought || !SEARCHES.has(methodOf(test) ?? '')) return [];
  const holder = valueOf(part(unwrap(part(test, 'callee')), 'object'));
  return [...pair(holder, sought), ...children(holder, 'elements').flatMap((x) => pair(sought, x))];
}

function pair(subject: Path, constant: Path | null, offset = 0): Constant[] {
  const node: t.Node | undefined = constant?.node ? valueOf(constant).node : undefined;
  const key = keyReadBy(subject);
  if (key !== null && node?.type === 'StringLiteral') return [{ key, value: node.value }];
  return key !== null && node?.type === 'NumericLiteral'
    ? [{ key, value: node.value + offset }]
    : [];
}

/** The key of a record or of the props from which a value was last taken. */
export function keyReadBy(expression: Path): string | null {
  const value = valueOf(expression);
  const binding = bindingOf(value);
  return isMember(value) ? keyOf(value.node) : binding ? keyTakenBy(binding) : null;
}

/** What a constant was set to, or else the expression itself. */
export function valueOf(expression: Path): Path {
  const path = unwrap(expression);
  const declarator = bindingOf(path)?.constant ? bindingOf(path)!.path : null;
  const isPlain = declarator?.isVariableDeclarator() && declarator.node.id.type === 'Identifier';
  const init = isPlain ? child(declarator!, 'init') : null;
  return init && init.node.end! < path.node.start! ? valueOf(init) : path;
}
