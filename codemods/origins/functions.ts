import type * as t from '@babel/types';
import type { ComponentIndex } from '../components/index.js';
import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf } from '../modules/imports.js';
import { isReactCall, packageExportOf } from '../modules/packages.js';
import { valuesNamedBy } from '../modules/values.js';
import {
  callOf,
  child,
  children,
  classOfThis,
  isMember,
  keyOf,
  part,
  rewrap,
} from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';

/** Whether an array literal is the dependency list of a hook. */
export function isDependencyList(graph: ModuleGraph, array: Path): boolean {
  return array.isArrayExpression() && isTakenAsDependencies(graph, array, new Set());
}

/** Packages name their variants of these hooks as React does: `useUpdateEffect`, `useDeepMemo`. */
const TAKES_DEPENDENCIES = /(^|[./])use\w*(Effect|Memo|Callback|ImperativeHandle)(\.default)?$/;

function isTakenAsDependencies(graph: ModuleGraph, list: Path, seen: Set<t.Node>): boolean {
  const argument = rewrap(list);
  if (argument.listKey !== 'arguments' || argument.key === 0 || seen.has(list.node)) return false;
  seen.add(list.node);
  const takes = (hook: Path): boolean => {
    const imported = packageExportOf(graph, hook);
    if (imported) return TAKES_DEPENDENCIES.test(`${imported.specifier}.${imported.name}`);
    if (seen.has(hook.node)) return false;
    seen.add(hook.node);
    // `typeof window === 'undefined' ? useEffect : useLayoutEffect`
    if (hook.isConditionalExpression())
      return takes(part(hook, 'consequent')) && takes(part(hook, 'alternate'));
    if (hook.isFunction()) return handsOn(children(hook, 'params')[argument.key as number]);
    const values = valuesNamedBy(graph, hook);
    return values.length > 0 && values.every(takes);
  };
  const handsOn = (parameter: Path | undefined): boolean => {
    const name = parameter?.isAssignmentPattern() ? part(parameter, 'left') : parameter;
    const uses = (name && bindingOf(name)?.referencePaths) ?? [];
    const lists = uses.map((use) =>
      use.parentPath!.isSpreadElement() ? use.parentPath.parentPath : use,
    );
    return lists.length > 0 && lists.every((each) => isTakenAsDependencies(graph, each, seen));
  };
  return takes(part(argument.parentPath!, 'callee'));
}

/** The expressions that name a function, itself included when it is inline; null when unknown. */
export function referencesOfFunction(index: ComponentIndex, fn: Path): Path[] | null {
  return namesOf(index, fn)?.filter((reference) => !isBookkeeping(index.graph, reference)) ?? null;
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
  if (isReactCall(graph, parent, 'useCallback')) return namesOf(index, parent);
  return fn.isObjectMethod() || parent.isObjectProperty() ? null : [fn];
}

/** `this.save = this.save.bind(this)`, a dependency list, a type: none of them calls it. */
function isBookkeeping(graph: ModuleGraph, reference: Path): boolean {
  const parent = reference.parentPath!;
  if (reference.key === 'left' || parent.isTSTypeQuery()) return true;
  if (parent.isArrayExpression()) return isDependencyList(graph, parent);
  const bind = reference.key === 'object' && keyOf(parent.node) === 'bind' ? callOf(parent) : null;
  const target = bind?.parentPath.isAssignmentExpression() ? child(bind.parentPath, 'left')! : null;
  return target !== null && keyOf(target.node) === keyOf(reference.node);
}
