import type { Binding } from '@babel/traverse';
import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import type { Frame } from '../origins/frames.js';
import { idOf } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { passExit, type Exits } from './exits.js';
import { follow } from './expressions.js';
import {
  START,
  type Access,
  type Context,
  type EnteredFrame,
  type EscapeCause,
  type Shape,
  type Sink,
  type Usage,
  type Use,
} from './types.js';

export interface TraceOptions {
  readonly index: ComponentIndex;
  /** Whether a trace ends at this prop, as a handoff, rather than going on into the component. */
  stopsAt(component: Component, prop: string): boolean;
  /** Where it is given, each context notes its `exit`. */
  readonly exits?: Exits;
}

const STEP_LIMIT = 20_000;
const DEPTH_LIMIT = 16;
const SHAPE_LIMIT = 8;

/**
 * Follows a value forward from the places where it appears, and notes all that is done with it.
 * A read of one of its keys ends there: that key's value gets a trace of its own, on demand.
 */
export function trace(options: TraceOptions, accesses: readonly Access[], shape: Shape): Usage {
  const tracer = new Tracer(options);
  for (const access of accesses) access.resume(tracer, shape, access.context);
  tracer.drain();
  const { usage } = tracer;
  // The legacy object has the type that it always had.
  return {
    ...usage,
    annotations: usage.annotations.filter(({ context }) => !context.handedBack),
  };
}

export class Tracer {
  readonly index: ComponentIndex;
  readonly usage: Usage = {
    fields: new Map(),
    uses: [],
    handoffs: [],
    annotations: [],
    handBacks: [],
    rivals: [],
    visited: new Set(),
    listLike: false,
    flattened: false,
    foreign: false,
  };
  readonly #queue: [Path, Shape, Context][] = [];
  readonly #seen = new Set<string>();
  readonly #frames = new Map<string, Frame>();

  constructor(readonly options: TraceOptions) {
    this.index = options.index;
  }

  /** `expression` evaluates to something of this shape. */
  flow(expression: Path, shape: Shape, outer: Context): void {
    const context = passExit(this, expression, shape, outer);
    if (this.firstTime(expression, shape, context)) this.#queue.push([expression, shape, context]);
    this.usage.visited.add(expression.node);
  }

  flowToReferences(binding: Binding, shape: Shape, context: Context): void {
    for (const reference of this.index.graph.referencesOf(binding)) {
      this.flow(reference, shape, context);
    }
  }

  firstTime(place: Path, shape: Shape, context: Context, label = ''): boolean {
    const rivals = context.rivals.map((rival) => (rival === 'unseen' ? 0 : idOf(rival))).sort();
    const exit = context.handedBack ? 'back' : context.exit && idOf(context.exit.node);
    const filter = context.filter && idOf(context.filter.node);
    const key = `${idOf(place.node)}${label} ${describe(shape)} ${context.frame?.id} ${rivals.join()} ${exit} ${filter}`;
    if (this.#seen.has(key) || this.#seen.size > STEP_LIMIT) return false;
    if (this.#seen.add(key).size <= STEP_LIMIT && depthOf(shape) <= SHAPE_LIMIT) return true;
    // The whole trace ends with its last step, so no hand-back makes up for that.
    this.escape(place, this.#seen.size > STEP_LIMIT ? START : context, 'limit');
    return false;
  }

  drain(): void {
    for (const [expression, shape, context] of this.#queue)
      follow(this, expression, shape, context);
  }

  use(use: Use): void {
    this.usage.uses.push(use);
  }

  escape(path: Path, context: Context, cause: EscapeCause, target: string | null = null): void {
    this.use({ kind: 'escape', path, context, cause, target });
  }

  /** The code reads `key` of a value. `next` is what becomes of the result. */
  read(shape: Shape, key: string, access: Omit<Access, 'resume'>, next: Sink): void {
    if (shape.kind === 'key') {
      if (shape.key === key || shape.key === '*') next(this, shape.inner, access.context);
    } else if (shape.kind === 'items') {
      if (/^\d+$/.test(key)) next(this, shape.inner, access.context);
    } else if (shape.kind === 'data' && key.includes('.')) {
      // A mapping would take such a key for a path.
      this.escape(access.path, access.context, 'unknown');
    } else if (shape.kind === 'data' && !shape.except?.includes(key)) {
      if (key === 'length' || /^\d+$/.test(key)) this.usage.listLike = true;
      const { fields } = this.usage;
      if (!fields.has(key)) fields.set(key, []);
      fields.get(key)!.push({ ...access, resume: next });
    }
  }

  /** The frame for a call. Recursion gets the frame that it is already in; null means too deep. */
  enter(frame: Omit<EnteredFrame, 'id' | 'depth'>, position: number | string): Frame | null {
    const place = `${idOf(frame.site.node)} ${idOf(frame.callee)} ${position}`;
    for (let open = frame.caller; open; open = open.caller) {
      if (this.#frames.get(`${place} ${open.caller?.id}`) === open) return open;
    }
    const depth = (frame.caller?.depth ?? 0) + 1;
    if (depth > DEPTH_LIMIT) return null;
    const key = `${place} ${frame.caller?.id}`;
    if (!this.#frames.has(key)) this.#frames.set(key, { ...frame, id: idOf(frame), depth });
    return this.#frames.get(key)!;
  }
}

/** The sink that makes a value the result of an expression. */
export function into(expression: Path): Sink {
  return (tracer, shape, context) => tracer.flow(expression, shape, context);
}

export const discard: Sink = () => {};

function describe(shape: Shape): string {
  switch (shape.kind) {
    case 'data':
      return shape.except ? `-${shape.except.join()}` : '';
    case 'key':
      return `.${shape.key}${describe(shape.inner)}`;
    case 'items':
      return `[${shape.fresh ? '' : '!'}${describe(shape.inner)}`;
    case 'returns':
      return `(${describe(shape.inner)}`;
  }
}

function depthOf(shape: Shape): number {
  return shape.kind === 'data' ? 0 : 1 + depthOf(shape.inner);
}
