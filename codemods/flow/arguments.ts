import type { ComponentIndex } from '../components/index.js';
import { referencesOfFunction } from '../origins/functions.js';
import { callOf, children, unwrap } from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';
import type { Rival } from './types.js';

/** What a function's other callers pass at one position. */
export function rivalArguments(
  index: ComponentIndex,
  fn: Path,
  position: number,
  site: Path,
): Rival[] {
  const references = referencesOfFunction(index, fn);
  if (!references) return ['unseen'];
  const rivals: Rival[] = [];
  let indirect = 0;
  let calledHere = false;
  for (const reference of references) {
    const call = callOf(reference);
    const args = call ? children(call, 'arguments').slice(0, position + 1) : [];
    if (!call) indirect++;
    else if (call.node === site.node) calledHere = true;
    else if (args.some((argument) => argument.isSpreadElement())) rivals.push('unseen');
    else if (args[position]) rivals.push(unwrap(args[position]).node);
  }
  // One reference that is not a call is the one that the data came by.
  return indirect > (calledHere ? 0 : 1) ? ['unseen'] : rivals;
}

export function usesArgumentsObject(fn: Path): boolean {
  if (fn.isArrowFunctionExpression()) return false;
  if (!fileOf(fn).program.scope.hasGlobal('arguments')) return false;
  let found = false;
  fn.traverse({
    Identifier: (name) => void (found ||= name.node.name === 'arguments'),
  });
  return found;
}
