import type { Cell } from '../../sources/values/cells.js';
import { ANY, isData, textOfValue } from '../../sources/values/keys.js';
import type { Data } from '../../sources/values/types.js';
import type { Path } from '../../syntax/source.js';
import { dataWithin } from './escapes.js';
import type { Escape, Log } from './log.js';

/** All that the app does with one part of a response. */
export interface Shape {
  /** `*` is each item, or a computed key. */
  readonly keys: ReadonlyMap<string, Shape>;
  readonly reads: readonly Path[];
  readonly escapes: readonly Escape[];
  /** The strings that a computed key may be. */
  readonly computedKeys: readonly string[];
  readonly comparisons: readonly Comparison[];
}

export interface Comparison {
  readonly path: Path;
  readonly strings: readonly string[];
  /** The other side's server data. */
  readonly data: readonly Data[];
}

export const UNUSED: Shape = {
  keys: new Map(),
  reads: [],
  escapes: [],
  computedKeys: [],
  comparisons: [],
};

type Notes = { [Key in Exclude<keyof Shape, 'keys'>]: Shape[Key][number][] };

/** A finished run's log, by the part of a response that each entry is about. */
export class Shapes {
  readonly #notes = new Map<Data, Notes>();

  constructor(log: Log, escapes: readonly Escape[]) {
    for (const { path, values } of log.reads)
      for (const data of dataIn(values)) this.#of(data).reads.push(path);
    for (const escape of escapes)
      for (const data of dataWithin(escape.values)) this.#of(data).escapes.push(escape);
    for (const { path, holder, key } of log.lookUps) {
      for (const data of dataIn(holder)) this.#of(data).computedKeys.push(...stringsIn(key));
      // `LABELS[post.status]` shows how the statuses are spelt.
      const strings = [...holder.values.keys()].flatMap((table) =>
        table.kind === 'holder' ? [...table.overrides] : [],
      );
      for (const data of dataIn(key)) this.#of(data).comparisons.push({ path, strings, data: [] });
    }
    for (const { path, left, right } of log.comparisons) {
      for (const [own, other] of [
        [left, right],
        [right, left],
      ] as const) {
        for (const data of dataIn(own))
          this.#of(data).comparisons.push({ path, strings: stringsIn(other), data: dataIn(other) });
      }
    }
  }

  /** Each response that the app does anything with. */
  get responses(): Data[] {
    return [...new Set([...this.#notes.keys()].map(responseOf))];
  }

  of(data: Data): Shape {
    const keys = [...data.children].map(([key, inner]) => [key, this.of(inner)] as const);
    // A library's model looks for its options in whatever it is given, which is no read of the app's.
    const read = keys.filter(([key, shape]) => key === ANY || isUsed(shape));
    return { ...UNUSED, ...this.#notes.get(data), keys: new Map(read) };
  }

  #of(data: Data): Notes {
    if (!this.#notes.has(data))
      this.#notes.set(data, { reads: [], escapes: [], computedKeys: [], comparisons: [] });
    return this.#notes.get(data)!;
  }
}

export function responseOf(data: Data): Data {
  return data.parent ? responseOf(data.parent) : data;
}

export function mergeShapes(shapes: readonly Shape[]): Shape {
  const all = <T>(pick: (shape: Shape) => Iterable<T>): T[] => [
    ...new Set(shapes.flatMap((shape) => [...pick(shape)])),
  ];
  const merged = (key: string): Shape =>
    mergeShapes(shapes.flatMap(({ keys }) => keys.get(key) ?? []));
  return {
    keys: new Map(all(({ keys }) => keys.keys()).map((key) => [key, merged(key)])),
    reads: all(({ reads }) => reads),
    escapes: all(({ escapes }) => escapes),
    computedKeys: all(({ computedKeys }) => computedKeys),
    comparisons: all(({ comparisons }) => comparisons),
  };
}

/** The shape of reading a dotted path, as a `reads` hint gives it. */
export function shapeOfPath(keys: readonly string[], at: Path): Shape {
  return keys.reduceRight<Shape>(
    (inner, key) => ({ ...UNUSED, keys: new Map([[key, { ...inner, reads: [at] }]]) }),
    UNUSED,
  );
}

function isUsed({ keys, reads, escapes }: Shape): boolean {
  return keys.size + reads.length + escapes.length > 0;
}

function dataIn(cell: Cell): Data[] {
  return [...cell.values.keys()].filter(isData);
}

function stringsIn(cell: Cell): string[] {
  return [...cell.values.keys()].flatMap((value) => textOfValue(value) ?? []);
}
