import { isCall, keyOf, rewrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';

/** Whether a value only goes into a call that is made for its effect: `save({ body: text })`. */
export function isPartOfEffect(value: Path): boolean {
  const holder = rewrap(value).parentPath!;
  if (holder.isObjectProperty() || holder.isObjectExpression()) return isPartOfEffect(holder);
  return isCall(holder) && isCalledForEffect(holder);
}

/** Whether the code has no use for a call's result, other than to wait for it. */
export function isCalledForEffect(call: Path): boolean {
  const value = rewrap(call);
  const parent = value.parentPath!;
  if (parent.isAwaitExpression() || parent.isExpressionStatement()) return true;
  if (parent.isUnaryExpression({ operator: 'void' })) return true;
  if (value.key === 'object') return ['then', 'catch', 'unwrap'].includes(keyOf(parent.node) ?? '');
  if (!parent.isArrowFunctionExpression()) return false;
  // `onClick={() => mutate(post)}`, but not `posts.map((post) => format(post))`
  const holder = rewrap(parent).parentPath!;
  return holder.isJSXAttribute() || holder.isVariableDeclarator() || holder.isObjectProperty();
}
