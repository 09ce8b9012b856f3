import { modulePath, readSpellings } from '../binding/mapping-module.js';
import { child, children } from '../syntax/nodes.js';
import { mentions } from '../syntax/references.js';
import type { SourceFile } from '../syntax/source.js';
import { freeName } from '../syntax/words.js';
import type { Workspace } from './workspace.js';

const HEADER = `// Gives GraphQL's values the form that REST sent, for code that was written against REST.
// Each of these leaves a value alone that has that form already.`;

/**
 * The functions that converted reads call. They are written into the app, which then owns them.
 * Text between « and » is for TypeScript only.
 */
const FUNCTIONS = {
  kept: {
    needs: [],
    text: `«/** \`Result\`, unless the value is null or undefined. */
type Kept<Value, Result> = Value extends null | undefined ? Value : Result;»`,
  },
  once: {
    needs: [],
    text: `const results = new WeakMap«<object, Map<string, unknown>>»();

// The same input gives the same object, so that effects and memos that depend on it stay quiet.
function once(value«: unknown», name«: string», compute«: () => unknown»)«: unknown» {
  if (typeof value !== 'object' || value === null) return value;
  const known = results.get(value) || new Map«<string, unknown>»();
  if (!known.has(name)) results.set(value, known.set(name, compute()));
  return known.get(name);
}`,
  },
  nodesOf: {
    needs: ['kept', 'once'],
    text: `«type Connection<Node> = {
  readonly nodes?: readonly Node[] | null;
  readonly edges?: readonly ({ readonly node: Node } | null)[] | null;
};
type NodeOf<Value> = Value extends { readonly nodes: readonly (infer Node)[] | null }
  ? NonNullable<Node>
  : Value extends Connection<infer Node>
    ? NonNullable<Node>
    : never;

»/** A connection as an array. */
export function nodesOf«<Value extends Connection<unknown> | null | undefined>»(connection«: Value») {
  return once(connection, 'nodes', () => {
    const { nodes, edges } = connection«!»;
    return edges ? edges.map((edge) => edge && edge.node) : nodes;
  })« as Kept<Value, NodeOf<Value>[]>»;
}`,
  },
  reshape: {
    needs: ['kept', 'once'],
    text: `export function reshape«<Value, Result>»(record«: Value», convert«: (record: NonNullable<Value>) => Result») {
  return once(record, 'record', () => convert(record«!»))« as Kept<Value, Result>»;
}`,
  },
  reshapeEach: {
    needs: ['reshape'],
    text: `export function reshapeEach«<List extends readonly unknown[] | null | undefined, Result>»(
  list«: List»,
  convert«: (record: NonNullable<NonNullable<List>[number]>) => Result»,
) {
  return once(list, 'each', () => list«!».map((item«: NonNullable<List>[number]») => reshape(item, convert)))« as Kept<List, Result[]>»;
}`,
  },
  dataOf: {
    needs: ['kept', 'once'],
    text: `«type ItemOf<Value> = Value extends readonly (infer Item)[] ? NonNullable<Item> : NonNullable<Value>;

»/** One client field of a record, or of each record in a list. */
export function dataOf«<Value, Field extends keyof ItemOf<Value> & string>»(value«: Value», field«: Field») {
  const read = (record«: unknown») => record && (record« as ItemOf<Value>»)[field];
  return (Array.isArray(value) ? once(value, field, () => value.map(read)) : read(value))« as Kept<
    Value,
    NonNullable<Value> extends readonly unknown[] ? ItemOf<Value>[Field][] : ItemOf<Value>[Field]
  >»;
}`,
  },
  numericId: {
    needs: ['kept'],
    text: `/** GraphQL sends every id as a string. */
export function numericId«<Value extends string | number | null | undefined>»(id«: Value») {
  return (typeof id === 'string' && /^-?\\d+$/.test(id) ? Number(id) : id)« as Kept<Value, number>»;
}`,
  },
  orUndefined: {
    needs: [],
    text: `/** GraphQL sends null where REST leaves the key out. */
export function orUndefined«<Value>»(value«: Value | null») {
  return value === null ? undefined : value;
}`,
  },
  withoutAbsent: {
    needs: [],
    text: `/** A client field has every key that it selects, even one that REST leaves out. */
export function withoutAbsent«<Value extends object>»(record«: Value») {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined))« as Value»;
}`,
  },
  asOptional: {
    needs: [],
    text: `/** Changes only the type, for code that takes undefined where the schema has null. */
export function asOptional«<Value>»(value«: Value») {
  return value« as NonNullable<Value> | undefined»;
}`,
  },
  spelling: {
    needs: ['kept'],
    text: `function spelling«<Spelled extends string | number>»(spellings«: Record<string, Spelled>») {
  const known = new Map«<unknown, Spelled>»(Object.entries(spellings));
  return «<Value extends string | null | undefined>»(value«: Value») =>
    (known.has(value) ? known.get(value) : value)« as Kept<Value, Spelled>»;
}`,
  },
} as const;

export type RestFunction = keyof typeof FUNCTIONS;

/** The module of conversions from GraphQL's values to REST's. It gets only what is used. */
export class RestValues {
  readonly path: string;
  readonly #file: SourceFile | undefined;
  readonly #used = new Set<RestFunction>();
  /** Each enum's function, to its spellings as JSON. */
  readonly #spellers = new Map<string, string>();

  constructor(readonly workspace: Workspace) {
    const { graph } = workspace.index;
    this.path = modulePath(graph, graph.project.config.projectRoot, 'restValues');
    this.#file = graph.files.get(this.path);
  }

  use(file: SourceFile, name: RestFunction): string {
    this.#need(name);
    return this.workspace.importFrom(file, name, this.path);
  }

  speller(
    file: SourceFile,
    enumName: string,
    spellings: Readonly<Record<string, string | number>>,
  ): string {
    const json = JSON.stringify(spellings);
    const name = freeName(
      `rest${enumName}`,
      (each) => (this.#spellers.get(each) ?? this.#existingSpellings(each) ?? json) !== json,
    );
    if (this.#existingSpellings(name) === undefined) this.#spellers.set(name, json);
    this.#need('spelling');
    return this.workspace.importFrom(file, name, this.path);
  }

  write(): void {
    const file = this.#file;
    const isDeclared = (name: string): boolean =>
      !!file &&
      (name === 'kept' ? mentions(file.program, 'Kept') : file.program.scope.hasOwnBinding(name));
    const functions = (Object.keys(FUNCTIONS) as RestFunction[]).filter(
      (name) => this.#used.has(name) && !isDeclared(name),
    );
    const text = [
      ...functions.map((name) => FUNCTIONS[name].text),
      ...[...this.#spellers].map(
        ([name, json]) => `export const ${name} = spelling(${json.replace('{', '{\n')});`,
      ),
    ]
      .join('\n\n')
      .replace(/«([^»]*)»/g, /\.tsx?$/.test(this.path) ? '$1' : '')
      .trim();
    if (text === '') return;
    if (file) this.workspace.editor(file).insertAfter(children(file.program, 'body').at(-1)!, text);
    else this.workspace.create(this.path, `${HEADER}\n\n${text}\n`);
  }

  #need(name: RestFunction): void {
    this.#used.add(name);
    for (const other of FUNCTIONS[name].needs) this.#need(other);
  }

  #existingSpellings(name: string): string | undefined {
    const declarator = this.#file?.program.scope.getOwnBinding(name)?.path;
    const call = declarator && child(declarator, 'init');
    return (
      declarator && JSON.stringify(readSpellings((call && children(call, 'arguments')[0]) ?? null))
    );
  }
}
