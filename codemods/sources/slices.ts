import type * as t from '@babel/types';
import type { Component } from '../components/types.js';
import { reduxStore } from './plumbing/redux-store.js';
import type { Cell } from './values/cells.js';
import { isData } from './values/keys.js';
import type { Data, Holder, Value } from './values/types.js';
import type { World } from './values/world.js';

/**
 * The objects that reducers make to keep records in, such as `{ posts, loading }`. They are the app's
 * own and no records, whatever they are called.
 */
export class Slices {
  readonly #objects = new Set<Value>();
  readonly #variables = new Set<t.Node>();
  readonly #props = new Map<Component, Set<string>>();
  readonly #standIns = new Set<Data>();

  constructor(world: World) {
    for (const state of world.shared(reduxStore).states) {
      const objects = objectsIn(state);
      const isRecord = [state, ...objects.map(({ spreads }) => spreads)].some(hasResponse);
      if (isRecord || !keepsRecords(objects)) continue;
      for (const object of objects) this.#objects.add(object);
    }
    if (this.#objects.size === 0) return;
    for (const cell of world.variables) {
      if (cell.mark?.kind !== 'variable' || !this.#note(cell)) continue;
      this.#variables.add(cell.mark.path.getBindingIdentifiers()[cell.mark.name]!);
    }
    for (const component of world.index.components) {
      const read = objectsIn(world.propsOf(component)).flatMap(({ reads }) => [...reads]);
      const held = read.filter(([, cell]) => this.#note(cell));
      this.#props.set(component, new Set(held.map(([prop]) => prop)));
    }
  }

  isProp(component: Component, prop: string): boolean {
    return this.#props.get(component)?.has(prop) ?? false;
  }

  /** By the identifier that declares it. */
  isVariable(declaration: t.Node): boolean {
    return this.#variables.has(declaration);
  }

  /** Whether this stands in for what unseen code puts in a slice, where the code that fills it is seen. */
  refutes(data: Data | null): boolean {
    return data !== null && (this.#standIns.has(data) || this.refutes(data.parent));
  }

  /** Whether a cell holds a slice, and nothing that a request gives. */
  #note(cell: Cell): boolean {
    if (!cell.has((value) => this.#objects.has(value)) || hasResponse(cell)) return false;
    // With one reducer, the slice is the whole state, and other code may still add to that.
    for (const value of cell.values.keys())
      if (isData(value) && value.parent) this.#standIns.add(value);
    return true;
  }
}

/** The objects in a cell, with those that they are copies of. */
function objectsIn(cell: Cell): Holder[] {
  const reached = new Set(cell.values.keys());
  for (const value of reached)
    if (value.kind === 'holder') for (const each of value.spreads.values.keys()) reached.add(each);
  return [...reached].filter((value): value is Holder => value.kind === 'holder' && !value.list);
}

function hasResponse(cell: Cell): boolean {
  return cell.has((value) => isData(value) && !value.response.assumed);
}

/** Whether something inside these objects is a part of a response that has keys of its own. */
function keepsRecords(objects: readonly Holder[]): boolean {
  const reached = new Set<Value>(objects);
  for (const value of reached) {
    if (isData(value) && !value.response.assumed && value.children.size > 0) return true;
    if (value.kind !== 'holder') continue;
    for (const each of [...value.all.values.keys(), ...value.spreads.values.keys()])
      reached.add(each);
  }
  return false;
}
