import { bindingOf } from '../modules/imports.js';
import { child, isCall, keyOf, part, rewrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';

const HOLDERS = /^(ObjectProperty|(Object|Array|New)Expression|SpreadElement|TemplateLiteral)$/;

/**
 * Whether a value only goes into calls that are made for their effect: `save({ body: text })`. It may
 * go through other calls on the way, and through a variable that the code edits first.
 */
export function isPartOfEffect(value: Path, seen = new Set<unknown>()): boolean {
  const outer = rewrap(value);
  const holder = outer.parentPath!;
  if (seen.has(holder.node)) return true;
  seen.add(holder.node);
  if (HOLDERS.test(holder.type)) return isPartOfEffect(holder, seen);
  if (isCall(holder))
    return outer.key !== 'callee' && (isCalledForEffect(holder) || isPartOfEffect(holder, seen));
  const name = holder.isVariableDeclarator() ? part(holder, 'id') : null;
  const references = (name?.isIdentifier() && bindingOf(name)?.referencePaths) || [];
  const uses = references.filter((reference) => !isEdited(reference));
  return uses.length > 0 && uses.every((use) => isPartOfEffect(use, seen));
}

/** `next.title = …`, `next.likes++`, `delete next.id` or `next.tags.push(…)`, as a statement. */
function isEdited(reference: Path): boolean {
  let target = rewrap(reference);
  if (target.key !== 'object') return false;
  while (target.key === 'object') target = rewrap(target.parentPath!);
  const isTarget = ['left', 'argument', 'callee'].includes(String(target.key));
  return isTarget && target.parentPath!.parentPath!.isExpressionStatement();
}

/** Whether the code has no use for a call's result, other than to wait for it. */
export function isCalledForEffect(call: Path): boolean {
  const value = rewrap(call);
  const parent = value.parentPath!;
  if (parent.isAwaitExpression() || parent.isExpressionStatement()) return true;
  if (parent.isUnaryExpression({ operator: 'void' })) return true;
  if (parent.isLogicalExpression() && value.key === 'right') return isCalledForEffect(parent);
  if (parent.isConditionalExpression() && value.key !== 'test') return isCalledForEffect(parent);
  if (parent.isReturnStatement()) return isHandler(parent.getFunctionParent()!);
  if (value.key === 'object') return ['then', 'catch', 'unwrap'].includes(keyOf(parent.node) ?? '');
  if (!parent.isArrowFunctionExpression()) return false;
  // `onClick={() => mutate(post)}`, but not `posts.map((post) => format(post))`
  const holder = rewrap(parent).parentPath!;
  return holder.isJSXAttribute() || holder.isVariableDeclarator() || holder.isObjectProperty();
}

/** A named function that is only ever given to DOM elements, which ignore what it returns. */
function isHandler(fn: Path): boolean {
  const name = child(fn.isFunctionDeclaration() ? fn : fn.parentPath!, 'id');
  const references = (name?.isIdentifier() && bindingOf(name)?.referencePaths) || [];
  const isListener = (reference: Path): boolean => {
    const attribute = rewrap(reference).parentPath!;
    const tag = attribute.isJSXAttribute() ? part(attribute.parentPath, 'name') : null;
    return !!tag?.isJSXIdentifier() && /^[a-z]/.test(tag.node.name);
  };
  return references.length > 0 && references.every(isListener);
}
