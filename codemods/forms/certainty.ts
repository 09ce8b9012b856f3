import { bindingOf } from '../modules/imports.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, part, unwrap } from '../syntax/nodes.js';
import { isSameReference } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';

/** Of all the ways through some code: each reaches a mark, or some go on or return without one. */
type Outcome = 'reaches' | 'passes' | 'leaves';

export interface Marks {
  isMark(path: Path): boolean;
  /** The function that a call runs, where marks may be inside it. */
  calleeOf?(call: Path): Path | undefined;
}

/** Whether every call of a function evaluates one of the marked expressions. */
export function alwaysReaches(fn: Path, marks: Marks, open: readonly Path[] = []): boolean {
  const parts = [...children(fn, 'params'), child(fn, 'body')!];
  return !open.includes(fn) && inSequence(parts, marks, [...open, fn]) === 'reaches';
}

function inSequence(parts: readonly (Path | null)[], marks: Marks, open: readonly Path[]): Outcome {
  for (const part of parts) {
    const outcome = outcomeOf(part, marks, open);
    if (outcome !== 'passes') return outcome;
  }
  return 'passes';
}

function outcomeOf(path: Path | null, marks: Marks, open: readonly Path[]): Outcome {
  if (!path?.node || path.isFunction() || path.isClass()) return 'passes';
  if (marks.isMark(path) || path.isThrowStatement()) return 'reaches';
  const at = (key: string): Outcome => outcomeOf(child(path, key), marks, open);
  if (path.isConditional()) {
    const branches = at('test') === 'reaches' ? [] : [at('consequent'), at('alternate')];
    return branches.includes('leaves')
      ? 'leaves'
      : branches.includes('passes')
        ? 'passes'
        : 'reaches';
  }
  if (path.isReturnStatement()) return at('argument') === 'reaches' ? 'reaches' : 'leaves';
  if (path.isLogicalExpression() || path.isAssignmentPattern()) return at('left');
  if (path.isOptionalMemberExpression()) return at('object');
  if (path.isOptionalCallExpression()) return at('callee');
  if (path.isLoop() || path.isTryStatement() || path.isSwitchStatement()) {
    const head = path.isForXStatement() ? 'right' : 'discriminant';
    return at(head) === 'reaches' ? 'reaches' : mayReturn(path) ? 'leaves' : 'passes';
  }
  const callee = path.isCallExpression() ? marks.calleeOf?.(path) : undefined;
  if (callee && alwaysReaches(callee, marks, open)) return 'reaches';
  return inSequence(nodes.partsOf(path), marks, open);
}

export function mayReturn(statement: Path): boolean {
  if (statement.isFunction()) return false;
  let returns = statement.isReturnStatement();
  statement.traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement: () => void (returns = true),
  });
  return returns;
}

/** Whether the code at a place has tested `value`, or reads a key of it whenever it gets there. */
export function isSurelyThere(place: Path, value: Path): boolean {
  const inner = unwrap(value);
  if (inner.isObjectExpression() || isGuarded(place, value)) return true;
  if (bindingOf(inner)?.constant === false) return false;
  const isMark = (path: Path): boolean =>
    path.isMemberExpression() && isSameReference(part(path, 'object'), inner);
  const reaches = (path: Path): boolean => outcomeOf(path, { isMark }, []) === 'reaches';
  return place
    .getAncestry()
    .some(
      (step) =>
        (step.isExpression() && reaches(step)) ||
        (step.listKey === 'body' &&
          step.parent.type === 'BlockStatement' &&
          step.getAllPrevSiblings().some(reaches)),
    );
}

/** Whether a place is behind a test of this very expression. */
export function isGuarded(place: Path, value: Path): boolean {
  const tests = (test: Path): boolean =>
    operandsOf(test, '&&').some((each) => isSameReference(negated(negated(each)) ?? each, value));
  const isLack = (test: Path): boolean => {
    const tested = negated(test);
    return !!tested && isSameReference(tested, value);
  };
  const leavesWithout = (statement: Path): boolean =>
    statement.isIfStatement() &&
    operandsOf(part(statement, 'test'), '||').some(isLack) &&
    alwaysLeaves(part(statement, 'consequent'));
  return place.getAncestry().some((step) => {
    if (step.key === 'consequent') return tests(child(step.parentPath!, 'test')!);
    if (step.key === 'right' && step.parentPath!.isLogicalExpression({ operator: '&&' }))
      return tests(child(step.parentPath, 'left')!);
    return step.listKey === 'body' && step.getAllPrevSiblings().some(leavesWithout);
  });
}

/** `a`, `b` and `c`, for `a && (b && c)`. */
function operandsOf(expression: Path, operator: '&&' | '||'): Path[] {
  const path = unwrap(expression);
  return path.isLogicalExpression({ operator })
    ? ['left', 'right'].flatMap((side) => operandsOf(part(path, side), operator))
    : [path];
}

/** `post`, for `!post`. */
function negated(expression: Path | null): Path | null {
  const path = expression && unwrap(expression);
  return path?.isUnaryExpression({ operator: '!' }) ? part(path, 'argument') : null;
}

function alwaysLeaves(statement: Path): boolean {
  return statement.isBlockStatement()
    ? children(statement, 'body').some(alwaysLeaves)
    : statement.isReturnStatement() || statement.isThrowStatement();
}
