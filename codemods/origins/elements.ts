/** Follows an element from its JSX to where React renders it, and finds the code that looks into it. */
import type * as t from '@babel/types';
import { lifecycleOf } from '../components/classes.js';
import type { Component, Wrapper } from '../components/types.js';
import { bindingOf, RUNTIME } from '../modules/imports.js';
import { reactExportOf } from '../modules/packages.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, keyOf, part } from '../syntax/nodes.js';
import { type Path } from '../syntax/source.js';
import { roleOf, roleOfChain } from './roles.js';
import { originsOf, type Keys, type Origin, type PackageOrigin } from './search.js';
import { baseOf, codeInStyles, isStyledComponent, replacementsAt } from './styled.js';
import type { RenderTree } from './tree.js';

export type Look =
  /** `child.props.label`. `name` is null when it may be any prop. */
  | { readonly kind: 'prop'; readonly name: string | null; readonly at: Path }
  /** It reads the element's type, or clones it. */
  | { readonly kind: 'element'; readonly at: Path }
  /** `child.type.name`. */
  | { readonly kind: 'name'; readonly at: Path }
  /** It goes to code that can't be followed, which may do any of that. */
  | { readonly kind: 'unseen'; readonly at: Path };

type FunctionOrigin = Extract<Origin, { kind: 'node' }> & { readonly path: Path<t.Function> };

/** Empty when the element is only ever rendered. */
export function looksInto(tree: RenderTree, element: Path): readonly Look[] {
  const trail = new Trail(tree);
  trail.value(element, []);
  for (const ancestor of trail.ancestors) trail.value(ancestor, [DESCENDANT]);
  return trail.looks;
}

/** Past these the element is taken to be out of sight. */
const LIMITS = { places: 500, keys: 4 };

/**
 * A last key that says that the value is an element around the one that is followed. The app's own
 * code may walk down from there. A package is taken to look only at the elements that it is given.
 */
const DESCENDANT = '[[descendant]]';

/** React's components that render their children as they are. */
const TRANSPARENT = new Set(['Suspense', 'StrictMode', 'Profiler', 'Activity']);
/** Methods whose result holds nothing of their list but what a callback returns. */
const CONSUMING = new Set(['map', 'flatMap', 'forEach', 'some', 'every', 'findIndex']);
/** Methods that take a callback, with those of its parameters that get an item or the list. */
const CALLING = new Map<string | null, readonly number[]>(
  Object.entries({
    'map flatMap forEach some every filter find findLast findIndex findLastIndex': [0, 2],
    'reduce reduceRight': [0, 1, 3],
    'sort toSorted': [0, 1],
  }).flatMap(([names, positions]) => names.split(' ').map((name) => [name, positions] as const)),
);
/** Methods that put their arguments into their list, or into their result. */
const ADDING = new Set(['push', 'unshift', 'splice', 'concat', 'set', 'add']);
/** Methods whose result holds what their callback returns. */
const COLLECTING = new Set(['map', 'flatMap', 'reduce', 'from']);

/**
 * A value "has" the element when it is the element, a list of such values or a function that gives
 * one. `keys` lead from an object, such as a component's props, to a value that has it.
 */
class Trail {
  readonly looks: Look[] = [];
  /** The elements that have it among their children, at any depth. Following one finds the next. */
  readonly ancestors = new Set<Path>();
  readonly #seen = new Set<string>();

  constructor(readonly tree: RenderTree) {}

  value(inner: Path, keys: Keys): void {
    const path = nodes.rewrap(inner);
    const id = `${nodes.idOf(path.node)} ${keys.join('.')}`;
    if (this.#seen.has(id)) return;
    if (this.#seen.add(id).size > LIMITS.places || keys.length > LIMITS.keys)
      return this.#unseen(path, keys);
    const parent = path.parentPath!;
    if (path.key === 'test' || parent.isUnaryExpression() || parent.isBinaryExpression()) return;
    if (nodes.isMember(parent)) return this.#member(parent, keys);
    if (nodes.isCall(parent))
      return path.key === 'callee' ? this.value(parent, keys) : this.#argument(parent, path, keys);
    switch (parent.node.type) {
      case 'ExpressionStatement':
      case 'TSTypeQuery':
        return;
      case 'JSXExpressionContainer':
      case 'JSXFragment':
      case 'JSXSpreadChild':
      case 'ConditionalExpression':
      case 'LogicalExpression':
      case 'SequenceExpression':
      case 'ArrayExpression':
      case 'SpreadElement':
      case 'ObjectExpression':
        return this.value(parent, keys);
      case 'JSXElement':
        return this.#props(parent, ['children', ...keys]);
      case 'JSXAttribute':
        return this.#props(parent.parentPath!.parentPath!, [
          nodes.attributeName(parent.node) ?? '',
          ...keys,
        ]);
      case 'JSXSpreadAttribute':
        return this.#props(parent.parentPath!.parentPath!, keys);
      case 'JSXOpeningElement':
      case 'JSXClosingElement':
        // A function that gives elements, used as a component: React renders what it returns.
        return;
      case 'ObjectProperty': {
        const key = keyOf(parent.node);
        return key === null
          ? this.#unseen(path, keys)
          : this.value(parent.parentPath!, [key, ...keys]);
      }
      case 'VariableDeclarator':
        return this.#pattern(part(parent, 'id'), keys);
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        return path.key === 'left' ? undefined : this.#pattern(part(parent, 'left'), keys);
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return this.#result(path.getFunctionParent()!, keys);
      case 'ClassProperty':
        return this.#ownMember(parent, keyOf(parent.node), keys);
      default:
        return this.#unseen(path, keys);
    }
  }

  #unseen(at: Path, keys: Keys): void {
    if (keys.at(-1) !== DESCENDANT) this.looks.push({ kind: 'unseen', at });
  }

  #member(member: Path, keys: Keys): void {
    const key = keyOf(member.node);
    const [first, ...rest] = stepsOf(keys);
    if (key === first) return this.value(member, rest);
    const call = nodes.callOf(member);
    if (call) return this.#eachItem(call, children(call, 'arguments')[0], key, keys);
    if (key === null) {
      if (keys.length > 0 && keys[0] !== DESCENDANT) this.value(member, rest);
      return this.value(member, keys);
    }
    if (/^\d+$/.test(key)) return this.value(member, keys);
    if (keys.length === 0) this.#look(member, key, nodes.rewrap(member));
  }

  /** `use` is the expression or the pattern that gets the element's `key`. */
  #look(at: Path, key: string | null, use: Path): void {
    if (key === 'type')
      this.looks.push({ kind: keysReadFrom(use).includes('name') ? 'name' : 'element', at });
    if (key !== 'props' && key !== null) return;
    for (const name of key === null ? [null] : keysReadFrom(use))
      this.looks.push({ kind: 'prop', name, at });
    // The element may be a fragment around the one that is followed.
    if (key === 'props' && use.isExpression()) this.#fragmentChildren(use);
  }

  #fragmentChildren(props: Path): void {
    const member = props.parentPath!;
    if (nodes.isMember(member) && keyOf(member.node) === 'children') this.value(member, []);
  }

  #eachItem(call: Path, callback: Path | undefined, method: string | null, keys: Keys): void {
    const positions = CALLING.get(method);
    if (callback && positions) this.#callWith(callback, positions, keys);
    if (!CONSUMING.has(method ?? '')) this.value(call, keys);
  }

  /** A function is called with the value at these positions. */
  #callWith(callback: Path, positions: readonly number[], keys: Keys): void {
    for (const origin of originsOf(this.tree.index, callback, null)) {
      if (isFunction(origin)) {
        const places = positions.map((position) => position + origin.args.length);
        this.#parameters(origin.path, places, keys);
      } else if (origin.kind !== 'node' && !onlyTests(origin)) this.#unseen(callback, keys);
    }
  }

  #parameters(fn: Path, positions: readonly number[], keys: Keys): void {
    children(fn, 'params').forEach((param, at) => {
      const takes = (position: number): boolean =>
        position === at || (param.isRestElement() && position > at);
      if (positions.some(takes)) this.#pattern(param, keys);
    });
  }

  #pattern(target: Path, keys: Keys): void {
    if (target.isAssignmentPattern()) return this.#pattern(part(target, 'left'), keys);
    if (target.isRestElement()) return this.#pattern(part(target, 'argument'), keys);
    if (target.isArrayPattern()) {
      for (const item of children(target, 'elements')) if (item.node) this.#pattern(item, keys);
    } else if (target.isObjectPattern()) {
      const properties = children(target, 'properties');
      const [first, ...rest] = stepsOf(keys);
      const named = properties.filter(({ node }) => keyOf(node) === first);
      for (const property of named) this.#pattern(part(property, 'value'), rest);
      for (const property of named.length > 0 ? [] : properties) {
        if (keys.length === 0)
          this.#look(property, keyOf(property.node), child(property, 'value') ?? property);
        else if (property.isRestElement()) this.#pattern(property, keys);
      }
    } else if (nodes.isMember(target)) {
      const [object, key] = [nodes.unwrap(part(target, 'object')), keyOf(target.node)];
      if (object.isThisExpression()) this.#ownMember(target, key, keys);
      else this.#pattern(object, key === null ? keys : [key, ...keys]);
    } else {
      const binding = bindingOf(target);
      if (!binding) return this.#unseen(target, keys);
      const uses = binding.scope.path.isProgram()
        ? this.tree.index.graph.referencesOf(binding)
        : binding.referencePaths;
      for (const use of uses) this.value(use, keys);
    }
  }

  /** Follows each `this[name]` of the class around a place. */
  #ownMember(place: Path, name: string | null, keys: Keys): void {
    const owner = place.findParent((each) => each.isClass());
    if (!owner || name === null) return this.#unseen(place, keys);
    for (const self of this.tree.index.classes.thisOf(owner)) this.value(self, [name, ...keys]);
  }

  #result(fn: Path, keys: Keys): void {
    if (this.tree.index.componentAt(fn.node)) return;
    if (fn.isClassMethod()) {
      const name = keyOf(fn.node);
      return name === 'render' ? undefined : this.#ownMember(fn, name, keys);
    }
    if (fn.isObjectMethod()) return this.value(fn.parentPath, [keyOf(fn.node) ?? '', ...keys]);
    const id = fn.isFunctionDeclaration() ? child(fn, 'id') : null;
    if (!id) return this.value(fn, keys);
    const binding = fn.parentPath!.scope.getBinding((id.node as { name: string }).name);
    if (!binding) return this.#unseen(fn, keys);
    for (const use of this.tree.index.graph.referencesOf(binding)) this.value(use, keys);
  }

  #argument(call: Path, argument: Path, keys: Keys): void {
    const callee = nodes.unwrap(part(call, 'callee'));
    if (callee.isSuper()) return;
    const position = argument.key as number;
    for (const origin of this.#originsOf(callee)) {
      const name = origin.kind === 'package' && isReact(origin) ? origin.names.at(-1) : undefined;
      const method = nodes.isMember(callee) ? (keyOf(callee.node) ?? '') : '';
      if (name !== undefined) this.#reactCall(call, name, position, keys);
      else if (origin.kind === 'node' && origin.path.isFunction()) {
        this.#parameters(origin.path, [position + origin.args.length], keys);
      } else if (this.#isInputOfPackage(origin, argument)) this.#unseen(argument, keys);
      else if (COLLECTING.has(method) || method === 'bind') this.value(call, keys);
      else if (ADDING.has(method)) {
        if (method !== 'concat') this.#pattern(nodes.unwrap(part(callee, 'object')), keys);
        if (method === 'concat') this.value(call, keys);
      } else this.#unseen(argument, keys);
    }
  }

  /** The list of `_.map(children, 'props.label')`, whose function only has the name of a method. */
  #isInputOfPackage(callee: Origin, argument: Path): boolean {
    if (callee.kind !== 'package' || callee.calls.length > 0) return false;
    const isAlone = children(argument.parentPath!, 'arguments').length === 1;
    return !isAlone && !this.#originsOf(argument).every(isFunction);
  }

  #reactCall(call: Path, name: string, position: number, keys: Keys): void {
    switch (name) {
      case 'isValidElement':
      case 'count':
      case 'createPortal':
      case 'render':
      case 'hydrateRoot':
        return;
      case 'cloneElement':
        if (position === 0 && keys.at(-1) !== DESCENDANT)
          this.looks.push({ kind: 'element', at: call });
        return this.value(call, keys);
      case 'map':
      case 'forEach':
        if (position > 0) return this.value(call, keys);
        return this.#eachItem(call, children(call, 'arguments')[1], name, keys);
      case 'useMemo':
      case 'useCallback':
        return position === 0 ? this.value(call, keys) : undefined;
      case 'useEffect':
      case 'useLayoutEffect':
        return;
      case 'toArray':
      case 'only':
        return this.value(call, keys);
      default:
        return this.#unseen(call, keys);
    }
  }

  /** `keys` lead from the props of `holder` to the element. */
  #props(holder: Path, keys: Keys): void {
    const { tree } = this;
    const tag = nodes.tagOf(holder);
    if (keys[0] === 'children' && (keys.length === 1 || keys[1] === DESCENDANT))
      this.ancestors.add(holder);
    if (nodes.isHostTag(tag.node)) return;
    const name = reactExportOf(tree.index.graph, tag);
    if (name === 'Fragment') return this.value(holder, keys.slice(1));
    if (TRANSPARENT.has(name ?? '')) return;
    const components = tree.componentsAt(holder);
    if (components) {
      const isNested = tree.index.isRenderer(holder) && keys[0] === 'runtimeProps';
      for (const component of components) this.#receive(component, isNested ? keys.slice(1) : keys);
      return;
    }
    for (const origin of this.#originsOf(tag)) {
      if (keys[0] !== 'children') this.#unseen(holder, keys);
      else if (isStyledComponent(origin)) this.#style(holder, origin, keys);
      else if (!rendersChildren(origin)) this.#unseen(holder, keys);
    }
  }

  /** A styled host element renders its children, and gives them to the functions in its styles. */
  #style(holder: Path, styled: PackageOrigin, keys: Keys): void {
    const { index } = this.tree;
    if (baseOf(styled) !== 'host' || replacementsAt(index, holder, null).length > 0)
      return this.#unseen(holder, keys);
    for (const code of codeInStyles(index, styled)) this.#enter(code, 0, keys);
  }

  #receive({ core, wrappers, migration }: Component, keys: Keys): void {
    for (const wrapper of wrappers) this.#wrap(wrapper, keys);
    this.#enter(core, migration?.form === 'inline' ? 1 : 0, keys);
  }

  #wrap({ kind, call, options }: Wrapper, keys: Keys): void {
    if (kind === 'unknown') this.#unseen(call, keys);
    if (kind === 'memo' && options[0]) this.#callWith(options[0], [0, 1], keys);
    if (kind !== 'connect') return;
    const [mapState, mapDispatch, merge, settings] = options;
    for (const map of [mapState, mapDispatch].flatMap((each) => each ?? [])) {
      // `connect` takes a function that returns a function for a factory.
      const made = this.#originsOf(map)
        .filter(isFunction)
        .flatMap(({ path }) => nodes.returnsOf(path))
        .filter((result) => this.#originsOf(result).some(isFunction));
      for (const each of [map, ...made]) this.#callWith(each, [1], keys);
    }
    if (merge) this.#callWith(merge, [2], keys);
    if (settings) this.#unseen(settings, keys);
  }

  /** Props go to a class, or to a function's parameter at this position. */
  #enter(core: Path, position: number, keys: Keys): void {
    if (!core.isClass()) return this.#parameters(core, [position], keys);
    const { classes } = this.tree.index;
    for (const self of classes.thisOf(core)) this.value(self, ['props', ...keys]);
    for (const { fn } of classes.lineageOf(core).flatMap(lifecycleOf))
      this.#parameters(fn, [0], keys);
  }

  /** Never empty, so that what has no origin is not passed over. */
  #originsOf(expression: Path): readonly Origin[] {
    const found = originsOf(this.tree.index, expression, null);
    return found.length > 0 ? found : [{ kind: 'unknown' }];
  }
}

function isReact({ specifier }: { readonly specifier: string }): boolean {
  return specifier === 'react' || specifier === 'react-dom' || specifier === 'react-dom/client';
}

function isFunction(origin: Origin): origin is FunctionOrigin {
  return origin.kind === 'node' && origin.path.isFunction();
}

/** `Boolean` or `isValidElement`, as the callback of `filter`. */
function onlyTests(origin: Origin): boolean {
  if (origin.kind !== 'package') return false;
  const isOfReact = isReact(origin) && origin.names.at(-1) === 'isValidElement';
  return isOfReact || roleOf(origin, 'function')?.does === 'test';
}

/** The provider of a context, an environment or a theme. */
function rendersChildren(origin: Origin): boolean {
  if (origin.kind !== 'package') return false;
  if (isReact(origin))
    return origin.names[0] === 'createContext' && origin.names.at(-1) !== 'Consumer';
  if (origin.specifier === RUNTIME) return origin.names[0] === 'IsographEnvironmentProvider';
  return roleOfChain(origin, 'styles') !== undefined;
}

/** The keys by which code gets from a value to the element. */
function stepsOf(keys: Keys): Keys {
  return keys[0] === DESCENDANT ? ['props', 'children'] : keys;
}

/** The keys that are read from an expression, or by a pattern. Null stands for any key. */
function keysReadFrom(use: Path): (string | null)[] {
  if (use.isObjectPattern()) return use.node.properties.map(keyOf);
  const parent = use.parentPath!;
  if (use.key === 'object') return [keyOf(parent.node)];
  if (use.key === 'test' || parent.isUnaryExpression()) return [];
  if (parent.isLogicalExpression({ operator: '&&' }) && use.key === 'left') return [];
  if (parent.isVariableDeclarator() && use.key === 'init') return keysReadFrom(part(parent, 'id'));
  const isDeclared = use.isIdentifier() && bindingOf(use)?.identifier === use.node;
  return isDeclared
    ? bindingOf(use)!.referencePaths.flatMap((each) => keysReadFrom(nodes.rewrap(each)))
    : [null];
}
