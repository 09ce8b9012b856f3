import type { Binding } from '@babel/traverse';
import type { Component } from '../components/types.js';
import { connectsOf } from '../components/wrappers.js';
import { bindingOf, importOf } from '../modules/imports.js';
import * as nodes from '../syntax/nodes.js';
import { accessOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { frameOf, type Frame } from './frames.js';
import { UNKNOWN, type Keys, type Origin, type Search } from './search.js';

export interface PassedProp {
  readonly component: Component;
  readonly keys: Keys;
  /** Only one of the component's call sites was looked at. */
  readonly atOneSite: boolean;
}

/** What `props[keys[0]][keys[1]]…` may be, inside a component. */
export function propOrigins(
  search: Search,
  core: Path,
  keys: Keys,
  frame: Frame | null,
): readonly Origin[] {
  if (keys.length === 0) return UNKNOWN;
  const { index } = search;
  const component = index.componentAt(core.node);
  const entered = frameOf(frame, core.node);
  if (component) search.props.push({ component, keys, atOneSite: entered !== null });
  const supplied = component ? suppliedByConnect(search, component, keys) : [];
  if (supplied.some(({ kind }) => kind !== 'unknown')) return supplied;
  const defaults = component ? index.defaultPropsOf(component) : [];
  const fallback = defaults.flatMap((object) => search.value(object, keys, null));
  if (entered) return [...fallback, ...givenAt(search, entered.site, keys, entered.caller)];
  if (!component || component.shared || component.otherUses.length > 0) return UNKNOWN;

  const given = component.sites.flatMap(({ element }) => givenAt(search, element, keys, null));
  const mayBeInjected =
    supplied.length > 0 ||
    component.wrappers.some(
      ({ kind }) => kind === 'unknown' || (kind === 'connect' && keys[0] === 'dispatch'),
    );
  const unseen = component.sites.length === 0 || (given.length === 0 && mayBeInjected);
  if (unseen || component.migration || index.clonedProps.has(keys[0]!)) return UNKNOWN;
  return [...fallback, ...given.map((o) => (o.kind === 'node' ? { ...o, foreign: true } : o))];
}

/** An action creator, once it is bound to a store. */
export function dispatched(origin: Origin): Origin {
  if (origin.kind === 'node') return { ...origin, dispatched: true };
  return origin.kind === 'package'
    ? { kind: 'package', specifier: 'redux', names: ['dispatch'], calls: [], args: origin.args }
    : origin;
}

/** What the second argument of `connect` supplies: a function's result, or a table of action creators. */
export function boundActions(search: Search, mapDispatch: Path, keys: Keys): readonly Origin[] {
  const isTable =
    importOf(mapDispatch)?.name === '*' ||
    search
      .afresh(mapDispatch, null)
      .some((each) => each.kind === 'node' && each.path.isObjectExpression());
  return isTable
    ? search.value(mapDispatch, keys, null).map(dispatched)
    : search.returned(mapDispatch, keys);
}

function suppliedByConnect(search: Search, { wrappers }: Component, keys: Keys): readonly Origin[] {
  return wrappers
    .flatMap(connectsOf)
    .flatMap(({ options }) =>
      options
        .slice(0, 3)
        .flatMap((option, position) =>
          position === 1 ? boundActions(search, option, keys) : search.returned(option, keys),
        ),
    );
}

/** What one element gives as `props[keys[0]][keys[1]]…`. */
export function givenAt(
  search: Search,
  element: Path,
  keys: Keys,
  frame: Frame | null,
): readonly Origin[] {
  if (!element.isJSXElement()) {
    const [, props, ...content] = nodes.children(element, 'arguments');
    return keys[0] === 'children' && content.length > 0
      ? UNKNOWN
      : props
        ? search.value(props, keys, frame)
        : [];
  }
  const [key, ...rest] = keys;
  const found: Origin[] = [];
  let spreadsProps = false;
  const content = nodes.jsxChildrenOf(element);
  if (key === 'children' && content.length > 0) {
    return content.length === 1 ? search.value(content[0]!, rest, frame) : UNKNOWN;
  }
  for (const attribute of nodes.attributesOf(element).toReversed()) {
    const name = nodes.attributeName(attribute.node);
    const value = nodes.child(attribute, name === null ? 'argument' : 'value');
    if (name === key) {
      const own = value ? search.value(value, rest, frame) : [];
      // A spread that can't be followed is data from a store or a server, which holds no functions.
      const isFunction =
        own.length > 0 && own.every((origin) => origin.kind === 'node' && origin.path.isFunction());
      return [
        ...found.filter((origin) => !isFunction || origin.kind === 'node' || spreadsProps),
        ...own,
      ];
    }
    spreadsProps ||= name === null && mayBeProps(value!);
    if (name === null || (name === 'runtimeProps' && search.index.isRenderer(element))) {
      found.push(...search.value(value!, keys, frame));
    }
  }
  return found;
}

/** Whether a spread passes on props, whole or in part, and not the fields of some data. */
function mayBeProps(spread: Path, seen = new Set<Binding>()): boolean {
  const { base, keys } = accessOf(spread);
  if (keys.length > 0) return isKeyOfProps(keys.at(-1)!);
  const binding = bindingOf(base);
  if (!binding || seen.has(binding)) return true;
  seen.add(binding);
  const name = binding.path.getBindingIdentifierPaths()[binding.identifier.name];
  const declared = name?.parentPath?.isAssignmentPattern() ? name.parentPath : name;
  const parent = declared?.parentPath;
  if (parent?.isObjectProperty()) return isKeyOfProps(nodes.keyOf(parent.node) ?? 'props');
  if (parent?.isArrayPattern()) return false;
  if (parent?.isVariableDeclarator()) {
    const init = nodes.child(parent, 'init');
    return !!init && mayBeProps(init, seen);
  }
  // The first parameter of `posts.map(…)`'s callback is an item.
  const call = parent?.isFunction() && parent.listKey === 'arguments' ? parent.parentPath : null;
  return !call || !['map', 'flatMap'].includes(nodes.keyOf(nodes.part(call, 'callee').node) ?? '');
}

function isKeyOfProps(key: string): boolean {
  return key === 'props' || key.endsWith('Props');
}
