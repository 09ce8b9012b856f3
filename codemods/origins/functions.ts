import type { ComponentIndex } from '../components/index.js';
import { bindingOf } from '../modules/imports.js';
import {
  calleeName,
  callOf,
  child,
  classOfThis,
  isMember,
  keyOf,
  part,
  rewrap,
} from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';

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
