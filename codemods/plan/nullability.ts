import type { Selection } from '../binding/types.js';
import type { Component } from '../components/types.js';
import type { Handoff } from '../flow/types.js';
import * as nodes from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';

/** Whether the code asks if a record is there. */
export function isTested({ usage }: Pick<Selection, 'usage'>): boolean {
  return usage.uses.some(({ kind }) => kind === 'test' || kind === 'absence');
}

/** Whether a null record would already make the component throw on every render. */
export function needsRecord(
  component: Component,
  selection: Pick<Selection, 'usage' | 'feeds'>,
  childNeeds: (handoff: Handoff) => boolean,
): boolean {
  if (isTested(selection)) return false;
  const accesses = [...selection.usage.fields.values()].flat();
  return (
    accesses.some(
      ({ path, syntax, context }) =>
        syntax !== 'other' && !context.frame && runsOnEveryRender(component, path),
    ) ||
    accesses.some(({ path, syntax, context: { frame } }) => {
      const fn = path.getFunctionParent();
      const isDirectCall =
        frame?.caller === null &&
        nodes.isCall(frame.site) &&
        frame.callee === fn?.node &&
        frame.args[0] !== null;
      return (
        syntax !== 'other' &&
        isDirectCall &&
        isUnconditional(path, fn) &&
        runsOnEveryRender(component, frame.site)
      );
    }) ||
    selection.feeds.some(
      ({ handoff }) =>
        !handoff.context.frame &&
        childNeeds(handoff) &&
        isRenderedAtOnce(handoff.element) &&
        runsOnEveryRender(component, handoff.element),
    )
  );
}

function runsOnEveryRender({ core }: Component, path: Path): boolean {
  const fn = path.getFunctionParent();
  const isRender = core.isClass()
    ? fn?.isClassMethod() && nodes.keyOf(fn.node) === 'render'
    : fn?.node === core.node;
  return !!isRender && isUnconditional(path, fn!);
}

function isUnconditional(path: Path, fn: Path): boolean {
  for (let step = path; step.node !== fn.node; step = step.parentPath!) {
    const parent = step.parentPath!;
    const isBranch =
      (parent.isConditional() && step.key !== 'test') ||
      ((parent.isLogicalExpression() || parent.isAssignmentPattern()) && step.key === 'right') ||
      (parent.isLoop() && step.key === 'body') ||
      /^(Optional|Try|SwitchCase)/.test(parent.type);
    if (isBranch) return false;
    if (parent.isBlockStatement() && step.getAllPrevSiblings().some(mayLeave)) return false;
  }
  return true;
}

function mayLeave(statement: Path): boolean {
  if (
    statement.isFunction() ||
    statement.isVariableDeclaration() ||
    statement.isExpressionStatement()
  )
    return false;
  let leaves = statement.isReturnStatement();
  statement.traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement: () => void (leaves = true),
  });
  return leaves;
}

/** Whether an element is sure to render once it is made: no other component gets to decide. */
export function isRenderedAtOnce(element: Path): boolean {
  const outer = nodes.rewrap(element);
  const parent = outer.parentPath!;
  if (parent.isJSXElement())
    return nodes.isHostTag(nodes.tagOf(parent).node) && isRenderedAtOnce(parent);
  if (parent.isJSXFragment() || parent.isConditionalExpression() || parent.isLogicalExpression())
    return isRenderedAtOnce(parent);
  if (!parent.isReturnStatement() && !parent.isArrowFunctionExpression()) return false;
  const fn = outer.getFunctionParent()!;
  return fn.listKey === 'arguments' && nodes.calleeName(fn.parentPath) === 'map'
    ? isRenderedAtOnce(fn.parentPath)
    : true;
}
