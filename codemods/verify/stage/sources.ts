import type { GraphQLSchema } from 'graphql';
import type * as React from 'react';
import { evaluate, requirePackage, type Exports } from './loader.js';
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

export interface Migrate {
  IsographMigrationRenderer: React.FC<FieldOptions & { field: Reference; runtimeProps?: Props }>;
  useMigrationField(field: Reference, options: FieldOptions): unknown;
  withLegacyData(view: Component, context: unknown, fields: Record<string, Reference>): Component;
  useLazyMigrationReference(...args: [unknown, unknown, unknown, object]): unknown;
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
  /** The record of `Query`. Without it, roots stay on the strategy that the app gives them. */
  readonly query?: ServerRecord;
}

/** A store, and the queries that have filled it. One lasts as long as a page. */
export class Store {
  readonly environment: unknown;
  used = false;
  private readonly records: ServerRecord[] = [];
  private readonly loaded = new Map<string, { reference: unknown; reload(): void }>();

  constructor(
    private readonly runtime: Runtime,
    readonly backend: Backend,
  ) {
    const network = async (query: string, variables: Props): Promise<unknown> => {
      this.used = true;
      return execute(backend.schema, query, variables, backend.query ?? {});
    };
    this.environment = runtime.createIsographEnvironment(runtime.createIsographStore(), network);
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

  /** Brings the store up to date after the server's records have changed. */
  reload(): void {
    for (const { reload } of this.loaded.values()) reload();
  }
}

/** The field of `Query` that hands out records for the client field `Type.field`. */
export function recordsField(name: string): string {
  return `verified_${name.replace('.', '__')}`;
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
      const stored = useStored(props.field, props.legacyData);
      // `KeepState` has no way to pass on a prop called `of`.
      return stored && props.runtimeProps?.['of'] === undefined
        ? react.createElement(runtime.KeepState, { ...props.runtimeProps, of: stored.value })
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
        return react.createElement(view, { ...props, ...Object.fromEntries(values), ref });
      });
      // The real wrapper knows which statics carry over.
      const wrapper = migrate.withLegacyData(view, migrationContext, references);
      return { ...wrapper, ...reading } as unknown as Component;
    },
    useLazyMigrationReference(entrypoint, variables, options, migration) {
      const forced = store().backend.query ? { ...migration, strategy: 'Isograph' } : migration;
      return migrate.useLazyMigrationReference(entrypoint, variables, options, forced);
    },
  };
}
