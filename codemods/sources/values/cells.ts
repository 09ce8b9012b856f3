import type { Component } from '../../components/types.js';
import type { Path } from '../../syntax/source.js';
import type { Channel } from '../types.js';
import type { Agenda, Owner } from './agenda.js';
import type { Value } from './types.js';

/** A value in a cell. */
export interface Held {
  readonly cell: Cell;
  readonly value: Value;
}

/** How a value first got into a cell: out of another, and by reading a key of `holder`. */
export interface Step {
  readonly from?: Held;
  readonly holder?: Held;
}

/** What a cell stands for, where that tells how a component came by a value. */
export type Mark =
  | { readonly kind: 'variable'; readonly name: string; readonly path: Path }
  | { readonly kind: 'props'; readonly component: Component }
  /** A call, or a wrapper, that hands data to a component. */
  | { readonly kind: 'arrival'; readonly channel: Channel | null; readonly path: Path };

type Listener = (value: Value) => void;

/** A cell takes no more values of one kind than this, so that code which feeds on itself ends. */
const CAPACITY = { text: 24, other: 1000 };

/** All the values that an expression, a variable or a key may have. It only ever grows. */
export class Cell {
  readonly values = new Map<Value, Step>();
  readonly #listeners: { listener: Listener; owner: Owner }[] = [];
  #texts = 0;

  constructor(
    readonly agenda: Agenda,
    readonly mark: Mark | null = null,
  ) {}

  add(value: Value, step: Step = {}): this {
    if (this.values.has(value) || this.values.size >= CAPACITY.other) return this;
    if (value.kind === 'text' && ++this.#texts > CAPACITY.text) return this;
    this.values.set(value, step);
    for (const { listener, owner } of this.#listeners)
      this.agenda.soon(() => listener(value), owner);
    return this;
  }

  /** Calls the listener once for each value, present or still to come. */
  each(listener: Listener): void {
    this.#listeners.push({ listener, owner: this.agenda.owner });
    for (const value of this.values.keys()) this.agenda.soon(() => listener(value));
  }

  /** Takes in all that these cells hold. */
  take(...cells: readonly (Cell | undefined)[]): this {
    for (const cell of cells) cell?.each((value) => this.add(value, { from: { cell, value } }));
    return this;
  }

  has(test: (value: Value) => boolean): boolean {
    return [...this.values.keys()].some(test);
  }
}

/** The marks on the way by which a value came, the nearest first. */
export function* marksBehind(start: Held): Generator<Mark> {
  const seen = new Set<Step>();
  const open = [start];
  for (let held = open.pop(); held; held = open.pop()) {
    const step = held.cell.values.get(held.value)!;
    if (seen.has(step)) continue;
    seen.add(step);
    if (held.cell.mark) yield held.cell.mark;
    if (step.from) open.push(step.from);
    if (step.holder) open.push(step.holder);
  }
}
