import { withGlobal, type InstalledClock } from '@sinonjs/fake-timers';
import { buildSchema, GraphQLSchema } from 'graphql';
import type * as React from 'react';
import { LoadedApp } from './app.js';
import type { Loan } from './connect.js';
import { loadRenderer, Page, type Renderer } from './page.js';
import { snapshot } from './snapshot.js';
import { loadLibrary, type Library } from './sources.js';
import {
  RAN,
  type App,
  type Call,
  type Case,
  type PropValue,
  type Rendering,
  type Strategy,
  type Subject,
  type Trace,
} from './types.js';
import { WatchedRecords } from './watch.js';

type Props = Record<string, unknown>;

interface Setup {
  wrap?(element: React.ReactElement, context: SetupContext): React.ReactNode;
  props?(context: SetupContext): Props | undefined;
}

interface SetupContext {
  readonly name: string;
  readonly records: Props;
  spy(name: string): (...args: unknown[]) => void;
}

const timers = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'] as const;
const frames = ['requestAnimationFrame', 'cancelAnimationFrame'] as const;

/** Renders the components of one app, with a clock and random numbers that repeat. */
export class Performer {
  private readonly renderer: Renderer;
  private readonly library: Library;
  private loaded: LoadedApp;
  private ran = new Set<number>();
  private readonly schema: GraphQLSchema;
  private readonly clock: InstalledClock;
  private current: { page: Page; data: WatchedRecords } | undefined;
  private loan: Loan | undefined;

  constructor(
    private readonly app: App,
    private readonly strategy: Strategy,
  ) {
    this.renderer = loadRenderer(app.home);
    this.schema =
      strategy === 'Isograph' && app.isograph
        ? buildSchema(app.isograph.schema, { assumeValid: true })
        : new GraphQLSchema({});
    const toFake = [...timers, ...frames];
    this.clock = withGlobal(globalThis).install({ now: Date.UTC(2024, 0, 1), toFake });
    for (const name of toFake) Object.assign(window, { [name]: globalThis[name] });
    Object.assign(globalThis, { [RAN]: (branch: number) => void this.ran.add(branch) });
    this.library = loadLibrary(app.library, app.home);
    this.loaded = this.load();
  }

  reload(): void {
    this.loaded = this.load();
  }

  get reactVersion(): string {
    return this.renderer.react.version;
  }

  note(name: string, args: readonly unknown[]): void {
    const { page, data } = this.current ?? {};
    const isRecord = (value: object): boolean => data?.serverRecord(value) !== undefined;
    const call = (): Call => ({ name, args: args.map((argument) => snapshot(argument, isRecord)) });
    if (page && data) page.note(data.aside(call));
  }

  async render(subject: Subject, cases: readonly Case[]): Promise<Rendering> {
    // React draws random numbers of its own the first time that it acts.
    await new Page(this.renderer).close();
    this.rewind();
    this.ran = new Set();
    const setup: Setup = this.app.setup === null ? {} : this.loaded.load(this.app.setup);
    const elementOf = this.loaded.elementOf(subject);
    const askedKeys = new Map<number, Set<string>>();
    const traces: Trace[] = [];
    for (const each of cases) {
      const data = new WatchedRecords(each, (shape, key) =>
        askedKeys.set(shape, (askedKeys.get(shape) ?? new Set<string>()).add(key)),
      );
      this.loan = each.lends ? { records: data.records } : undefined;
      const otherProps = this.props(each.props, '');
      const create = (records: Props): React.ReactNode =>
        data.aside(() => {
          const context = { name: subject.name, records, spy: (name: string) => this.spy(name) };
          const own = elementOf({ ...otherProps, ...records, ...setup.props?.(context) });
          const key = data.records.indexOf(records);
          const element = each.remounts ? this.renderer.react.cloneElement(own, { key }) : own;
          return this.loaded.provideStore(setup.wrap ? setup.wrap(element, context) : element);
        });
      traces.push(await this.trace(each, data, create));
    }
    return { traces, askedKeys, ran: this.ran };
  }

  private load(): LoadedApp {
    return new LoadedApp(this.app, this.strategy, {
      renderer: this.renderer,
      library: this.library,
      onCall: (name, args) => this.note(name, args),
      loan: () => this.loan,
    });
  }

  private async trace(
    { pressedKeys }: Case,
    data: WatchedRecords,
    create: (records: Props) => React.ReactNode,
  ): Promise<Trace> {
    this.rewind();
    const serverRecord = data.serverRecord.bind(data);
    const store = this.loaded.openStore({ schema: this.schema, serverRecord });
    const page = new Page(this.renderer, () => void this.clock.tick(1000));
    this.current = { page, data };
    const [first = {}, second = {}] = data.records;
    await page.show('mount', () => create(first));
    await page.interact(pressedKeys);
    await page.show('hand it other records', () => create(second));
    const steps = await page.close();
    this.current = undefined;
    const { fed, used: usedStore, sentQuery } = store;
    const ownRecords = [...fed]
      .filter((record) => typeof record === 'object' && record !== null && !serverRecord(record))
      .map((record) => data.aside(() => snapshot(record, () => false)));
    return { steps, fedField: fed.size > 0, ownRecords, usedStore, sentQuery };
  }

  private rewind(): void {
    this.clock.reset();
    let state = 1;
    Math.random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  }

  private props(values: Readonly<Record<string, PropValue>>, prefix: string): Props {
    const entries = Object.entries(values).map(([name, prop]) => {
      if (prop.kind === 'value') return [name, prop.value];
      if (prop.kind === 'function') return [name, this.spy(prefix + name)];
      return [name, this.props(prop.keys, `${prefix}${name}.`)];
    });
    return Object.fromEntries(entries);
  }

  private spy(name: string): (...args: unknown[]) => void {
    return (...args) => this.note(name, args);
  }
}
