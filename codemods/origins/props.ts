import type { Component } from '../components/types.js';
import { connectsOf } from '../components/wrappers.js';
import { importOf } from '../modules/imports.js';
import * as nodes from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { frameOf, type Frame } from './frames.js';
import { UNKNOWN, type Keys, type Origin, type Search } from './search.js';
import { isOwnProps, layersOf } from './wrappers.js';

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
  const layers = component && layersOf(index, component);
  const injected = (layers?.elements ?? [])
    .flatMap((element) => givenAt(search, element, keys, null, isOwnProps))
    .map(fromOutside);
  const fallback = [
    ...defaults.flatMap((object) => search.value(object, keys, null)),
    ...injected,
    ...(layers?.opaque.length ? UNKNOWN : []),
  ];
  if (entered) return [...fallback, ...givenAt(search, entered.site, keys, entered.caller)];
  if (!component || component.shared || component.otherUses.length > 0) return UNKNOWN;

  const given = component.sites.flatMap(({ element }) => givenAt(search, element, keys, null));
  const mayBeInjected =
    supplied.length > 0 ||
    component.wrappers.some(
      ({ kind }) => kind === 'unknown' || (kind === 'connect' && keys[0] === 'dispatch'),
    );
  const unseen =
    component.sites.length === 0 || (given.length + injected.length === 0 && mayBeInjected);
  if (unseen || component.migration || index.clonedProps.has(keys[0]!)) return UNKNOWN;
  return [...fallback, ...given.map(fromOutside)];
}

/** A value that a component's callers, wrappers or providers supply. */
export function fromOutside(origin: Origin): Origin {
  return origin.kind === 'unknown' ? origin : { ...origin, foreign: true };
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
  return isActionTable(search, mapDispatch)
    ? search.value(mapDispatch, keys, null).map(dispatched)
    : search.returned(mapDispatch, keys);
}

export function isActionTable(search: Search, mapDispatch: Path): boolean {
  return (
    importOf(mapDispatch)?.name === '*' ||
    search
      .afresh(mapDispatch, null)
      .some((each) => each.kind === 'node' && each.path.isObjectExpression())
  );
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
  isSkipped: (spread: Path) => boolean = () => false,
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
  const content = nodes.jsxChildrenOf(element);
  if (key === 'children' && content.length > 0) {
    return content.length === 1 ? search.value(content[0]!, rest, frame) : UNKNOWN;
  }
  for (const attribute of nodes.attributesOf(element).toReversed()) {
    const name = nodes.attributeName(attribute.node);
    const value = nodes.child(attribute, name === null ? 'argument' : 'value');
    if (name === key) return [...found, ...(value ? search.value(value, rest, frame) : [])];
    if (name === null && isSkipped(value!)) continue;
    if (name === null || (name === 'runtimeProps' && search.index.isRenderer(element))) {
      found.push(...search.value(value!, keys, frame));
    }
  }
  return found;
}
