import { isKnownPackage } from '../../libraries/index.js';
import { bindingOf } from '../../modules/imports.js';
import { child, contains, keyOf, topStatementOf, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { Channel, Request } from '../types.js';
import type { Cell } from './cells.js';
import { isData } from './keys.js';
import type { Activation, Call, Closure, Data, Load } from './types.js';

export function startLoad(library: string, name: string, path: Path, from: Activation): Load {
  const entry = siteInComponent(path, from);
  return {
    library,
    name,
    path,
    component: from.component,
    entry,
    fetcher: null,
    local: false,
    responses: [],
  };
}

/** The call in a component's own code that led here, through any of the app's hooks. */
function siteInComponent(site: Path, from: Activation): Path | null {
  if (!from.component) return null;
  if (contains(from.component.core, site)) return site;
  return from.call && siteInComponent(from.call.site, from.call.from);
}

export function respond(load: Load, requests: () => readonly Request[], assumed = false): Data {
  const response = { load, requests, assumed };
  load.responses.push(response);
  return { kind: 'data', response, parent: null, way: [], children: new Map() };
}

/** The load that a request belongs to. One that no library runs is an effect's or a handler's own. */
export function loadOfRequest(library: string, call: Call): Load {
  const calls = [call];
  for (
    let { from } = call;
    from.call?.written && from.load === call.from.load;
    from = from.call.from
  )
    calls.push(from.call);
  // The calls that are written in the component, hook or thunk, as against those in its API client.
  const top = topStatementOf(calls.at(-1)!.site);
  const position = calls.findIndex(({ site }) => topStatementOf(site) === top);
  const { site } = calls[position]!;
  const name = position > 0 && !callsParameter(site) ? nameOfCallee(site) : nameOfFunction(site);
  const load = call.from.load ?? startLoad(library, name, site, call.from);
  const caller = calls.at(-1)!.from.component;
  if (!call.from.load && caller !== load.component) load.caller = caller;
  load.fetcher ??= (calls[position - 1] ?? call).from.closure?.path ?? null;
  return load;
}

/** The `run()` in `useAsync(run)` is no name for what is loaded. */
function callsParameter(site: Path): boolean {
  const callee = child(site, 'callee');
  const binding = callee && bindingOf(unwrap(callee));
  return binding?.kind === 'param' && binding.path.isIdentifier();
}

/** Each function that a store's definition makes starts a load of its own. */
export function loadOfAction({ scope, path }: Closure, call: Call): Load | undefined {
  const library = scope.call?.store;
  return library && !call.from.load
    ? startLoad(library, nameOfFunction(path), path, call.from)
    : undefined;
}

/** What a source gives. Where no request can be seen, behind a generated client say, it is data still. */
export function loaded(load: Load, values: Cell, requests: () => Request[] = () => []): Cell {
  values.agenda.whenIdle(() => {
    // What gives a function only makes a loader, as `loader(queryClient)` does.
    if (load.responses.length > 0 || values.has(({ kind }) => kind === 'closure')) return;
    load.local = values.has((value) => value.kind === 'package' && value.specifier === 'global');
    // An object that the app writes out may hold anything, such as the URL's parameters.
    const isWrittenOut = load.entry === null && values.has(({ kind }) => kind === 'holder');
    values.add(respond(load, requests, isWrittenOut));
  });
  return values;
}

/** These values, as a call hands them to a component. */
export function arriving(values: Cell, channel: Channel | null, { site, from }: Call): Cell {
  const path = siteInComponent(site, from) ?? site;
  return from.world.cell({ kind: 'arrival', channel, path }).take(values);
}

export function nameOfCallee(call: Path): string {
  const callee = child(call, 'callee');
  const node = callee && unwrap(callee).node;
  return (node?.type === 'Identifier' ? node.name : node && keyOf(node)) ?? nameOfFunction(call);
}

/** The name of the nearest function, variable or key that has this code in it. */
export function nameOfFunction(start: Path): string {
  let isInFunction = false;
  for (let path: Path | null = start; path; path = path.parentPath) {
    const { node } = path;
    isInFunction ||= path.isFunction() || !path.getFunctionParent();
    const name = 'id' in node && node.id?.type === 'Identifier' ? node.id.name : null;
    const keyed = node.type === 'AssignmentExpression' ? node.left : 'key' in node ? node : null;
    const key = keyed && keyOf(keyed);
    if (isInFunction && (name ?? key)) return (name ?? key)!;
  }
  return 'default';
}

/** What a promise resolves to. One from a package with no table may be a client's, so it may be data. */
export function awaited(values: Cell, site: Path, from: Activation): Cell {
  const result = from.world.union(values);
  values.each((value) => {
    if (value.kind !== 'package' || isKnownPackage(value.specifier)) return;
    from.world.agenda.whenIdle(() => {
      if (values.has(isData)) return;
      const load = from.load ?? startLoad(value.specifier, nameOfCallee(site), site, from);
      result.add(respond(load, () => [], !from.load));
    });
  });
  return result;
}
