/** Follows an element from its JSX to where React renders it, and finds the code that looks into it. */
import { membersOf } from '../components/classes.js';
import type { Component } from '../components/types.js';
import { bindingOf, RUNTIME } from '../modules/imports.js';
import { reactExportOf } from '../modules/packages.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, keyOf, part } from '../syntax/nodes.js';
import { type Path } from '../syntax/source.js';
import { roleOfChain } from './roles.js';
import { originsOf, type Keys, type Origin } from './search.js';
import type { RenderTree } from './tree.js';

export type Look =
  /** `child.props.label`. `name` is null when it may be any prop. */
  | { readonly kind: 'prop'; readonly name: string | null; readonly at: Path }
  /** It reads the element's type, or clones it. */
  | { readonly kind: 'element'; readonly at: Path }
  /** It goes to code that can't be followed, which may do any of that. */
  | { readonly kind: 'unseen'; readonly at: Path };

/** Empty when the element is only ever rendered. */
export function looksInto(tree: RenderTree, element: Path): readonly Look[] {
  const trail = new Trail(tree);
  trail.value(element, []);
  return trail.looks;
}

/** Past these the element is taken to be out of sight. */
const LIMITS = { places: 500, keys: 4 };

/** React's components that render their children as they are. */
const TRANSPARENT = new Set(['Suspense', 'StrictMode', 'Profiler', 'Activity']);
/** Methods whose result holds nothing of their list but what a callback returns. */
const CONSUMING = new Set(['map', 'flatMap', 'forEach', 'some', 'every', 'findIndex']);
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
  readonly #seen = new Set<string>();

  constructor(readonly tree: RenderTree) {}

  value(inner: Path, keys: Keys): void {
    const path = nodes.rewrap(inner);
    const id = `${nodes.idOf(path.node)} ${keys.join('.')}`;
    if (this.#seen.has(id)) return;
    if (this.#seen.add(id).size > LIMITS.places || keys.length > LIMITS.keys)
      return this.#unseen(path);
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
        return key === null ? this.#unseen(path) : this.value(parent.parentPath!, [key, ...keys]);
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
        return this.#unseen(path);
    }
  }

  #unseen(at: Path): void {
    this.looks.push({ kind: 'unseen', at });
  }

  #member(member: Path, keys: Keys): void {
    const key = keyOf(member.node);
    if (keys.length > 0 && key === keys[0]) return this.value(member, keys.slice(1));
    const call = nodes.callOf(member);
    if (call) return this.#eachItem(call, children(call, 'arguments'), key, keys);
    if (key === null) {
      if (keys.length > 0) this.value(member, keys.slice(1));
      return this.value(member, keys);
    }
    if (/^\d+$/.test(key)) return this.value(member, keys);
    if (keys.length === 0) this.#look(member, key, nodes.rewrap(member));
  }

  /** `use` is the expression or the pattern that gets the element's `key`. */
  #look(at: Path, key: string | null, use: Path): void {
    if (key === 'type') this.looks.push({ kind: 'element', at });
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

  #eachItem(call: Path, callbacks: readonly Path[], method: string | null, keys: Keys): void {
    for (const callback of callbacks) {
      const origins =
        callback.isFunction() || callback.isIdentifier() ? this.#originsOf(callback) : [];
      for (const origin of origins) {
        if (origin.kind !== 'node' || !origin.path.isFunction()) continue;
        const takesTwo = method === 'sort' || method === 'toSorted' || method === 'reduce';
        for (const param of children(origin.path, 'params').slice(0, takesTwo ? 2 : 1))
          this.#pattern(param, keys);
      }
    }
    if (!CONSUMING.has(method ?? '')) this.value(call, keys);
  }

  #pattern(target: Path, keys: Keys): void {
    if (target.isAssignmentPattern()) return this.#pattern(part(target, 'left'), keys);
    if (target.isRestElement()) return this.#pattern(part(target, 'argument'), keys);
    if (target.isArrayPattern()) {
      for (const item of children(target, 'elements')) if (item.node) this.#pattern(item, keys);
    } else if (target.isObjectPattern()) {
      const properties = children(target, 'properties');
      const named = properties.filter(({ node }) => keyOf(node) === keys[0]);
      for (const property of named) this.#pattern(part(property, 'value'), keys.slice(1));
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
      if (!binding) return this.#unseen(target);
      const uses = binding.scope.path.isProgram()
        ? this.tree.index.graph.referencesOf(binding)
        : binding.referencePaths;
      for (const use of uses) this.value(use, keys);
    }
  }

  /** Follows each `this[name]` of the class around a place. */
  #ownMember(place: Path, name: string | null, keys: Keys): void {
    const owner = place.findParent((each) => each.isClass());
    if (!owner || name === null) return this.#unseen(place);
    owner.traverse({ ThisExpression: (self) => this.value(self, [name, ...keys]) });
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
    if (!binding) return this.#unseen(fn);
    for (const use of this.tree.index.graph.referencesOf(binding)) this.value(use, keys);
  }

  #argument(call: Path, argument: Path, keys: Keys): void {
    const callee = nodes.unwrap(part(call, 'callee'));
    const args = children(call, 'arguments');
    const position = argument.key as number;
    for (const origin of this.#originsOf(callee)) {
      const name = origin.kind === 'package' && isReact(origin) ? origin.names.at(-1) : undefined;
      const method = nodes.isMember(callee) ? (keyOf(callee.node) ?? '') : '';
      if (name !== undefined) this.#reactCall(call, name, position, keys);
      else if (origin.kind === 'node' && origin.path.isFunction()) {
        const params = children(origin.path, 'params');
        const param =
          params[position + origin.args.length] ?? params.find((each) => each.isRestElement());
        if (param) this.#pattern(param, keys);
      } else if (COLLECTING.has(method) || method === 'bind') this.value(call, keys);
      else if (ADDING.has(method)) {
        if (method !== 'concat') this.#pattern(nodes.unwrap(part(callee, 'object')), keys);
        if (method === 'concat') this.value(call, keys);
      } else this.#unseen(args[position]!);
    }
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
        if (position === 0) this.looks.push({ kind: 'element', at: call });
        return this.value(call, keys);
      case 'map':
      case 'forEach':
        if (position > 0) return this.value(call, keys);
        return this.#eachItem(call, children(call, 'arguments').slice(1), name, keys);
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
        return this.#unseen(call);
    }
  }

  /** `keys` lead from the props of `holder` to the element. */
  #props(holder: Path, keys: Keys): void {
    const { tree } = this;
    const tag = nodes.tagOf(holder);
    if (nodes.isHostTag(tag.node)) return;
    const name = reactExportOf(tree.index.graph, tag);
    if (name === 'Fragment') return this.value(holder, []);
    if (TRANSPARENT.has(name ?? '')) return;
    const components = tree.componentsAt(holder);
    if (components) {
      const isNested = tree.index.isRenderer(holder) && keys[0] === 'runtimeProps';
      for (const component of components) this.#receive(component, isNested ? keys.slice(1) : keys);
      return;
    }
    const origins = this.#originsOf(tag);
    if (keys[0] !== 'children' || !origins.every(rendersChildren)) this.#unseen(holder);
  }

  #receive({ core, wrappers, migration }: Component, keys: Keys): void {
    if (wrappers.some(({ kind }) => kind === 'unknown')) this.#unseen(core);
    const constructor =
      core.isClass() && membersOf(core).find((each) => each.isClassMethod({ kind: 'constructor' }));
    if (core.isClass())
      core.traverse({ ThisExpression: (self) => this.value(self, ['props', ...keys]) });
    const param = children(constructor || core, 'params')[migration?.form === 'inline' ? 1 : 0];
    const uses = param && constructor ? bindingOf(param)?.referencePaths : undefined;
    if (uses) {
      const isForSuper = ({ parent }: Path): boolean =>
        'callee' in parent && parent.callee.type === 'Super';
      for (const use of uses) if (!isForSuper(use)) this.value(use, keys);
    } else if (param) this.#pattern(param, keys);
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

/** A context's provider, or a host element with styles, such as `styled.div`. */
function rendersChildren(origin: Origin): boolean {
  if (origin.kind !== 'package') return false;
  if (isReact(origin))
    return origin.names[0] === 'createContext' && origin.names.at(-1) !== 'Consumer';
  if (origin.specifier === RUNTIME) return origin.names[0] === 'IsographEnvironmentProvider';
  const wrapsComponent = origin.args.some(
    ({ path }) => path.listKey === 'arguments' && (path.isIdentifier() || nodes.isMember(path)),
  );
  return roleOfChain(origin, 'styles') !== undefined && !wrapsComponent;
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
