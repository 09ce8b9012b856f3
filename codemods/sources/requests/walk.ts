import type * as t from '@babel/types';
import type { ComponentIndex } from '../../components/index.js';
import type { Known } from '../../libraries/index.js';
import type { KeyedCall, TriggerRole } from '../../libraries/roles/writes.js';
import { isImport, REQUESTS } from '../../modules/imports.js';
import type { Argument, Frame } from '../../origins/frames.js';
import { roleOf } from '../../origins/roles.js';
import type { Origin, PackageOrigin } from '../../origins/search.js';
import * as nodes from '../../syntax/nodes.js';
import { child, children, part } from '../../syntax/nodes.js';
import { fileOf, type Path } from '../../syntax/source.js';
import { defaultFetchersOf, queryContextOf } from './app-wide.js';
import { argumentsOf, callFrame, isWaitedFor, makerOf, methodOf } from './calls.js';
import { describeRequests, describeSubmit, requestsSentBy } from './clients.js';
import { distinct, type Effect } from './effects.js';
import { endpointCalledBy, type EndpointCall } from './endpoints.js';
import { stringsMappedBy } from './given.js';
import { unseenRequestsOf } from './unseen.js';
import { valuesOf } from './values.js';

type FunctionOrigin = Extract<Origin, { kind: 'node' }>;
/** Null when nothing is known of them. */
type Arguments = readonly Argument[] | null;

/** After this many entries in one walk, a function is followed once more, with unknown arguments. */
const MOST_ENTRIES = 24;
/** How deep in an object of options a callback is looked for. */
const OPTION_DEPTH = 3;

/** What these return is data, which calls nothing. */
const GIVE_DATA = ['dispatch', 'loading', 'store-read'] as const;

const callsByNode = new WeakMap<t.Node, readonly Path[]>();
const effectsByIndex = new WeakMap<ComponentIndex, Map<t.Node, readonly Effect[]>>();

/** The calls that evaluating some code makes itself, each after those in its callee and arguments. */
function callsIn(code: Path): readonly Path[] {
  let calls = callsByNode.get(code.node);
  if (!calls) {
    const inner = code.isFunction() || code.isClass() ? [] : nodes.partsOf(code);
    calls = inner.filter(({ node }) => node).flatMap(callsIn);
    if (nodes.isCall(code)) calls = [...calls, code];
    if (code.isBlockStatement()) callsByNode.set(code.node, calls);
  }
  return calls;
}

/** Follows code into all that it may call. Each method adds to `effects`. */
export class Walk {
  readonly #effects: Effect[] = [];
  /** The effects of the functions that do the same whoever calls them. */
  readonly #settled: Map<t.Node, readonly Effect[]>;
  readonly #entries = new Map<t.Node, number>();
  readonly #running = new Set<t.Node>();
  /** How often the walk has stopped short, which makes what it found unfit for other walks. */
  #cuts = 0;
  #leftOut: Path | null;

  /** The functions inside `leftOut` are followed only where a query or a mutation runs them. */
  constructor(
    readonly index: ComponentIndex,
    leftOut: Path | null = null,
  ) {
    if (!effectsByIndex.has(index)) effectsByIndex.set(index, new Map());
    this.#settled = effectsByIndex.get(index)!;
    this.#leftOut = leftOut;
  }

  get effects(): Effect[] {
    return distinct(this.#effects);
  }

  evaluate({ path, frame }: Argument): void {
    for (const call of callsIn(path)) {
      const site = { path: call, frame };
      if (!this.call(site)) for (const argument of argumentsOf(call, frame)) this.invoke(argument);
    }
  }

  /** Makes one call. False when that doesn't tell what becomes of the functions that it is given. */
  call(site: Argument): boolean {
    const args = argumentsOf(site.path, site.frame);
    const callee = nodes.unwrap(part(site.path, 'callee'));
    // It gives its client back, and calls nothing.
    if (isImport(callee, REQUESTS, 'viaGraphQL')) return true;
    const strings = args[0] && !args[0].path.isFunction() && stringsMappedBy(site.path);
    if (strings) {
      for (const path of strings) this.invoke(args[0]!, [{ path, frame: site.frame }]);
      return true;
    }
    const callees = valuesOf(this.index, { path: callee, frame: site.frame });
    const followed = callees.map((each) => this.#run(each, site, args, false, 0));
    this.#effects.push(...unseenRequestsOf(this.index, site, callees));
    if (methodOf(site.path) === 'setState' && part(callee, 'object').isThisExpression())
      this.#effects.push({ kind: 'update', does: 'set-state' });
    // `save.call(this)`, and `save.apply(this, args)`
    if (['call', 'apply'].includes(methodOf(site.path) ?? ''))
      this.invoke({ path: part(callee, 'object'), frame: site.frame });
    return followed.length > 0 && followed.every(Boolean);
  }

  /** Calls the functions that a value is or holds. */
  invoke(value: Argument, args: Arguments = null, depth = 0): void {
    if (depth > OPTION_DEPTH) return;
    const path = value.path.isSpreadElement() ? part(value.path, 'argument') : value.path;
    for (const origin of valuesOf(this.index, { path, frame: value.frame })) {
      if (origin.kind === 'node' && origin.path.isObjectExpression()) {
        for (const property of children(origin.path, 'properties')) {
          const option = child(property, 'value') ?? property;
          this.invoke({ path: option, frame: origin.frame }, null, depth + 1);
        }
      } else if (origin.kind === 'node' && origin.path.isArrayExpression()) {
        // A menu's items at the top of a file. Inside a function, a list is more often a hook's dependencies.
        const items = origin.path.getFunctionParent() ? [] : children(origin.path, 'elements');
        for (const item of items)
          if (item.node) this.invoke({ path: item, frame: null }, null, depth + 1);
      } else if (
        origin.kind !== 'node' ||
        origin.path.node === path.node ||
        !this.index.componentAt(origin.path.node)
      ) {
        this.#run(origin, value, args, true, depth);
      }
    }
  }

  /** Whether it has dealt with the arguments. */
  #run(callee: Origin, site: Argument, args: Arguments, isHanded: boolean, depth: number): boolean {
    if (callee.kind === 'package') return this.#callPackage(callee, site, args, depth);
    if (callee.kind === 'setter')
      this.#effects.push({ kind: 'update', does: 'set-state', holder: callee.call.node });
    if (callee.kind !== 'node' || !callee.path.isFunction()) return false;
    if (this.#leftOut && nodes.contains(this.#leftOut, callee.path)) {
      this.#cuts++;
      return false;
    }
    if (isServerFunction(callee.path)) {
      const request = { call: site.path, method: 'POST', url: null };
      this.#effects.push({ kind: 'unseen', request, sign: 'mutation' });
    }
    this.#enter(callee, site, args, isHanded || !!callee.dispatched);
    if (callee.dispatched) this.#effects.push({ kind: 'dispatch' });
    return true;
  }

  #callPackage(callee: PackageOrigin, site: Argument, args: Arguments, depth: number): boolean {
    const requests = requestsSentBy(this.index, callee, site.path, args);
    for (const request of requests ?? [])
      this.#effects.push({ kind: 'request', request, loads: false });
    if (requests || roleOf(callee, 'deferring')) return true;

    if (roleOf(callee, 'plumbing')?.kind === 'saga-call' && args?.[0]) {
      this.invoke(args[0], args.slice(1));
      return true;
    }
    const update = roleOf(callee, 'update');
    if (update || roleOf(callee, 'dispatch')) {
      // A thunk that `connect` has bound keeps the function that it was made from.
      if (!update && callee.calls.length === 0) for (const made of callee.args) this.invoke(made);
      for (const argument of args ?? []) {
        if (!update) this.evaluate(argument);
        this.invoke(argument);
      }
      const setsCache = update?.data !== undefined && !!args?.[update.data];
      this.#effects.push(
        update
          ? { kind: 'update', does: setsCache ? 'set-cache' : update.does }
          : { kind: 'dispatch' },
      );
      return true;
    }
    const loading = roleOf(callee, 'loading');
    const trigger = roleOf(callee, 'trigger');
    const submit = roleOf(callee, 'submit');
    const endpoint = endpointCalledBy(this.index, callee);
    if (loading) this.#load(site, () => this.#runQuery(site, args ?? [], loading));
    else if (trigger) this.#trigger(callee, trigger, site, args);
    else if (endpoint) this.#callEndpoint(endpoint, site);
    else if (submit) {
      for (const request of describeSubmit(this.index, site.path, args?.[submit.options ?? 0]))
        this.#effects.push({ kind: 'submit', request });
    } else {
      this.#callMade(callee, depth);
      return false;
    }
    return true;
  }

  /** What `debounce(save)` gives may call `save`, and so may the `save` of `make({ save })`. */
  #callMade(made: PackageOrigin, depth: number): void {
    const { names, calls } = made;
    const maker = calls.at(-1);
    const keys = names.slice(maker?.after);
    if (!maker || keys.length > 1 || this.#running.has(maker.site.node)) return;
    if (isWaitedFor(maker.site) || GIVE_DATA.some((is) => roleOf(makerOf(made), is))) return;
    if (roleOf(makerOf(made), 'plumbing')?.kind === 'saga-call') return;
    this.#running.add(maker.site.node);
    const given = calls.filter(({ after }) => after === maker.after).flatMap(({ args }) => args);
    for (const argument of given) {
      if (keys.length === 0) this.invoke(argument, null, depth);
      else this.#invokeAt(argument, keys[0]!);
    }
    this.#running.delete(maker.site.node);
  }

  #invokeAt(options: Argument, key: string, args: Arguments = null): void {
    for (const value of valuesOf(this.index, options, [key]))
      if (value.kind === 'node') this.invoke(value, args);
  }

  #trigger({ calls }: PackageOrigin, role: TriggerRole, site: Argument, args: Arguments): void {
    const [first, ...later] = calls.map((call) => call.args);
    const { node } = calls[0]!.site;
    if (this.#running.has(node)) return;
    this.#running.add(node);
    this.#mutate(site, () => {
      if (role.option && first![0]) this.#invokeAt(first![0], role.option);
      else this.#runOptions(first!, role.keyed);
      this.#runOptions([...later.flat(), ...(args?.slice(1) ?? [])]);
    });
    if (role.then) this.#effects.push({ kind: 'update', does: role.then });
    this.#running.delete(node);
  }

  #callEndpoint(endpoint: EndpointCall, site: Argument): void {
    if (!('requests' in endpoint)) {
      if (endpoint.kind !== 'nothing') this.#effects.push({ kind: 'update', does: endpoint.kind });
      return;
    }
    const send = (): void => {
      for (const request of endpoint.requests)
        this.#effects.push({ kind: 'request', request, loads: false });
      this.#runOptions(endpoint.functions);
    };
    if (endpoint.kind === 'query') this.#load(site, send);
    else this.#mutate(site, send);
    if (endpoint.invalidates) this.#effects.push({ kind: 'update', does: 'invalidate' });
  }

  #runOptions(options: readonly Argument[], keyed?: KeyedCall): void {
    const leftOut = this.#leftOut;
    this.#leftOut = null;
    options.forEach((option, position) => {
      if (position !== keyed?.key)
        this.invoke(option, position === keyed?.fetcher ? [options[keyed.key]!] : null);
    });
    this.#leftOut = leftOut;
  }

  /** With a key and no function of its own, it has the one that the app gives all its queries. */
  #runQuery(site: Argument, args: readonly Argument[], { keyed, library }: Known<'loading'>): void {
    const effects = this.#collect(() => {
      this.#runOptions(args, keyed);
      if (!args[0] || this.#hasFetcher(args)) return;
      const given = keyed ? args[0] : queryContextOf(this.index, args[0]);
      for (const fetcher of defaultFetchersOf(this.index, library))
        this.#run(fetcher, site, [given], false, 0);
    });
    const key = keyed && args[keyed.key];
    if (key && !effects.some((effect) => 'request' in effect)) {
      for (const request of describeRequests(this.index, site.path, { url: 0 }, [key]))
        if (request.url?.includes('/')) effects.push({ kind: 'request', request, loads: true });
    }
    this.#effects.push(...effects);
  }

  /** What can't be seen may be one. */
  #hasFetcher([first, second]: readonly Argument[]): boolean {
    const options = [first, second].flatMap((each) => (each ? valuesOf(this.index, each) : []));
    const isObject = (value: Origin): value is FunctionOrigin =>
      value.kind === 'node' && value.path.isObjectExpression();
    if (second && !valuesOf(this.index, second).every(isObject)) return true;
    return options
      .filter(isObject)
      .some((each) =>
        ['queryFn', 'fetcher'].some((key) => valuesOf(this.index, each, [key]).length > 0),
      );
  }

  /** A query reads even where its request can't be found. */
  #load(site: Argument, run: () => void): void {
    const effects = this.#collect(run);
    if (!effects.some((effect) => 'request' in effect))
      effects.push({
        kind: 'unseen',
        request: { call: site.path, method: null, url: null },
        sign: 'query',
      });
    for (const effect of effects) {
      if (effect.kind === 'request') this.#effects.push({ ...effect, loads: true });
      else if (effect.kind === 'unseen') this.#effects.push({ ...effect, sign: 'query' });
      else this.#effects.push(effect);
    }
  }

  /**
   * A mutation writes even where its request can't be found. Its options may be written in any
   * order, and its callbacks still follow the request.
   */
  #mutate(site: Argument, run: () => void): void {
    const effects = this.#collect(run);
    const sent = effects.filter(
      (effect) =>
        effect.kind === 'request' || (effect.kind === 'unseen' && effect.sign === 'mutation'),
    );
    const request = { call: site.path, method: null, url: null };
    if (sent.length === 0) this.#effects.push({ kind: 'unseen', request, sign: 'mutation' });
    const isRead = (effect: Effect): boolean =>
      effect.kind === 'request' && effect.request.method === 'GET';
    this.#effects.push(
      ...sent.toSorted((a, b) => Number(isRead(a)) - Number(isRead(b))),
      ...effects.filter((effect) => !('request' in effect)),
    );
  }

  #collect(run: () => void): Effect[] {
    const start = this.#effects.length;
    run();
    return distinct(this.#effects.splice(start));
  }

  /** `callsResult` is for a thunk, which is a function that its creator returns. */
  #enter(fn: FunctionOrigin, site: Argument, args: Arguments, callsResult: boolean): void {
    const { node } = fn.path;
    const entries = this.#entries.get(node) ?? 0;
    const settled = fn.frame === null ? this.#settled.get(node) : undefined;
    if (!settled && (this.#running.has(node) || entries >= MOST_ENTRIES)) this.#cuts++;
    if (!settled && (this.#running.has(node) || entries > MOST_ENTRIES)) return;
    const given = args && entries < MOST_ENTRIES ? [...fn.args, ...args] : null;
    const entered = callFrame(fn.path, site, given, fn.frame);
    let readsArguments = false;
    const frame: Frame = {
      ...entered,
      get args() {
        readsArguments = true;
        return entered.args;
      },
    };
    const wasRunning = this.#running.has(node);
    this.#running.add(node);
    if (settled) this.#effects.push(...settled);
    else {
      this.#entries.set(node, entries + 1);
      const cuts = this.#cuts;
      // The props of a component come from its call sites.
      const isComponent = !!this.index.componentAt(node) && !args;
      const body = { path: part(fn.path, 'body'), frame: isComponent ? null : frame };
      const own = this.#collect(() => this.evaluate(body));
      this.#effects.push(...own);
      if (fn.frame === null && !readsArguments && !isComponent && cuts === this.#cuts)
        this.#settled.set(node, own);
    }
    if (callsResult && !wasRunning) {
      for (const result of nodes.returnsOf(fn.path).map(nodes.unwrap))
        if (result.isFunction()) this.invoke({ path: result, frame });
    }
    if (!wasRunning) this.#running.delete(node);
  }
}

/** To call one from the browser is to send a POST. */
function isServerFunction(fn: Path<t.Function>): boolean {
  const { body } = fn.node;
  const own = body.type === 'BlockStatement' ? body.directives : [];
  const isExported = !fn.getFunctionParent() && nodes.topStatementOf(fn).isExportDeclaration();
  const directives = [...own, ...(isExported ? fileOf(fn).ast.program.directives : [])];
  return directives.some(({ value }) => value.value === 'use server');
}
