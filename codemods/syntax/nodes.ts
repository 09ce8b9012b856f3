import type * as t from '@babel/types';
import { VISITOR_KEYS } from '@babel/types';
import { fileOf, type Path } from './source.js';

export type FunctionPath = Path<t.Function>;
export type ClassPath = Path<t.Class>;
export type CallPath = Path<t.CallExpression | t.OptionalCallExpression | t.NewExpression>;
export type MemberPath = Path<t.MemberExpression | t.OptionalMemberExpression>;

const TRANSPARENT = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
  'JSXExpressionContainer',
]);

/** `path.get`, without its types, of which each use costs the type checker many seconds. */
function get(path: Path, key: string): Path | Path[] {
  return (path as unknown as { get(key: string): Path | Path[] }).get(key);
}

/** The child at `key`, which the node always has. The key may be a dotted path. */
export function part(path: Path, key: string): Path {
  return get(path, key) as Path;
}

/** The child at `key`, or null. */
export function child(path: Path, key: string): Path | null {
  const found = part(path, key);
  return found.node ? found : null;
}

export function children(path: Path, key: string): Path[] {
  const found = get(path, key);
  return Array.isArray(found) ? found : [];
}

/** All of a node's children, in source order. */
export function partsOf(path: Path): Path[] {
  return (VISITOR_KEYS[path.type] ?? []).flatMap((key) => get(path, key));
}

export function isTransparent(node: t.Node): boolean {
  return TRANSPARENT.has(node.type);
}

/** The expression inside any parentheses, casts and JSX braces. */
export function unwrap(path: Path): Path {
  return isTransparent(path.node) ? unwrap(part(path, 'expression')) : path;
}

/** The outermost parentheses, cast or JSX braces around an expression. */
export function rewrap(path: Path): Path {
  return path.key === 'expression' && isTransparent(path.parent) ? rewrap(path.parentPath!) : path;
}

export function isMember(path: Path): path is MemberPath {
  return path.isMemberExpression() || path.isOptionalMemberExpression();
}

export function isCall(path: Path): path is CallPath {
  return path.isCallExpression() || path.isOptionalCallExpression() || path.isNewExpression();
}

/** The value of a string or number that is written out. */
export function literalOf(node: t.Node | null | undefined): string | null {
  if (node?.type === 'StringLiteral' || node?.type === 'NumericLiteral') return String(node.value);
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) {
    return node.quasis[0]!.value.cooked ?? null;
  }
  return null;
}

/** The name that a member expression reads or a property defines, unless it is computed. */
export function keyOf(node: t.Node): string | null {
  const key = 'property' in node ? node.property : 'key' in node ? node.key : null;
  if (!key) return null;
  if ('computed' in node && node.computed) return literalOf(key);
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  return key.type === 'Identifier' || key.type === 'JSXIdentifier' ? key.name : literalOf(key);
}

/** The call of which this expression is the callee. */
export function callOf(path: Path): CallPath | null {
  const outer = rewrap(path);
  return outer.key === 'callee' ? (outer.parentPath as CallPath) : null;
}

/** The last name in a callee: `memo` for both `memo` and `React.memo`. */
export function calleeName(call: Path): string | null {
  const callee = unwrap(part(call, 'callee')).node;
  return callee.type === 'Identifier' ? callee.name : keyOf(callee);
}

export function isNullish(node: t.Node): boolean {
  return (
    node.type === 'NullLiteral' ||
    (node.type === 'Identifier' && node.name === 'undefined') ||
    (node.type === 'UnaryExpression' && node.operator === 'void')
  );
}

export function contains(outer: Path, inner: Path): boolean {
  return (
    outer.node.start! <= inner.node.start! &&
    inner.node.end! <= outer.node.end! &&
    fileOf(outer) === fileOf(inner)
  );
}

export function topStatementOf(path: Path): Path {
  return path.find((ancestor) => ancestor.parent.type === 'Program')!;
}

/** The expressions that a function returns. */
export function returnsOf(fn: Path): Path[] {
  const body = part(fn, 'body');
  if (!body.isBlockStatement()) return [body];
  const found: Path[] = [];
  body.traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement: (statement) => {
      if (statement.node.argument) found.push(part(statement, 'argument'));
    },
  });
  return found;
}

/** The class of which `this` is an instance at this place. */
export function classOfThis(path: Path): ClassPath | null {
  const owner = path.findParent(
    (ancestor) =>
      (ancestor.isFunction() && !ancestor.isArrowFunctionExpression()) ||
      ancestor.isClassProperty() ||
      ancestor.isClassPrivateProperty(),
  );
  return owner?.parent.type === 'ClassBody' ? (owner.parentPath!.parentPath as ClassPath) : null;
}

export function attributesOf(element: Path): Path[] {
  return children(part(element, 'openingElement'), 'attributes');
}

export function attributeName(node: t.Node): string | null {
  if (node.type !== 'JSXAttribute') return null;
  const { name } = node;
  return name.type === 'JSXIdentifier' ? name.name : `${name.namespace.name}:${name.name.name}`;
}

export function attributeOf(element: Path, name: string): Path | null {
  return attributesOf(element).findLast(({ node }) => attributeName(node) === name) ?? null;
}

/** The expression or string that an attribute is given. */
export function attributeValue(element: Path, name: string): Path | null {
  const attribute = attributeOf(element, name);
  const value = attribute && child(attribute, 'value');
  return value?.isJSXExpressionContainer() ? part(value, 'expression') : value;
}

/** The expression in an attribute's braces, or that a spread spreads. */
export function valueGivenBy(attribute: Path): Path {
  return child(attribute, 'argument') ?? part(attribute, 'value.expression');
}

export function tagOf(element: Path): Path {
  return part(element, 'openingElement.name');
}

export function isHostTag(tag: t.Node): boolean {
  return (
    tag.type === 'JSXNamespacedName' || (tag.type === 'JSXIdentifier' && /^[a-z]|-/.test(tag.name))
  );
}

/** The children of an element that React receives: no comments, no mere line breaks. */
export function jsxChildrenOf(element: Path): Path[] {
  return children(element, 'children').filter(({ node }) =>
    node.type === 'JSXText'
      ? !/^\s*\n\s*$/.test(node.value)
      : node.type !== 'JSXExpressionContainer' || node.expression.type !== 'JSXEmptyExpression',
  );
}

/** The value of a key in an object literal. */
export function propertyValue(object: Path, key: string): Path | null {
  const property = children(object, 'properties').findLast(({ node }) => keyOf(node) === key);
  if (!property) return null;
  return property.isObjectMethod() ? property : child(property, 'value');
}

const ids = new WeakMap<object, number>();
let lastId = 0;

/** A number that stands for a node, for use in compound keys. */
export function idOf(node: object): number {
  let id = ids.get(node);
  if (id === undefined) ids.set(node, (id = ++lastId));
  return id;
}
