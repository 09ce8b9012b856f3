import type { ComponentIndex } from '../../components/index.js';
import { referencesOfFunction } from '../../origins/functions.js';
import * as nodes from '../../syntax/nodes.js';
import { child, children, part } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { argumentsOf, methodOf } from '../requests/calls.js';
import type { Effect } from '../requests/effects.js';
import { Walk } from '../requests/walk.js';
import type { Change } from './types.js';

const MOST_CALLERS = 4;

export function changesAmong(effects: readonly Effect[]): Change[] {
  return effects.flatMap((effect): Change[] => {
    if (effect.kind === 'update') return [effect];
    return effect.kind === 'dispatch' ? [{ does: 'dispatch' }] : [];
  });
}

/** As `changesAmong`, for what follows a write. To read again is to reload. */
export function reactionsAmong(effects: readonly Effect[]): Change[] {
  const reads = effects.some(
    (effect) => effect.kind === 'request' && effect.request.method === 'GET',
  );
  return [...(reads ? [{ does: 'reload' } as const] : []), ...changesAmong(effects)];
}

/** What a component's code goes on to do once an expression has succeeded. */
export function sequelOf(index: ComponentIndex, start: Path, core: Path, depth = 0): Change[] {
  const walk = new Walk(index);
  let step = start;
  for (; !step.isFunction() && step.node !== core.node; step = step.parentPath!) {
    const parent = step.parentPath!;
    if (nodes.isCall(parent) && step.key !== 'callee') walk.call({ path: parent, frame: null });
    for (const callback of continuationsOf(parent, step))
      walk.invoke({ path: callback, frame: null });
    const next = codeAfter(step);
    const exit = [step, ...next].findIndex(isExit);
    for (const path of exit < 0 ? next : next.slice(0, exit)) walk.evaluate({ path, frame: null });
    if (exit < 0) continue;
    step = step.getFunctionParent() ?? core;
    break;
  }
  const own = reactionsAmong(walk.effects);
  if (step.node === core.node || depth >= MOST_CALLERS) return own;
  // Only what every caller does is sure to happen.
  const [first = [], ...others] = (referencesOfFunction(index, step) ?? []).map((use) => {
    const argument = nodes.rewrap(use);
    const call = argument.listKey === 'arguments' ? argument.parentPath : nodes.callOf(use);
    return call && nodes.contains(core, call) ? sequelOf(index, call, core, depth + 1) : [];
  });
  const isCommon = ({ does }: Change): boolean =>
    others.every((changes) => changes.some((change) => change.does === does));
  return [...own, ...first.filter(isCommon)];
}

/** The functions that a promise calls when it is fulfilled. */
function continuationsOf(call: Path, step: Path): Path[] {
  const method = step.key === 'callee' ? methodOf(call) : null;
  const isOnSuccess = method === 'then' || method === 'finally';
  return isOnSuccess
    ? argumentsOf(call, null)
        .slice(0, 1)
        .map(({ path }) => path)
    : [];
}

function codeAfter(step: Path): Path[] {
  const parent = step.parentPath!;
  if (
    parent.isBlockStatement() ||
    parent.isSequenceExpression() ||
    parent.isVariableDeclaration() ||
    step.listKey === 'consequent'
  )
    return step.getAllNextSiblings();
  if (parent.isTryStatement() && step.key !== 'finalizer') {
    const finalizer = child(parent, 'finalizer');
    return finalizer ? children(finalizer, 'body') : [];
  }
  if (step.key === 'test' && parent.isConditional())
    return ['consequent', 'alternate'].flatMap((key) => child(parent, key) ?? []);
  return parent.isLogicalExpression() && step.key === 'left' ? [part(parent, 'right')] : [];
}

function isExit(statement: Path): boolean {
  return statement.isReturnStatement() || statement.isThrowStatement();
}
