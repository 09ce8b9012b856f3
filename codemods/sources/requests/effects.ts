import type * as t from '@babel/types';
import type { ComponentIndex } from '../../components/index.js';
import type { Argument, Frame } from '../../origins/frames.js';
import { roleOf } from '../../origins/roles.js';
import type { Origin, PackageOrigin } from '../../origins/search.js';
import * as nodes from '../../syntax/nodes.js';
import { child, children, part } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { Request } from '../types.js';
import { requestsSentBy } from './clients.js';
import { argumentsOf, callFrame, valuesOf } from './values.js';

/** Something that running code does to the world outside it. */
export type Effect = { readonly kind: 'request'; readonly request: Request };

type FunctionOrigin = Extract<Origin, { kind: 'node' }>;

/** After this many entries in one walk, a function is followed once more, with unknown arguments. */
const MOST_ENTRIES = 24;
/** How deep in an object of options a callback is looked for. */
const OPTION_DEPTH = 3;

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

  constructor(readonly index: ComponentIndex) {
    if (!effectsByIndex.has(index)) effectsByIndex.set(index, new Map());
    this.#settled = effectsByIndex.get(index)!;
  }

  get effects(): Effect[] {
    return distinct(this.#effects);
  }

  evaluate({ path, frame }: Argument): void {
    for (const call of callsIn(path)) this.#call({ path: call, frame });
  }

  /** Calls the functions that a value is or holds. */
  invoke(value: Argument, args: readonly Argument[] | null = null, depth = 0): void {
    if (depth > OPTION_DEPTH) return;
    const path = value.path.isSpreadElement() ? part(value.path, 'argument') : value.path;
    for (const origin of valuesOf(this.index, { path, frame: value.frame })) {
      if (origin.kind === 'package') this.#callPackage(origin, value, args, depth);
      if (origin.kind !== 'node') continue;
      if (origin.path.isFunction()) {
        const isAsked = origin.path.node === path.node;
        if (isAsked || !this.index.componentAt(origin.path.node))
          this.#enter(origin, value, args, true);
      } else if (origin.path.isObjectExpression()) {
        for (const property of children(origin.path, 'properties')) {
          const option = child(property, 'value') ?? property;
          this.invoke({ path: option, frame: origin.frame }, null, depth + 1);
        }
      }
    }
  }

  #call(site: Argument): void {
    const args = argumentsOf(site.path, site.frame);
    const callees = valuesOf(this.index, { path: part(site.path, 'callee'), frame: site.frame });
    let callsItsArguments = callees.length === 0;
    for (const callee of callees) {
      if (callee.kind === 'node' && callee.path.isFunction()) {
        this.#enter(callee, site, args, !!callee.dispatched);
        continue;
      }
      const isRequest = callee.kind === 'package' && this.#callPackage(callee, site, args, 0);
      callsItsArguments ||= !isRequest && !roleOf(callee, 'deferring');
    }
    if (!callsItsArguments) return;
    for (const argument of args) this.invoke(argument);
    // `save.call(this)`, and `save.apply(this, args)`
    const callee = nodes.unwrap(part(site.path, 'callee'));
    if (nodes.isMember(callee) && ['call', 'apply'].includes(nodes.keyOf(callee.node) ?? ''))
      this.invoke({ path: part(callee, 'object'), frame: site.frame });
  }

  /** Whether it is a request. */
  #callPackage(
    callee: PackageOrigin,
    site: Argument,
    args: readonly Argument[] | null,
    depth: number,
  ): boolean {
    const requests = requestsSentBy(this.index, callee, site.path, args);
    for (const request of requests ?? []) this.#effects.push({ kind: 'request', request });
    if (requests) return true;
    // What `debounce(save)` or `useMutation({ mutationFn })` gives may call what it was made from.
    const maker = callee.calls.at(-1);
    if (maker && callee.names.length - maker.after <= 1 && !this.#running.has(maker.site.node)) {
      this.#running.add(maker.site.node);
      const made = callee.calls.filter(({ after }) => after === maker.after);
      for (const argument of made.flatMap((call) => call.args)) this.invoke(argument, null, depth);
      this.#running.delete(maker.site.node);
    }
    return false;
  }

  /** `callsResult` is for a thunk, which is a function that its creator returns. */
  #enter(
    fn: FunctionOrigin,
    site: Argument,
    args: readonly Argument[] | null,
    callsResult: boolean,
  ): void {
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
      const [start, cuts] = [this.#effects.length, this.#cuts];
      // The props of a component come from its call sites.
      const isComponent = !!this.index.componentAt(node) && !args;
      this.evaluate({ path: part(fn.path, 'body'), frame: isComponent ? null : frame });
      const own = distinct(this.#effects.splice(start));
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

function distinct(effects: readonly Effect[]): Effect[] {
  const keyOf = ({ request: { call, method, url } }: Effect): string =>
    `${nodes.idOf(call.node)} ${method} ${url}`;
  return [...new Map(effects.map((effect) => [keyOf(effect), effect])).values()];
}
