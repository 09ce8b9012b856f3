import type { ComponentIndex } from '../../components/index.js';
import { existingRoots } from '../../components/roots.js';
import type { Component } from '../../components/types.js';
import { connectsOf } from '../../components/wrappers.js';
import { boundActions } from '../../origins/props.js';
import { roleOf } from '../../origins/roles.js';
import { Search, type Keys } from '../../origins/search.js';
import * as nodes from '../../syntax/nodes.js';
import { children, part } from '../../syntax/nodes.js';
import { pathsIn } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';
import { mayWrite } from '../requests.js';
import { queryDefaultsOf } from '../requests/app-wide.js';
import { describeForm } from '../requests/clients.js';
import { keyOfRequest, type Effect } from '../requests/effects.js';
import { lookUp, valuesOf } from '../requests/values.js';
import { Walk } from '../requests/walk.js';
import type { Request } from '../types.js';
import { namesOf, namesOfDispatch } from './names.js';
import { callablesOf, callsRole, effectAround, referencesIn } from './places.js';
import { changesAmong, reactionsAmong, sequelOf } from './sequel.js';
import type { Operation } from './types.js';

const operationsByIndex = new WeakMap<ComponentIndex, Map<Component, readonly Operation[]>>();

/** What a component does to the server and to the app's state, in the order of its source. */
export function operationsOf(index: ComponentIndex, component: Component): readonly Operation[] {
  if (!operationsByIndex.has(index)) operationsByIndex.set(index, new Map());
  const known = operationsByIndex.get(index)!;
  if (!known.has(component)) known.set(component, findOperations(index, component));
  return known.get(component)!;
}

/**
 * Those of the components of a page, of which the top one comes first. A function that a parent
 * gives a child is the parent's, since the child may get others on other pages.
 */
export function operationsAmong(
  index: ComponentIndex,
  components: readonly Component[],
): Operation[] {
  const all = components.flatMap((component) => operationsOf(index, component));
  const isOwn = ({ component, handedDown }: Operation): boolean =>
    handedDown.length === 0 || component === components[0];
  const listed = new Set(all.filter(isOwn).flatMap(sentBy));
  // Where a function is no attribute by itself, only its call shows it.
  const isHiddenAbove = ({ handedDown }: Operation): boolean =>
    handedDown.some(({ component, keys }) => component === components[0] || keys.length > 1);
  return all.filter(
    (each) => isOwn(each) || (isHiddenAbove(each) && sentBy(each).some((key) => !listed.has(key))),
  );
}

function sentBy({ reads, writes, unknowns }: Operation): string[] {
  return [...reads, ...writes, ...unknowns].map(({ call }) => String(nodes.idOf(call.node)));
}

function findOperations(index: ComponentIndex, component: Component): Operation[] {
  const { core } = component;
  const found: Operation[] = [];
  const add = (path: Path, effects: readonly Effect[]): void => {
    if (effects.length > 0) found.push(describe(index, component, path, effects));
  };
  const addReference = (path: Path): void => {
    const walk = new Walk(index, core);
    walk.invoke({ path, frame: null });
    add(path, walk.effects);
  };
  const places = pathsIn(
    core,
    ({ type }) =>
      type === 'CallExpression' || type === 'OptionalCallExpression' || type === 'JSXElement',
  );
  for (const path of places) {
    if (found.some((outer) => isPartOf(index, path, outer))) continue;
    if (path.isJSXElement()) {
      add(nodes.tagOf(path), submitsOf(index, path));
      // The queries call a default function, each with its own key.
      if (!queryDefaultsOf(index, nodes.tagOf(path)))
        callablesOf(index, path).forEach(addReference);
      continue;
    }
    const { effects, isFollowed } = run(index, path, core);
    add(path, effects);
    if (!isFollowed) children(path, 'arguments').flatMap(referencesIn).forEach(addReference);
  }
  return found.filter((operation) => !isRunByMutation(index, operation, found));
}

function run(
  index: ComponentIndex,
  path: Path,
  core: Path,
): { effects: Effect[]; isFollowed: boolean } {
  const walk = new Walk(index, core);
  const isFollowed = walk.call({ path, frame: null });
  if (walk.effects.some(({ kind }) => kind === 'dispatch')) {
    // The request may be in the action, as a promise or as its awaited result.
    const whole = new Walk(index, core);
    whole.evaluate({ path, frame: null });
    return { effects: whole.effects, isFollowed };
  }
  const effect = walk.effects.length === 0 ? effectAround(index, path) : null;
  if (!effect) return { effects: walk.effects, isFollowed };
  // An effect also loads through the functions that are declared beside it.
  const wider = new Walk(index, effect);
  wider.call({ path, frame: null });
  return {
    effects: wider.effects.filter(
      (each) => kindOf(each) === 'reads' || kindOf(each) === 'unknowns',
    ),
    isFollowed,
  };
}

/** An action is part of its dispatch, and a query's function of the query. */
function isPartOf(index: ComponentIndex, path: Path, outer: Operation): boolean {
  if (!nodes.isCall(outer.path) || !nodes.contains(outer.path, path)) return false;
  const isInCallback = path.getFunctionParent() !== outer.path.getFunctionParent();
  return isInCallback
    ? callsRole(index, outer.path, 'loading')
    : outer.changes.some(({ does }) => does === 'dispatch');
}

/** What is in a mutation's options belongs to the call that starts the mutation. */
function isRunByMutation(
  index: ComponentIndex,
  { path }: Operation,
  all: readonly Operation[],
): boolean {
  return all.some((other) => {
    if (other.path === path || other.writes.length === 0) return false;
    const callee = nodes.isCall(other.path) ? part(other.path, 'callee') : other.path;
    return valuesOf(index, { path: callee, frame: null }).some(
      (origin) =>
        origin.kind === 'package' &&
        !!roleOf(origin, 'trigger') &&
        nodes.contains(origin.calls[0]!.site, path),
    );
  });
}

function submitsOf(index: ComponentIndex, element: Path): Effect[] {
  const tag = nodes.tagOf(element);
  if (!nodes.attributeOf(element, 'method')) return [];
  const isForm = nodes.isHostTag(tag.node)
    ? tag.isJSXIdentifier({ name: 'form' }) && !nodes.attributeOf(element, 'onSubmit')
    : valuesOf(index, { path: tag, frame: null }).some((each) => roleOf(each, 'submit'));
  return isForm ? describeForm(index, element).map((request) => ({ kind: 'submit', request })) : [];
}

function kindOf(effect: Effect): 'reads' | 'writes' | 'unknowns' | null {
  switch (effect.kind) {
    case 'request':
      return effect.loads || !mayWrite(effect.request) ? 'reads' : 'writes';
    case 'submit':
      return mayWrite(effect.request) ? 'writes' : null;
    case 'unseen':
      return ({ mutation: 'writes', query: 'reads', awaited: 'unknowns' } as const)[effect.sign];
    default:
      return null;
  }
}

function describe(
  index: ComponentIndex,
  component: Component,
  path: Path,
  effects: readonly Effect[],
): Operation {
  const { graph } = index;
  const { core } = component;
  const requests = (kind: ReturnType<typeof kindOf>): Request[] => {
    const all = effects.flatMap((each) =>
      'request' in each && kindOf(each) === kind ? each.request : [],
    );
    return [...new Map(all.map((request) => [keyOfRequest(request), request])).values()];
  };
  const isCall = nodes.isCall(path);
  const { values, props } = lookUp(index, {
    path: isCall ? part(path, 'callee') : path,
    frame: null,
  });
  const [prop] = props;
  const isBound = !!prop && isSuppliedByWrapper(index, prop.component, prop.keys);
  const isDispatch =
    isCall &&
    values.some((each) => roleOf(each, 'dispatch')) &&
    (!prop || prop.keys.join() === 'dispatch');
  const effect = effectAround(index, path);
  const isHook =
    isCall &&
    path.getFunctionParent()?.node === core.node &&
    nodes.rewrap(path).parent.type !== 'JSXAttribute';
  const lastWrite = effects.findLastIndex(
    (each) => kindOf(each) === 'writes' || kindOf(each) === 'unknowns',
  );
  const isRouted = effects.some(({ kind }) => kind === 'submit');
  let after: Operation['after'] | undefined;
  return {
    component,
    path,
    ...(isDispatch ? namesOfDispatch(graph, path) : namesOf(graph, path)),
    effect,
    isAutomatic: effect !== null || isHook,
    handedDown: prop?.component === component && !isBound && !isDispatch ? props : [],
    reads: requests('reads'),
    writes: requests('writes'),
    unknowns: requests('unknowns'),
    changes: changesAmong(effects),
    // Most operations only set some state, and nobody asks what follows them.
    get after() {
      const argument = nodes.rewrap(path);
      const call = isCall ? path : argument.listKey === 'arguments' ? argument.parentPath : null;
      return (after ??= [
        ...(lastWrite < 0 ? changesAmong(effects) : reactionsAmong(effects.slice(lastWrite + 1))),
        ...(isRouted ? [{ does: 'reload' } as const] : []),
        ...(call && !isHook ? sequelOf(index, call, core) : []),
      ]);
    },
  };
}

/** Whether `connect` binds a prop, on the component or on the root that `apply` put around it. */
function isSuppliedByWrapper(index: ComponentIndex, component: Component, keys: Keys): boolean {
  const root = existingRoots(index).find(({ view }) => view === component);
  return [...component.wrappers, ...(root?.component.wrappers ?? [])]
    .flatMap(connectsOf)
    .flatMap(({ options }) => options[1] ?? [])
    .some((actions) =>
      boundActions(new Search(index), actions, keys).some(({ kind }) => kind !== 'unknown'),
    );
}
