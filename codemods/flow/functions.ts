import type { ComponentIndex } from '../components/index.js';
import { bindingOf } from '../modules/imports.js';
import {
  calleeName,
  callOf,
  child,
  children,
  classOfThis,
  isMember,
  keyOf,
  part,
  rewrap,
  unwrap,
} from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';
import type { Rival } from './types.js';

/** Whether an array literal is the dependency list of a hook. */
export function isDependencyList(array: Path): boolean {
  const argument = rewrap(array);
  return (
    array.isArrayExpression() &&
    argument.listKey === 'arguments' &&
    argument.key !== 0 &&
    /^use\w*(Effect|Memo|Callback|ImperativeHandle)$/.test(calleeName(argument.parentPath!) ?? '')
  );
}

/** The expressions that name a function, itself included when it is inline; null when unknown. */
export function referencesOfFunction(index: ComponentIndex, fn: Path): Path[] | null {
  return namesOf(index, fn)?.filter((reference) => !isBookkeeping(reference)) ?? null;
}

function namesOf(index: ComponentIndex, fn: Path): Path[] | null {
  const { graph, classes } = index;
  const value = rewrap(fn);
  const parent = value.parentPath!;
  const members = (owner: Path | null, name: string | null): Path[] | null =>
    owner && name !== null ? classes.usesOfMember(owner, name) : null;

  if (fn.isFunctionDeclaration() && fn.node.id) {
    return graph.referencesOf(parent.scope.getBinding(fn.node.id.name)!);
  }
  if (parent.isExportDefaultDeclaration()) return graph.referencesOfExport(fileOf(fn), 'default');
  if (parent.isClassBody()) return members(parent.parentPath, keyOf(fn.node));
  if (parent.isClassProperty()) return members(parent.parentPath.parentPath, keyOf(parent.node));
  if (parent.isVariableDeclarator()) {
    const binding = bindingOf(part(parent, 'id'));
    return binding ? graph.referencesOf(binding) : null;
  }
  if (parent.isAssignmentExpression()) {
    const target = part(parent, 'left');
    const onThis = isMember(target) && target.node.object.type === 'ThisExpression';
    return onThis ? members(classOfThis(target), keyOf(target.node)) : null;
  }
  if (parent.isCallExpression() && calleeName(parent) === 'useCallback')
    return namesOf(index, parent);
  return fn.isObjectMethod() || parent.isObjectProperty() ? null : [fn];
}

/** `this.save = this.save.bind(this)`, a dependency list, a type: none of them calls it. */
function isBookkeeping(reference: Path): boolean {
  const parent = reference.parentPath!;
  if (reference.key === 'left' || parent.isTSTypeQuery()) return true;
  if (parent.isArrayExpression()) return isDependencyList(parent);
  const bind = reference.key === 'object' && keyOf(parent.node) === 'bind' ? callOf(parent) : null;
  const target = bind?.parentPath.isAssignmentExpression() ? child(bind.parentPath, 'left')! : null;
  return target !== null && keyOf(target.node) === keyOf(reference.node);
}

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
