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
  /** It has a function or a key that the codemods don't write, so what it reads is unknown. */
  readonly custom?: true;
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

/** The mapping module as it stands. */
export class MappingModule {
  readonly path: string;
  readonly file: SourceFile | undefined;
  /** The argument of `createMigrationContext`; null when there is no module or it is hand-written. */
  readonly object: Path | null;
  readonly #snakeCase: boolean;
  readonly #entries = new Map<string, Map<string, Entry>>();

  constructor(graph: ModuleGraph) {
    const { settings, config } = graph.project;
    this.path = settings.mapping ?? modulePath(graph, config.projectRoot, 'migrationContext');
    this.file = graph.files.get(this.path);
    const call = this.file?.calls.find((each) =>
      isImport(part(each, 'callee'), MIGRATE, 'createMigrationContext'),
    );
    const argument = call && children(call, 'arguments')[0];
    const object = argument && unwrap(argument);
    const types = object && propertyValue(object, 'types');
    const tables = types
      ? children(types, 'properties').map((property) => child(property, 'value'))
      : [];
    const isPlain = [object, ...(types ? [types] : []), ...tables].every(isPlainObject);
    this.object = isPlain ? object! : null;
    this.#snakeCase = isPlain && literalOf(propertyValue(object!, 'naming')?.node) === 'snake_case';
    for (const table of isPlain ? tables : []) {
      this.#entries.set(keyOf(table!.parent)!, new Map(Object.entries(this.#readEntries(table!))));
    }
  }

  /** Whether a module is there that the codemods can neither read nor extend. */
  get isHandWritten(): boolean {
    return this.file !== undefined && this.object === null;
  }

  declared(type: string, field: string): Entry | undefined {
    return this.#entries.get(type)?.get(field);
  }

  entry(type: string, field: string): Entry {
    return this.declared(type, field) ?? { from: this.defaultKey(field) };
  }

  defaultKey(field: string): string {
    return this.#snakeCase
      ? field.replace(/[a-z\d](?=[A-Z])|[A-Z](?=[A-Z][a-z])/g, '$&_').toLowerCase()
      : field;
  }

  /** The dotted path of fields that the mapping reads from a REST key. */
  fieldsFrom(type: string, key: string): string | null {
    const search = (entries: Iterable<[string, Entry]>): string | null => {
      for (const [field, entry] of entries) {
        if (entry.from === key && !entry.custom) return field;
        const inner =
          entry.from === '.' || entry.connection
            ? search(Object.entries(entry.fields ?? {}))
            : null;
        if (inner) return `${field}.${inner}`;
      }
      return null;
    };
    return search(this.#entries.get(type) ?? []);
  }

  #readEntries(table: Path): Record<string, Entry> {
    return Object.fromEntries(
      children(table, 'properties').map((property) => {
        const field = keyOf(property.node)!;
        return [field, this.#readEntry(field, child(property, 'value'))];
      }),
    );
  }

  #readEntry(field: string, value: Path | null): Entry {
    const custom = { from: this.defaultKey(field), custom: true } as const;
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
      else if (key === 'fields' && isPlainObject(option))
        entry = { ...entry, fields: this.#readEntries(option!) };
      else if (spellings) entry = { ...entry, enum: spellings };
      else return custom;
    }
    return entry;
  }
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
