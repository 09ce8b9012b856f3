import { modulePath, readSpellings } from '../binding/mapping-module.js';
import { MIGRATE } from '../modules/imports.js';
import { child, children } from '../syntax/nodes.js';
import type { Path, SourceFile } from '../syntax/source.js';
import { freeName } from '../syntax/words.js';
import type { Workspace } from './workspace.js';

const HEADER = `// Gives GraphQL's values the form that REST sent, for code that was written against REST.
// What is read from the REST data itself, which is "live", keeps its values and follows its objects.`;

/**
 * The functions that converted reads call. They are written into the app, which then owns them.
 * Text between « and » is for TypeScript only.
 */
const FUNCTIONS = {
  kept: {
    needs: [],
    type: 'Kept',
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
  mapItems: {
    needs: [],
    imports: ['isLive', 'mapLive'],
    text: `function mapItems«<Item, Result>»(list«: readonly Item[]», convert«: (item: Item) => Result») {
  return isLive(list) ? mapLive(list, convert) : list.map(convert);
}`,
  },
  connection: {
    needs: [],
    type: 'Connection',
    text: `«type Connection<Node> = {
  readonly nodes?: readonly Node[] | null;
  readonly edges?: readonly ({ readonly node: Node } | null)[] | null;
};
type NodeOf<Value> = Value extends { readonly nodes: readonly (infer Node)[] | null }
  ? NonNullable<Node>
  : Value extends Connection<infer Node>
    ? NonNullable<Node>
    : never;»`,
  },
  nodesOf: {
    needs: ['kept', 'once', 'mapItems', 'connection'],
    text: `/** A connection as an array. */
export function nodesOf«<Value extends Connection<unknown> | null | undefined>»(connection«: Value») {
  const edges = connection && connection.edges;
  const nodes = edges
    ? once(edges, 'nodes', () => mapItems(edges, (edge) => edge && edge.node))
    : connection && connection.nodes;
  return nodes« as Kept<Value, NodeOf<Value>[]>»;
}`,
  },
  reshape: {
    needs: ['kept', 'once'],
    imports: ['isLive', 'mapLive'],
    text: `export function reshape«<Value, Result>»(record«: Value», convert«: (record: NonNullable<Value>) => Result») {
  return once(record, 'record', () => (isLive(record) ? mapLive(record« as NonNullable<Value>», convert) : convert(record« as NonNullable<Value>»)))« as Kept<Value, Result>»;
}`,
  },
  reshapeEach: {
    needs: ['reshape', 'mapItems'],
    text: `export function reshapeEach«<List extends readonly unknown[] | null | undefined, Result>»(
  list«: List»,
  convert«: (record: NonNullable<NonNullable<List>[number]>) => Result»,
) {
  return once(list, 'each', () => mapItems(list« as NonNullable<List>», (item«: NonNullable<List>[number]») => reshape(item, convert)))« as Kept<List, Result[]>»;
}`,
  },
  itemOf: {
    needs: [],
    type: 'ItemOf',
    text: `«type ItemOf<Value> = Value extends readonly (infer Item)[] ? NonNullable<Item> : NonNullable<Value>;»`,
  },
  dataOf: {
    needs: ['kept', 'once', 'mapItems', 'itemOf'],
    text: `/** One client field of a record, or of each record in a list. */
export function dataOf«<Value, Field extends keyof ItemOf<Value> & string>»(value«: Value», field«: Field») {
  const read = (record«: unknown») => record && (record« as ItemOf<Value>»)[field];
  return (Array.isArray(value) ? once(value, field, () => mapItems(value, read)) : read(value))« as Kept<
    Value,
    NonNullable<Value> extends readonly unknown[] ? ItemOf<Value>[Field][] : ItemOf<Value>[Field]
  >»;
}`,
  },
  restValue: {
    needs: ['kept'],
    imports: ['isLive', 'legacyValueOf'],
    text: `/** One value of a record: as REST sent it, or else GraphQL's, converted. */
export function restValue«<Data extends object | null | undefined, Key extends keyof NonNullable<Data> & string, Result>»(
  record«: Data»,
  key«: Key»,
  convert«: (value: Kept<Data, NonNullable<Data>[Key]>) => Result»,
)«: Result» {
  const value = (record && (record« as NonNullable<Data>»)[key])« as Kept<Data, NonNullable<Data>[Key]>»;
  return isLive(record) ? legacyValueOf(record« as object», key) : convert(value);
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
  restLink: {
    needs: ['orUndefined'],
    imports: ['isLive'],
    text: `/** A link of a record: as REST sent it, or else with undefined for GraphQL's null. */
export function restLink«<Link>»(record«: object», link«: Link | null») {
  return isLive(record) ? (link« as Link») : orUndefined(link);
}`,
  },
  withoutAbsent: {
    needs: [],
    text: `/** A client field has every key that it selects, even one that REST leaves out. */
export function withoutAbsent«<Value extends object>»(record«: Value») {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined))« as Value»;
}`,
  },
  mergeVariants: {
    needs: [],
    text: `/** One object for a record of several types. A test of the key narrows it, as it did REST's. */
export function mergeVariants«<Data, Key extends keyof Data, Variants extends object>»(
  record«: Data»,
  _key«: Key»,
  variants«: Variants»,
) {
  return Object.assign({}, record, ...Object.values(variants))« as {
    [Value in keyof Variants]: Omit<Data, Key> & Record<Key, Value> & NonNullable<Variants[Value]>;
  }[keyof Variants]»;
}`,
  },
  asOptional: {
    needs: [],
    text: `/** Changes only the type, for code that takes undefined where the schema has null. */
export function asOptional«<Value>»(value«: Value») {
  return value« as NonNullable<Value> | undefined»;
}`,
  },
  asRequired: {
    needs: [],
    text: `/** Changes only the type, for code that was written against a type without the schema's null. */
export function asRequired«<Value>»(value«: Value») {
  return value« as NonNullable<Value>»;
}`,
  },
  orNotFound: {
    needs: [],
    imports: ['isLive'],
    text: `/** For a page that has no branch for a missing record. It fails as its request did, with a 404. */
export function orNotFound«<Value>»(data«: object», value«: Value») {
  const answer = isLive(data) ? null : data;
  if (answer && value === null) throw Object.assign(new Error('Not Found'), { status: 404 });
  return value« as NonNullable<Value>»;
}`,
  },
  asDeclared: {
    needs: [],
    text: `/** Changes only the type, where the app declares another one than the schema does. */
export function asDeclared«<Declared>»(value«: unknown») {
  return value« as Declared»;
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

interface Definition {
  readonly text: string;
  /** The name of the type that it declares, if it is no function. */
  readonly type?: string;
  readonly imports?: readonly string[];
}

/** In a module that knows no live records, these copy a record once and so miss a change in place. */
const COPYING: readonly RestFunction[] = [
  'mapItems',
  'nodesOf',
  'reshape',
  'reshapeEach',
  'dataOf',
];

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
    const { workspace, path } = this;
    const file = this.#file;
    const outdated = file?.program.scope.hasOwnBinding('isLive')
      ? []
      : COPYING.filter((name) => this.#statementOf(name));
    for (const name of outdated) this.#need(name);
    const added = (Object.keys(FUNCTIONS) as RestFunction[]).filter(
      (name) => this.#used.has(name) && !this.#statementOf(name),
    );
    const text = [
      ...added.map((name) => this.#textOf(name)),
      ...[...this.#spellers].map(
        ([name, json]) => `export const ${name} = spelling(${json.replace('{', '{\n')});`,
      ),
    ]
      .filter((each) => each !== '')
      .join('\n\n');
    if (text === '' && outdated.length === 0) return;
    const imports = [
      ...new Set([...added, ...outdated].flatMap((name) => definitionOf(name).imports ?? [])),
    ].sort();
    if (!file) {
      const head =
        imports.length > 0 ? `import { ${imports.join(', ')} } from '${MIGRATE}';\n\n` : '';
      return workspace.create(path, `${HEADER}\n\n${head}${text}\n`);
    }
    const editor = workspace.editor(file);
    for (const name of imports) editor.import(name, MIGRATE);
    for (const name of outdated) {
      const definition = this.#textOf(name);
      editor.replace(
        this.#statementOf(name)!.node,
        definition.slice(definition.search(/^(export )?function /m)),
      );
    }
    if (text !== '') editor.insertAfter(children(file.program, 'body').at(-1)!, text);
  }

  #textOf(name: RestFunction): string {
    return FUNCTIONS[name].text.replace(/«([^»]*)»/g, /\.tsx?$/.test(this.path) ? '$1' : '');
  }

  /** Where the module already declares a function or a type. */
  #statementOf(name: RestFunction): Path | undefined {
    const { type } = definitionOf(name);
    const program = this.#file?.program;
    if (!type)
      return (
        program?.scope.getOwnBinding(name)?.path.find((each) => each.listKey === 'body') ??
        undefined
      );
    return (program ? children(program, 'body') : []).find(
      ({ node }) => node.type === 'TSTypeAliasDeclaration' && node.id.name === type,
    );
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

function definitionOf(name: RestFunction): Definition {
  return FUNCTIONS[name];
}
