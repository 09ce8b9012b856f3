import { join } from 'node:path';
import { isInside, languageOf } from '../../compiler/sources/list.js';
import type { ModuleGraph } from '../modules/graph.js';
import { isImport, MIGRATE } from '../modules/imports.js';
import type { Project } from '../project/types.js';
import { child, children, keyOf, literalOf, part, propertyValue, unwrap } from '../syntax/nodes.js';
import type { Path, SourceFile } from '../syntax/source.js';

/** How the mapping reads one field from a REST object. */
export interface Entry {
  readonly from: string;
  readonly connection?: 'whole' | 'paged';
  readonly enum?: Readonly<Record<string, string | number>>;
  readonly fields?: Readonly<Record<string, Entry>>;
  readonly otherwise?: 'any';
  /** It has a function or a key that the codemods don't write, so what it reads is unknown. */
  readonly custom?: true;
}

/** What an entry is listed under: its field, or `alias: field` if it is for that alias alone. */
export function entryName(field: string, alias: string | undefined): string {
  return alias ? `${alias}: ${field}` : field;
}

function fieldOfEntry(name: string): string {
  return name.split(': ').at(-1)!;
}

const languages = new WeakMap<Project, string>();

export function isTypeScriptProject({ project }: ModuleGraph): boolean {
  const { projectRoot, options } = project.config;
  if (!languages.has(project)) {
    const paths = [...project.sources.keys()].filter((path) => isInside(projectRoot, path));
    languages.set(project, options.language ?? languageOf(paths));
  }
  return languages.get(project) === 'typescript';
}

/** The path of a module that the team owns: the configured one, an existing one, or a new one. */
export function modulePath(graph: ModuleGraph, folder: string, name: string): string {
  const paths = ['ts', 'tsx', 'js', 'jsx', 'mjs'].map((extension) =>
    join(folder, `${name}.${extension}`),
  );
  return (
    paths.find((path) => graph.project.sources.has(path)) ??
    paths[isTypeScriptProject(graph) ? 0 : 2]!
  );
}

type Naming = 'snake_case' | 'camelCase';

/** By type, then by field. */
type Tables = ReadonlyMap<string, ReadonlyMap<string, Entry>>;

export function readMappingModule(graph: ModuleGraph): MappingModule {
  const { settings, config } = graph.project;
  const path = settings.mapping ?? modulePath(graph, config.projectRoot, 'migrationContext');
  const file = graph.files.get(path);
  const call = file?.calls.find((each) =>
    isImport(part(each, 'callee'), MIGRATE, 'createMigrationContext'),
  );
  const argument = call && children(call, 'arguments')[0];
  const object = argument && unwrap(argument);
  const types = object && propertyValue(object, 'types');
  const tables = types
    ? children(types, 'properties').map((property) => child(property, 'value'))
    : [];
  if (!object || ![object, ...(types ? [types] : []), ...tables].every(isPlainObject))
    return new MappingModule(path, file, null, 'camelCase', new Map());
  const isSnakeCase = literalOf(propertyValue(object, 'naming')?.node) === 'snake_case';
  const naming = isSnakeCase ? 'snake_case' : 'camelCase';
  const entries = tables.map(
    (table) =>
      [keyOf(table!.parent)!, new Map(Object.entries(readEntries(table!, naming)))] as const,
  );
  return new MappingModule(path, file, object, naming, new Map(entries));
}

/** The mapping module as it stands. */
export class MappingModule {
  constructor(
    readonly path: string,
    readonly file: SourceFile | undefined,
    /** The argument of `createMigrationContext`; null when there is no module or it is hand-written. */
    readonly object: Path | null,
    private readonly naming: Naming,
    private readonly tables: Tables,
  ) {}

  /** Whether a module is there that the codemods can neither read nor extend. */
  get isHandWritten(): boolean {
    return this.file !== undefined && this.object === null;
  }

  /** Whether its records follow the legacy objects. A release before `withLiveRecords` wrote none that do. */
  get isLive(): boolean {
    return !!this.file?.calls.some((each) =>
      isImport(part(each, 'callee'), MIGRATE, 'withLiveRecords'),
    );
  }

  declared(type: string, field: string): Entry | undefined {
    return this.tables.get(type)?.get(field);
  }

  /** The name of the entry that serves a selection. */
  nameUsed(type: string, field: string, alias: string | undefined): string {
    return this.declared(type, entryName(field, alias)) ? entryName(field, alias) : field;
  }

  entry(type: string, field: string): Entry {
    return this.declared(type, field) ?? { from: this.defaultKey(field) };
  }

  defaultKey(field: string): string {
    return defaultKey(field, this.naming);
  }

  /** The dotted path of fields that the mapping reads from a REST key. */
  fieldsFrom(type: string, key: string): string | null {
    const search = (entries: Iterable<[string, Entry]>): string | null => {
      for (const [name, entry] of entries) {
        const field = fieldOfEntry(name);
        if (entry.from === key && !entry.custom) return field;
        const inner =
          entry.from === '.' || entry.connection
            ? search(Object.entries(entry.fields ?? {}))
            : null;
        if (inner) return `${field}.${inner}`;
      }
      return null;
    };
    return search(this.tables.get(type) ?? []);
  }
}

function defaultKey(name: string, naming: Naming): string {
  const field = fieldOfEntry(name);
  return naming === 'snake_case'
    ? field.replace(/[a-z\d](?=[A-Z])|[A-Z](?=[A-Z][a-z])/g, '$&_').toLowerCase()
    : field;
}

function readEntries(table: Path, naming: Naming): Record<string, Entry> {
  return Object.fromEntries(
    children(table, 'properties').map((property) => {
      const field = keyOf(property.node)!;
      return [field, readEntry(field, child(property, 'value'), naming)];
    }),
  );
}

function readEntry(field: string, value: Path | null, naming: Naming): Entry {
  const custom = { from: defaultKey(field, naming), custom: true } as const;
  const short = literalOf(value?.node);
  if (short !== null) return { from: short };
  if (!isPlainObject(value)) return custom;
  let entry: Entry = { from: custom.from };
  for (const property of children(value!, 'properties')) {
    const key = keyOf(property.node);
    const option = child(property, 'value');
    const text = literalOf(option?.node);
    const spellings = key === 'enum' ? readSpellings(option) : null;
    if (key === 'from' && text !== null) entry = { ...entry, from: text };
    else if (key === 'connection' && (text === 'whole' || text === 'paged'))
      entry = { ...entry, connection: text };
    else if (key === 'otherwise' && text === 'any') entry = { ...entry, otherwise: text };
    else if (key === 'fields' && isPlainObject(option))
      entry = { ...entry, fields: readEntries(option!, naming) };
    else if (spellings) entry = { ...entry, enum: spellings };
    else return custom;
  }
  return entry;
}

function isPlainObject(path: Path | null | undefined): boolean {
  return (
    !!path?.isObjectExpression() &&
    path.node.properties.every((property) => keyOf(property) !== null)
  );
}

/** `{ OPEN: 'open' }` as a value. */
export function readSpellings(object: Path | null): Record<string, string | number> | null {
  if (!isPlainObject(object)) return null;
  const entries = children(object!, 'properties').map((property) => {
    const { node } = child(property, 'value') ?? property;
    return [
      keyOf(property.node),
      node.type === 'StringLiteral' || node.type === 'NumericLiteral' ? node.value : null,
    ];
  });
  return entries.every(([, value]) => value !== null) ? Object.fromEntries(entries) : null;
}
