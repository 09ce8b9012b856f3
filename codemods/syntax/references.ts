import type * as t from '@babel/types';
import { traverseFast } from '@babel/types';
import { classOfThis, isCall, isMember, keyOf, part, partsOf, unwrap } from './nodes.js';
import { textOf, type Path } from './source.js';

/**
 * Whether two expressions name the same variable, or the same keys of one: `post.author` and
 * `(post!)?.['author']` do, and two variables called `post` don't. Its value may have changed between them.
 */
export function isSameReference(first: Path, second: Path): boolean {
  const [a, b] = [unwrap(first), unwrap(second)];
  if (isMember(a) && isMember(b)) {
    const key = keyOf(a.node);
    const hasSameKey =
      key === null
        ? b.node.computed && isSameReference(part(a, 'property'), part(b, 'property'))
        : key === keyOf(b.node);
    return hasSameKey && isSameReference(part(a, 'object'), part(b, 'object'));
  }
  if (a.isThisExpression() && b.isThisExpression())
    return classOfThis(a)?.node === classOfThis(b)?.node;
  return (
    a.isIdentifier() &&
    b.isIdentifier({ name: a.node.name }) &&
    a.scope.getBinding(a.node.name) === b.scope.getBinding(a.node.name)
  );
}

/** `post` and `['author', 'name']`, for `post.author?.name`. It stops at a computed key. */
export function accessOf(expression: Path): { readonly base: Path; readonly keys: string[] } {
  const path = unwrap(expression);
  const key = isMember(path) || path.isJSXMemberExpression() ? keyOf(path.node) : null;
  if (key === null) return { base: path, keys: [] };
  const { base, keys } = accessOf(part(path, 'object'));
  return { base, keys: [...keys, key] };
}

/** `Object.assign` or `import.meta.glob`: the dotted name of something that the file doesn't declare. */
export function globalNameOf(expression: Path): string | null {
  const { base, keys } = accessOf(expression);
  const { node } = base;
  if (node.type === 'MetaProperty') return [node.meta.name, node.property.name, ...keys].join('.');
  const isName = node.type === 'Identifier' || node.type === 'JSXIdentifier';
  return isName && !base.scope.getBinding(node.name) ? [node.name, ...keys].join('.') : null;
}

/** Whether this node or any inside it passes a test. It makes no paths, so it is cheap. */
export function hasNode(path: Path, test: (node: t.Node) => boolean): boolean {
  let found = false;
  traverseFast(path.node, (node) => void (found ||= test(node)));
  return found;
}

/** This path and all inside it that pass a test, in source order. */
export function pathsIn(path: Path, test: (node: t.Node) => boolean): Path[] {
  const inner = partsOf(path).flatMap((each) => (each.node ? pathsIn(each, test) : []));
  return test(path.node) ? [path, ...inner] : inner;
}

export function isJsx({ type }: t.Node): boolean {
  return type === 'JSXElement' || type === 'JSXFragment';
}

/** `[]` or `{}`. */
export function isEmptyLiteral(expression: Path): boolean {
  const { node } = unwrap(expression);
  return (
    (node.type === 'ArrayExpression' && node.elements.length === 0) ||
    (node.type === 'ObjectExpression' && node.properties.length === 0)
  );
}

/** Whether any name inside this node, of a variable or of a type, is spelled so. */
export function mentions(path: Path, name: string): boolean {
  return hasNode(path, (node) => 'name' in node && node.name === name);
}

/** The last name in a reference to a type: `Partial` for `Partial<Post>`. */
export function typeNameOf(type: Path): string | null {
  const { node } = type;
  if (node.type !== 'TSTypeReference') return null;
  return node.typeName.type === 'Identifier' ? node.typeName.name : node.typeName.right.name;
}

/** `map`, for `posts.map(…)`. Null for anything but a call of a method. */
export function methodOf(call: Path): string | null {
  return isCall(call) ? keyOf(unwrap(part(call, 'callee')).node) : null;
}

/** Whether this is `this.name`. */
export function isOwnMember(expression: Path): boolean {
  const { base, keys } = accessOf(expression);
  return base.isThisExpression() && keys.length === 1;
}

/** What a message calls an expression or a tag: `analytics.track`. */
export function labelOf(expression: Path): string {
  const { base, keys } = accessOf(expression);
  return [textOf(base), ...keys].join('.');
}
