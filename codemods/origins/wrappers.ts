import type * as t from '@babel/types';
import type { ComponentIndex } from '../components/index.js';
import type { Component, Wrapper } from '../components/types.js';
import { roleOfExport } from '../libraries/index.js';
import { bindingOf } from '../modules/imports.js';
import { child, children, keyOf, part, rewrap, unwrap } from '../syntax/nodes.js';
import { accessOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { roleOf, roleOfChain } from './roles.js';
import { originsOf, type PackageOrigin } from './search.js';

/** What a component's wrappers do with it. */
export interface Layers {
  /** Where the project's own wrappers render it. */
  readonly elements: readonly Path[];
  /** The wrappers that may do anything with its props. */
  readonly opaque: readonly Wrapper[];
}

const layersByIndex = new WeakMap<ComponentIndex, Map<Component, Layers>>();

export function layersOf(index: ComponentIndex, component: Component): Layers {
  const known = layersByIndex.get(index) ?? new Map<Component, Layers>();
  layersByIndex.set(index, known);
  if (!known.has(component)) {
    // A search that comes back here on its way learns nothing.
    known.set(component, { elements: [], opaque: component.wrappers });
    const found = component.wrappers.map((wrapper) => renderingsBy(index, wrapper));
    known.set(component, {
      elements: found.flatMap((each) => each ?? []),
      opaque: component.wrappers.filter((_wrapper, position) => found[position] === null),
    });
  }
  return known.get(component)!;
}

/** The elements by which a wrapper renders what it wraps. Null if it uses it in a way that is not understood. */
export function renderingsBy(
  index: ComponentIndex,
  { kind, call, inner, options }: Wrapper,
): Path[] | null {
  const elements: Path[] = [];
  const seen = new Set<t.Node>();

  const takes = (callee: Path, position: number): boolean => {
    const origins = originsOf(index, callee, null);
    return (
      origins.length > 0 &&
      origins.every((origin) => {
        if (origin.kind === 'package') return isKnown(origin);
        if (origin.kind !== 'node' || !origin.path.isFunction()) return false;
        const parameter = children(origin.path, 'params')[origin.args.length + position];
        return !parameter || isNamedBy(parameter);
      })
    );
  };
  const isKnown = (origin: PackageOrigin): boolean => {
    if (roleOf(origin, 'function')?.does === 'pipe')
      return origin.args.every(({ path }) => takes(path, 0));
    const name = origin.names[0] ?? 'default';
    return !!(
      roleOfExport(origin.specifier, name, 'wrapper') ??
      roleOfExport(origin.specifier, name, 'passes-props') ??
      roleOfChain(origin, 'styles')
    );
  };
  const isNamedBy = (name: Path): boolean => {
    if (seen.has(name.node)) return true;
    seen.add(name.node);
    return bindingOf(name)?.referencePaths.every(isUnderstood) ?? false;
  };
  const isUnderstood = (reference: Path): boolean => {
    const value = rewrap(reference);
    const parent = value.parentPath!;
    if (parent.isJSXOpeningElement()) return elements.push(parent.parentPath) > 0;
    if (parent.isVariableDeclarator()) return isNamedBy(part(parent, 'id'));
    if (value.listKey === 'arguments') return isWrapped(value);
    // Its name and its statics say nothing of its props, but a method may be given them.
    if (value.key === 'object')
      return rewrap(parent).key !== 'callee' && keyOf(parent.node) !== 'prototype';
    return (
      parent.isJSXClosingElement() ||
      parent.isTSTypeQuery() ||
      parent.isUnaryExpression() ||
      parent.isReturnStatement() ||
      (parent.isArrowFunctionExpression() && value.key === 'body')
    );
  };
  /** What a further wrapper makes of it is a component too. */
  const isWrapped = (argument: Path): boolean => {
    const result = rewrap(argument.parentPath!);
    const isPassedOn = result.listKey === 'arguments' || result.parentPath!.isVariableDeclarator();
    const callee = part(argument.parentPath!, 'callee');
    if (!takes(callee, argument.key as number)) return false;
    // The result may be a mere name, so only a tag among its uses counts.
    if (isPassedOn) isUnderstood(result);
    return true;
  };

  if (kind === 'memo' && options.some((each) => comparesDeeply(index, each))) return null;
  if (kind !== 'unknown') return elements;
  const argument = inner && rewrap(inner);
  const isPlain = argument?.listKey === 'arguments';
  const callee = isPlain ? part(argument.parentPath!, 'callee') : call;
  return takes(callee, isPlain ? (argument.key as number) : 0) ? elements : null;
}

/** `isEqual`, which looks at every key of a record. */
function comparesDeeply(index: ComponentIndex, option: Path): boolean {
  return originsOf(index, option, null).some((origin) => {
    const role = roleOf(origin, 'function');
    return role?.does === 'compare' && role.depth === 'deep';
  });
}

/** Whether an expression is the props of the function or class around it, or the rest of them. */
export function isOwnProps(expression: Path): boolean {
  const { base, keys } = accessOf(expression);
  if (keys.length > 0) return base.isThisExpression() && keys.join() === 'props';
  const binding = bindingOf(base);
  const name =
    binding?.constant && binding.path.getBindingIdentifierPaths()[binding.identifier.name];
  if (!name) return false;
  const whole = name.parentPath!.isRestElement() ? name.parentPath.parentPath : name;
  if (whole.listKey === 'params') return whole.key === 0;
  const init = whole.key === 'id' ? child(whole.parentPath!, 'init') : null;
  return !!init && unwrap(init).node !== base.node && isOwnProps(init);
}
