import type { GraphQLSchema } from 'graphql';
import type * as React from 'react';
import { evaluate, requirePackage, type Exports } from './loader.js';
import { serveRoot } from './root.js';
import { execute } from './server.js';
import type { ServerRecord } from './types.js';

type Props = Record<string, unknown>;
type Component = React.ComponentType<Props>;
type Artifact<T> = () => T;
export type Reference = Artifact<{
  reader: Artifact<{ type: string; name: string }>;
  args?: unknown;
}>;
type Entrypoint = Artifact<{ operation: { text: string } }>;

/** What the queries module exports, by `Type.field`. */
export type Fields = Readonly<Record<string, { reference: Reference; entrypoint: Entrypoint }>>;

interface FieldOptions {
  readonly legacyData: unknown;
  readonly migrationContext: unknown;
}

interface RootOptions {
  readonly strategy: string;
  readonly legacyData?: unknown;
}

export interface Migrate {
  IsographMigrationRenderer: React.FC<FieldOptions & { field: Reference; runtimeProps?: Props }>;
  useMigrationField(field: Reference, options: FieldOptions): unknown;
  withLegacyData(view: Component, context: unknown, fields: Record<string, Reference>): Component;
  useLazyMigrationReference(...args: [Entrypoint, Props, unknown, RootOptions]): object;
}

interface Runtime {
  IsographEnvironmentProvider: React.FC<React.PropsWithChildren<{ environment: unknown }>>;
  KeepState: Component;
  createIsographStore(): unknown;
  createIsographEnvironment(
    store: unknown,
    network: (query: string, variables: Props) => Promise<unknown>,
  ): unknown;
  useResult(reference: unknown): readonly unknown[];
  writeData(...args: [unknown, Entrypoint, unknown, Props]): [unknown, () => void];
}

export interface Library {
  readonly runtime: Runtime;
  readonly migrate: Migrate;
  readonly compat: unknown;
  readonly requests: unknown;
}

export function loadLibrary(code: string, home: string): Library {
  const module: { exports: Exports } = { exports: {} };
  evaluate(code, 'isograph-migrate', module, (specifier) => requirePackage(specifier, home));
  return module.exports as unknown as Library;
}

export interface Backend {
  readonly schema: GraphQLSchema;
  /** The server's version of a REST object; undefined for one that the app made itself. */
  serverRecord(legacy: object): ServerRecord | undefined;
  /** The record of `Query`. Without it, a root's query runs over its `legacyData`. */
  readonly query?: ServerRecord;
}

/** A store, and the queries that have filled it. One lasts as long as a page. */
export class Store {
  readonly environment: unknown;
  used = false;
  /** The legacy records that client fields were handed. */
  readonly fed = new Set<unknown>();
  sentQuery = false;
  private readonly records: ServerRecord[] = [];
  private readonly loaded = new Map<string, { reference: unknown; reload(): void }>();
  private readonly roots = new Map<string, { id: string; reference: unknown }>();

  constructor(
    private readonly runtime: Runtime,
    readonly backend: Backend,
  ) {
    const network = async (query: string, variables: Props): Promise<unknown> => {
      this.sentQuery = true;
      return execute(backend.schema, query, variables, backend.query ?? {});
    };
    this.environment = runtime.createIsographEnvironment(runtime.createIsographStore(), network);
  }

  feed(legacyData: unknown): void {
    for (const record of [legacyData ?? []].flat()) this.fed.add(record);
  }

  /** The server's records for a REST object or a list of them; null unless it has them all. */
  find(legacyData: unknown): ServerRecord[] | null {
    const found = [legacyData]
      .flat()
      .map((item) => typeof item === 'object' && item !== null && this.backend.serverRecord(item));
    return found.every((record) => typeof record === 'object') ? found : null;
  }

  /** Runs a field's query for some records and returns the fragment reference of their values. */
  load(name: string, entrypoint: Entrypoint, records: readonly ServerRecord[]): unknown {
    this.used ||= records.length > 0;
    const keys = records.map((record) =>
      this.records.includes(record) ? this.records.indexOf(record) : this.records.push(record) - 1,
    );
    const id = `${name} ${keys.join()}`;
    const write = (): unknown => {
      const root = { [recordsField(name)]: records };
      const { text } = entrypoint().operation;
      const { data, errors } = execute(this.backend.schema, text, { keys }, root);
      if (errors?.[0]) throw errors[0];
      return this.runtime.writeData(this.environment, entrypoint, data, { keys })[0];
    };
    if (!this.loaded.has(id)) this.loaded.set(id, { reference: write(), reload: write });
    return this.loaded.get(id)?.reference;
  }

  /** Runs a root's own query, and returns its fragment reference. */
  loadRoot(entrypoint: Entrypoint, variables: Props, legacyData: unknown): unknown {
    const { text } = entrypoint().operation;
    const { data, hasRecords } = serveRoot(this.backend, text, variables, legacyData);
    this.used ||= hasRecords;
    const id = JSON.stringify([text, variables, data]);
    const last = this.roots.get(text);
    if (last?.id === id) return last.reference;
    const [reference] = this.runtime.writeData(this.environment, entrypoint, data, variables);
    this.roots.set(text, { id, reference });
    return reference;
  }

  /** Brings the store up to date after the server's records have changed. */
  reload(): void {
    for (const { reload } of this.loaded.values()) reload();
  }
}

/** The field of `Query` that hands out records for the client field `Type.field`. */
export function recordsField(name: string): string {
  return `verified_${name.replace('.', '__')}`;
}

/** The migration API with every root on 'Legacy'. It notes whether any data reaches a client field. */
export function readFromLegacy(
  react: typeof React,
  { migrate }: Library,
  store: () => Store,
): Migrate {
  const note = (legacyData: unknown): void => store().feed(legacyData);
  return {
    ...migrate,
    useMigrationField(field, options) {
      note(options.legacyData);
      return migrate.useMigrationField(field, options);
    },
    IsographMigrationRenderer(props) {
      note(props.legacyData);
      return migrate.IsographMigrationRenderer(props);
    },
    withLegacyData(view, migrationContext, references) {
      const wrapper = migrate.withLegacyData(view, migrationContext, references);
      const noting = react.forwardRef((props: Props, ref) => {
        for (const prop of Object.keys(references)) note(props[prop]);
        return handOn(react, wrapper, { ...props, ref });
      });
      return inPlaceOf(react, wrapper, noting);
    },
    useLazyMigrationReference(entrypoint, variables, options, migration) {
      Object.values(migration.legacyData ?? {}).forEach(note);
      const forced = { ...migration, strategy: 'Legacy' };
      return migrate.useLazyMigrationReference(entrypoint, variables, options, forced);
    },
  };
}

/**
 * The migration API as it would behave once every root is on 'Isograph': wherever the app hands a
 * REST object to a client field, that field's compiled query runs and the field reads the store.
 */
export function readFromStore(
  react: typeof React,
  { runtime, migrate }: Library,
  fields: () => Fields,
  store: () => Store,
): Migrate {
  function useStored(field: Reference, legacyData: unknown): { value: unknown } | null {
    const { type, name: fieldName } = field().reader();
    const name = `${type}.${fieldName}`;
    const entrypoint = field().args === undefined ? fields()[name]?.entrypoint : undefined;
    // The same on every render of one call site, so the order of hooks holds.
    if (entrypoint === undefined) return null;
    store().feed(legacyData);
    const records = store().find(legacyData);
    const values = runtime.useResult(store().load(name, entrypoint, records ?? []));
    return records && { value: Array.isArray(legacyData) ? values : values[0] };
  }

  function useMigrationField(field: Reference, options: FieldOptions): unknown {
    const stored = useStored(field, options.legacyData);
    const legacy = migrate.useMigrationField(
      field,
      stored ? { ...options, legacyData: null } : options,
    );
    return stored ? stored.value : legacy;
  }

  return {
    ...migrate,
    useMigrationField,
    IsographMigrationRenderer(props) {
      const { field, legacyData, migrationContext: _, runtimeProps, ...others } = props;
      const stored = useStored(field, legacyData);
      // `KeepState` has no way to pass on a prop called `of`.
      return stored && runtimeProps?.['of'] === undefined
        ? react.createElement(runtime.KeepState, { ...runtimeProps, ...others, of: stored.value })
        : react.createElement(migrate.IsographMigrationRenderer, props);
    },
    withLegacyData(view, migrationContext, references) {
      const reading = react.forwardRef((props: Props, ref) => {
        const values = Object.entries(references)
          .map(([prop, field]) => [
            prop,
            useMigrationField(field, { legacyData: props[prop], migrationContext }),
          ])
          .filter(([prop]) => (prop as string) in props);
        return handOn(react, view, { ...props, ...Object.fromEntries(values), ref });
      });
      return inPlaceOf(react, migrate.withLegacyData(view, migrationContext, references), reading);
    },
    useLazyMigrationReference(entrypoint, variables, options, migration) {
      // The data is in the store at once, since a loading state of its own is no difference.
      const forced = { ...migration, strategy: 'Legacy' };
      const root = migrate.useLazyMigrationReference(entrypoint, variables, options, forced);
      const fragmentReference = store().loadRoot(entrypoint, variables, migration.legacyData);
      return { ...root, fragmentReference };
    },
  };
}

/** From React 19 on it is the first caller who applies `defaultProps` or doesn't, so this adds none. */
function handOn(react: typeof React, type: Component, props: Props): React.ReactElement {
  return parseInt(react.version) < 19
    ? react.createElement(type, props)
    : react.cloneElement({ ...react.createElement(type), props: {} }, props);
}

/** `inner`, with the statics of the real wrapper, and callable where that is. */
function inPlaceOf(react: typeof React, wrapper: Component, inner: Component): Component {
  const outer =
    typeof wrapper === 'function'
      ? (props: Props) => react.createElement(inner, props)
      : { ...inner };
  // A class's static methods are not enumerable.
  const { $$typeof, render, length, name, prototype, ...statics } =
    Object.getOwnPropertyDescriptors(wrapper as object);
  return Object.defineProperties(outer, statics) as Component;
}
