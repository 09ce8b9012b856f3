/**
 * To list a source, it is enough to see some of its reads. To swap it, all must be seen. So these
 * models add to those of `sources/`, and note each value that goes where none can follow.
 */
import { roleOfExport } from '../../libraries/index.js';
import { MIGRATE, RUNTIME } from '../../modules/imports.js';
import { packageExportOf } from '../../modules/packages.js';
import { libraryModels } from '../../sources/plumbing/index.js';
import { callBack } from '../../sources/values/calls.js';
import type { Cell } from '../../sources/values/cells.js';
import { render } from '../../sources/values/elements.js';
import { evaluate } from '../../sources/values/expressions.js';
import { get, isCallable, isData, objectOf, partOf } from '../../sources/values/keys.js';
import type { Call, Data, Package, Value } from '../../sources/values/types.js';
import type { Libraries } from '../../sources/values/world.js';
import { child, keyOf, rewrap, unwrap } from '../../syntax/nodes.js';
import { globalNameOf } from '../../syntax/references.js';
import { interceptorsOf } from '../clients.js';
import { FieldReader, type Tracing } from './client-fields.js';
import { callFunction } from './functions.js';
import { put } from '../../sources/plumbing/query-cache.js';

const TANSTACK = new Set(['@tanstack/react-query', 'react-query']);
const CACHE_READERS = new Set(['getQueryData']);
const CACHE_WRITERS = new Set(['setQueryData', 'setQueriesData']);
/** They hand their argument on, or store it where the caller's own code reads it. */
const CARRIERS = /^(Promise\.(resolve|reject|all|race|any)|Object\.freeze|Array\.of)$/;

/** `sent` gets the response to each call of an HTTP client. */
export function createModels(tracing: Tracing, sent: Map<Data, Call>): Libraries {
  return {
    knows: (specifier, way) =>
      libraryModels.knows(specifier, way) ||
      ((specifier === MIGRATE || specifier === RUNTIME) && /^\w+$/.test(way)),

    call(callee, call) {
      const way = callee.way || 'default';
      if (callee.specifier === MIGRATE) return callOwn(way, call, tracing);
      const result = libraryModels.call(callee, call);
      if (!result) return callUnmodelled(callee, call, tracing);
      if (roleOfExport(callee.specifier, way, 'request'))
        return respond(result, call, tracing, sent);
      if (roleOfExport(callee.specifier, way, 'query'))
        return withError(withMutate(result, call), call, tracing);
      const isCounted = keyOf(rewrap(call.site).parent) === 'length';
      if (way === 'Object.keys' && !isCounted) tracing.log.escape(call, ownData(call), 'passed');
      return result;
    },

    render(tag, element, call) {
      const { world } = call.from;
      const props = world.of(element.props);
      if (tag.specifier === MIGRATE) new FieldReader(call, tracing).render(props);
      else if (tag.specifier === RUNTIME && tag.way === 'KeepState')
        render({ ...element, tag: get(world, props, 'of') }, call);
      else libraryModels.render(tag, element, call);
    },
  };
}

function callOwn(way: string, call: Call, tracing: Tracing): Cell {
  const reader = new FieldReader(call, tracing);
  switch (way) {
    case 'useMigrationField':
      return reader.read();
    case 'withLegacyData':
      return reader.adapt();
    case 'legacyRecordOf':
      return reader.handBack();
    default:
      return call.from.world.cell();
  }
}

function respond(result: Cell, call: Call, { log }: Tracing, sent: Map<Data, Call>): Cell {
  const { world } = call.from;
  for (const value of result.values.keys()) if (isData(value)) sent.set(value, call);
  // The first argument is the URL, or else it has the body under `data`.
  const first = world.only(call.args[0], ({ kind }) => kind === 'holder');
  const options = world.union(...call.args.slice(1));
  const addressless = objectOf(world, {}, options);
  log.send(call, world.union(get(world, first, 'data'), addressless));
  const request = { path: call.site, frame: call.from.frame };
  // An interceptor that sends a request, to try again say, would otherwise run itself without end.
  const onFailure = log.rejections.leadTo(call)
    ? []
    : interceptorsOf(world.index, request, 'failure');
  for (const interceptor of onFailure) {
    const error = log.rejections.intercepted(world, call);
    callBack(evaluate(world.top, interceptor), call, [error]);
  }
  return interceptorsOf(world.index, request, 'response').reduce(
    (response, interceptor) => callBack(evaluate(world.top, interceptor), call, [response]),
    result,
  );
}

/** The server's objects whose keys an argument has, as against those that it holds. */
function ownData({ args, from: { world } }: Call): Cell {
  const objects = world.union(args[0]);
  objects.each((value) => value.kind === 'holder' && objects.take(value.spreads));
  return world.only(objects, isData);
}

/** SWR's bound `mutate`. */
function withMutate(result: Cell, { from: { world } }: Call): Cell {
  const results = world.only(result, ({ kind }) => kind === 'holder');
  const mutate = world.fn((call) => void put(get(world, results, 'data'), call.args[0], call));
  return world.union(
    result,
    world.native({ get: (key) => (key === 'mutate' ? mutate : undefined) }),
  );
}

/** A query's `error`, which its `onError` gets too. */
function withError(result: Cell, call: Call, { log }: Tracing): Cell {
  const { world } = call.from;
  const error = log.failure(world, call.site);
  const options = world.only(world.union(...call.args), ({ kind }) => kind === 'holder');
  callBack(get(world, options, 'onError'), call, [error]);
  return world.union(result, world.native({ get: (key) => (key === 'error' ? error : undefined) }));
}

/** Undefined leaves the result to the interpreter, which takes it to be much like the arguments. */
function callUnmodelled({ specifier }: Package, call: Call, tracing: Tracing): Cell | undefined {
  const {
    site,
    args,
    from: { world },
  } = call;
  const { log } = tracing;
  const callee = child(site, 'callee');
  const global = callee && globalNameOf(callee);
  const exported = global
    ? { specifier: 'global', name: global }
    : callee && packageExportOf(world.index.graph, callee);
  const name = exported?.name ?? (callee && keyOf(unwrap(callee).node)) ?? '';

  if (name === 'useRouteError')
    return log.rejections.create(world, ({ load }) => load.library === 'React Router');
  if (TANSTACK.has(specifier)) {
    if (name === 'QueryCache') {
      const error = log.rejections.create(world, ({ load }) => load.library === 'TanStack Query');
      callBack(get(world, args[0], 'onError'), call, [error]);
    }
    if (name === 'useMutation') return mutationOf(call);
    if (CACHE_READERS.has(name)) return log.queryCache.read(call);
    if (CACHE_WRITERS.has(name)) log.queryCache.write(call);
    return undefined;
  }
  if (specifier === 'swr' && name === 'mutate') return void log.queryCache.write(call);
  if (specifier === 'react' && name === 'useSyncExternalStore') return callBack(args[1], call);
  if (global === 'JSON.parse') return bodyOf(call);
  if (global === 'JSON.stringify') {
    log.send(call, world.union(...args));
    return world.cell();
  }
  const role = exported && roleOfExport(exported.specifier, name, 'function');
  const result = role ? callFunction(role, call, log) : undefined;
  if (result || CARRIERS.test(global ?? '')) return result;
  log.escape(call, world.union(...args), 'passed');
  // A package may hand out what a callback returns. A timer or a wrapper does not.
  const isCallback = (value: Value): boolean =>
    value.kind === 'closure' &&
    value.path.isFunction() &&
    !world.index.componentAt(value.path.node);
  if (specifier !== 'global' && role?.does !== 'forward')
    log.escape(call, callBack(world.only(world.union(...args), isCallback), call), 'passed');
  return undefined;
}

/** `JSON.parse(await response.text())` */
function bodyOf({ args: [given], from: { world } }: Call): Cell {
  const body = world.cell();
  given?.each((value) => {
    const parsed =
      isData(value) && value.way.at(-1) === 'text()' && partOf(value.parent!, 'json()');
    if (parsed) body.add(parsed);
  });
  return body;
}

function mutationOf({ args, from: { world } }: Call): Cell {
  const options = world.union(...args);
  const mutate = world.fn((call) => {
    const [variables = world.cell(), own] = call.args;
    const run = (option: string, ...given: Cell[]): Cell =>
      callBack(get(world, world.union(options, own), option), call, given);
    const context = run('onMutate', variables);
    const result = run('mutationFn', variables);
    result.take(callBack(world.only(args[0], isCallable), call, [variables]));
    run('onSuccess', result, variables, context);
    run('onError', world.cell(), variables, context);
    run('onSettled', result, world.cell(), variables, context);
    return result;
  });
  return objectOf(world, { mutate, mutateAsync: mutate });
}
