import type * as t from '@babel/types';
import type { Failures } from '../../components/failures.js';
import type { ComponentIndex } from '../../components/index.js';
import type { Component } from '../../components/types.js';
import { fileOf, type Path } from '../../syntax/source.js';
import { Agenda, type Owner } from './agenda.js';
import { Cell, type Mark } from './cells.js';
import type {
  Activation,
  Call,
  Element,
  Holder,
  Native,
  Package,
  Placement,
  Sighting,
  Text,
  Value,
} from './types.js';

/** What the libraries do. The interpreter itself knows only the language. */
export interface Libraries {
  /** Undefined for a function that has no model. */
  call(callee: Package, call: Call): Cell | undefined;
  /** Whether a way into a package may lead to a function that has a model. */
  knows(specifier: string, way: string): boolean;
  render(tag: Package, element: Element, call: Call): void;
}

/** For a pass that must know all that is done with a value, in components and outside them. */
export interface Observer {
  /** A key is read, and gives `values`. */
  read(path: Path, values: Cell): void;
  /** `holder[key]` */
  lookUp(path: Path, holder: Cell, key: Cell): void;
  /** Strictly, or by order, so that `7` and `"7"` differ. */
  compare(path: Path, left: Cell, right: Cell): void;
  call(call: Call, callees: Cell): void;
  /** A library keeps `data` under a key. */
  cache(key: Cell, data: Cell, options: Cell, call: Call): void;
  /** A library sends these values to the server. */
  send(call: Call, values: Cell): void;
  /** The error that a handler gets, when a request fails that `code` sends or `promise` waits for. */
  failure(world: World, code: Path, promise?: Cell): Cell;
}

/** The one way that stands for all that is unknown of a package. */
export const OPAQUE = '?';

/** All that one pass over the project shares. */
export class World {
  readonly agenda = new Agenda((owner, error) => this.#blame(owner, error));
  /** Each key that a component reads. */
  readonly reads: Sighting[] = [];
  readonly placements: Placement[] = [];
  /** The records that a package is given to show. Their keys may never be read in the app. */
  readonly handed: Sighting[] = [];
  readonly variables: Cell[] = [];
  /** The runs of each function. */
  readonly runs = new Map<t.Node, Activation[]>();
  readonly top: Activation = {
    world: this,
    closure: null,
    call: null,
    frame: null,
    self: null,
    params: [],
    result: this.cell(),
    variables: new Map(),
    component: null,
    load: null,
    reducing: false,
    literals: null,
  };
  readonly #texts = new Map<string, Text>();
  readonly #packages = new Map<string, Package>();
  readonly #props = new Map<Component, Cell>();
  readonly #shared = new Map<unknown, unknown>();

  constructor(
    readonly index: ComponentIndex,
    readonly libraries: Libraries,
    readonly failures: Failures,
    readonly observer?: Partial<Observer>,
  ) {}

  /** Code that trips the analysis blocks its component, or else those that use its file. */
  #blame(owner: Owner, error: unknown): void {
    if (!owner) throw error;
    const { graph, components } = this.index;
    const file = fileOf(owner);
    const users = [...graph.exportsOf(file).named.keys()]
      .flatMap((name) => graph.referencesOfExport(file, name))
      .flatMap((reference) => this.index.componentAround(reference) ?? []);
    const own = this.index.componentAround(owner);
    const inFile = components.filter((each) => each.file === file);
    for (const component of own ? [own] : inFile.length > 0 ? inFile : users)
      this.failures.record(component, error);
  }

  cell(mark: Mark | null = null): Cell {
    return new Cell(this.agenda, mark);
  }

  of(value: Value): Cell {
    return this.cell().add(value);
  }

  union(...cells: readonly (Cell | undefined)[]): Cell {
    return this.cell().take(...cells);
  }

  /** The values of a cell that pass a test. */
  only(cell: Cell | undefined, test: (value: Value) => boolean): Cell {
    const kept = this.cell();
    cell?.each((value) => test(value) && kept.add(value, { from: { cell, value } }));
    return kept;
  }

  text(text: string): Cell {
    if (!this.#texts.has(text)) this.#texts.set(text, { kind: 'text', text });
    return this.of(this.#texts.get(text)!);
  }

  package(specifier: string, way: string, args: readonly Cell[] = []): Package {
    const isKnown = this.libraries.knows(specifier, way);
    const made: Package = isKnown
      ? { kind: 'package', specifier, way, args }
      : { kind: 'package', specifier, way: OPAQUE, args: [] };
    if (made.args.length > 0) return made;
    const key = `${specifier} ${made.way}`;
    if (!this.#packages.has(key)) this.#packages.set(key, made);
    return this.#packages.get(key)!;
  }

  holder(list = false): Holder {
    return {
      kind: 'holder',
      list,
      fields: new Map(),
      all: this.cell(),
      spreads: this.cell(),
      overrides: new Set(),
      reads: new Map(),
    };
  }

  native(native: Omit<Native, 'kind'>): Cell {
    return this.of({ kind: 'native', ...native });
  }

  /** A function of a library's. */
  fn(call: NonNullable<Native['call']>): Cell {
    return this.native({ call });
  }

  /** The props objects that a component is given, by anyone. */
  propsOf(component: Component): Cell {
    if (!this.#props.has(component)) this.#props.set(component, this.cell());
    return this.#props.get(component)!;
  }

  /** The one thing that `make` makes for this world, such as its Redux store. */
  shared<T>(make: (world: World) => T): T {
    if (!this.#shared.has(make)) this.#shared.set(make, make(this));
    return this.#shared.get(make) as T;
  }
}
