import type * as React from 'react';
import { lendingRecords, type Loan } from './connect.js';
import { createLoader, type Exports } from './loader.js';
import type { Renderer } from './page.js';
import {
  readFromLegacy,
  readFromStore,
  Store,
  type Backend,
  type Fields,
  type Library,
  type Migrate,
} from './sources.js';
import { createStandIn } from './standIn.js';
import type { App, Strategy, Subject } from './types.js';

type Props = Record<string, unknown>;

export interface Host {
  readonly renderer: Renderer;
  readonly library: Library;
  /** Packages to use in place of the installed ones. */
  readonly packages?: ReadonlyMap<string, unknown>;
  onCall(name: string, args: readonly unknown[]): void;
  readonly loan?: () => Loan | undefined;
}

export class NoMappingError extends Error {}

/** One version of the app, loaded under one strategy. */
export class LoadedApp {
  readonly load: (path: string) => Exports;
  private readonly migrate: Migrate;
  private store: Store | undefined;

  constructor(
    private readonly app: Pick<App, 'program' | 'isograph'>,
    strategy: Strategy,
    private readonly host: Host,
  ) {
    const { renderer, library } = host;
    const currentStore = (): Store => this.store as Store;
    this.migrate =
      strategy === 'Legacy'
        ? readFromLegacy(renderer.react, library, currentStore)
        : readFromStore(renderer.react, library, () => this.fields(), currentStore);
    const packages = new Map([
      ['isograph-migrate/runtime', library.runtime],
      ['isograph-migrate/migrate', this.migrate],
      ['isograph-migrate/requests', library.requests],
      ['isograph-migrate/compat', library.compat],
      ['@isograph/react', library.compat],
      ['@isograph/react-disposable-state', library.compat],
      ...(host.packages ?? []),
    ]);
    const standIns = new Map<string, unknown>();
    this.load = createLoader(app.program, {
      provide: (specifier, installed) =>
        specifier === 'react-redux' && host.loan
          ? lendingRecords(installed(), host.loan)
          : (packages.get(specifier) ?? installed()),
      standIn(specifier) {
        if (!standIns.has(specifier)) {
          standIns.set(specifier, createStandIn(renderer.react, specifier, host.onCall));
        }
        return standIns.get(specifier);
      },
    });
  }

  /** Starts afresh for a new page. */
  openStore(backend: Backend): Store {
    return (this.store = new Store(this.host.library.runtime, backend));
  }

  provideStore(children: React.ReactNode): React.ReactNode {
    const { IsographEnvironmentProvider: Provider } = this.host.library.runtime;
    const environment = this.store?.environment;
    return this.host.renderer.react.createElement(Provider, { environment }, children);
  }

  /** Loads a component, and returns what makes its element from legacy props. */
  elementOf(subject: Subject): (props: Props) => React.ReactElement {
    const { createElement } = this.host.renderer.react;
    const exports = this.load(subject.module);
    const exported = (): React.FC<Props> => {
      const isCommonJs = subject.exportName === 'default' && !exports['__esModule'];
      const found = isCommonJs ? exports : exports[subject.exportName];
      if (found === undefined) throw new Error(`${subject.name} is not in its module.`);
      return found as React.FC<Props>;
    };
    if (subject.kind === 'legacy') {
      const component = exported();
      return (props) => createElement(component, props);
    }

    const mapping = this.app.isograph?.mapping;
    // Once `finish` has removed the mapping, only the store can feed a field.
    if (!mapping) throw new NoMappingError();
    const { migrationContext } = this.load(mapping);
    const referenceTo = (name: string): Fields[string]['reference'] =>
      (this.fields()[name] as Fields[string]).reference;
    if (subject.kind === 'view') {
      const fields = Object.entries(subject.fields).map(([prop, x]) => [prop, referenceTo(x)]);
      const wrapped = this.migrate.withLegacyData(
        exported(),
        migrationContext,
        Object.fromEntries(fields),
      );
      return (props) => createElement(wrapped, props);
    }
    const field = referenceTo(subject.field);
    return ({ [subject.prop]: legacyData, ...runtimeProps }) =>
      createElement(this.migrate.IsographMigrationRenderer, {
        field,
        legacyData,
        migrationContext,
        runtimeProps,
      });
  }

  private fields(): Fields {
    const { isograph } = this.app;
    return isograph ? (this.load(isograph.queries)['fields'] as Fields) : {};
  }
}
