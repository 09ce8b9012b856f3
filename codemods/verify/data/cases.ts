import { isCompositeType, type GraphQLSchema } from 'graphql';
import type { PlannedComponent, PlannedRecord } from '../../plan/types.js';
import type { MigrationSettings } from '../../project/settings/types.js';
import type { Case } from '../stage/types.js';
import type { Constant } from './constants.js';
import { Generator, type Choice, type Variation } from './generate.js';
import { Placeholders } from './placeholders.js';
import { ServerRecords } from './serve.js';
import { Shapes, unreachedIn, type AskedKeys, type Shape } from './shape.js';

/** Past these, more cases cost time and rarely reach new code. Enum values are never left out. */
const maxSingleChoices = 24;
const maxSamples = 12;
const maxConstants = 24;

type Records = Readonly<Record<string, unknown>>;

interface Recipe {
  readonly name: string;
  readonly isRestOnly?: boolean;
  records(salt: string): Records;
}

/** What the code shows of how a component is used. */
export interface Usage {
  readonly records: readonly PlannedRecord[];
  readonly otherProps: PlannedComponent['otherProps'];
  /** Those from which a root's query gets a variable that it can't do without. */
  readonly requiredProps: readonly string[];
  readonly constants: readonly Constant[];
  /** Whether every caller keys it by its record. */
  readonly isKeyed: boolean;
}

/** The data that one component is rendered with. */
export class Cases {
  readonly shapes: Shapes;
  /** See `Case`. */
  lends = false;
  readonly placeholders: Placeholders;
  private readonly records: readonly (PlannedRecord & { readonly shape: Shape })[];

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly settings: MigrationSettings,
    keys: ReadonlyMap<string, string | null>,
    private readonly usage: Usage,
  ) {
    this.placeholders = new Placeholders(usage.otherProps, usage.requiredProps);
    this.shapes = new Shapes(schema, settings, keys);
    this.records = usage.records.flatMap((record) => {
      const type = schema.getType(record.type ?? '');
      return isCompositeType(type)
        ? { ...record, shape: this.shapes.create(type, record.reads) }
        : [];
    });
  }

  /** `settled` names fields and types on which REST and GraphQL are made to agree. */
  create(settled: ReadonlySet<string> = new Set()): Case[] {
    const plain = this.generated('all fields present', () => false);
    const recipes = [
      ...this.sampled(plain),
      plain,
      ...this.varied(),
      ...this.sought(plain),
      ...this.restOnly(plain),
    ];
    const { values } = this.placeholders;
    const build = (recipe: Recipe, omitted: readonly string[]): Case => {
      const server = new ServerRecords(this.schema, this.settings, settled);
      const records = [recipe.records('first'), recipe.records('second')];
      for (const { prop, shape } of this.records)
        records.forEach((x) => server.add(x[prop], shape));
      const name = recipe.name + (omitted.length > 0 ? `, without ${omitted.join(', ')}` : '');
      const isBare = Object.values(records[0] ?? {}).some((x) => [x ?? []].flat().length === 0);
      return {
        name,
        records,
        props: this.placeholders.create(omitted),
        isBare,
        isRestOnly: recipe.isRestOnly ?? false,
        remounts: this.usage.isKeyed,
        pressedKeys: this.pressedKeys(),
        lends: this.lends,
        known: server.known,
      };
    };
    // A flag that is set may hide all that the component reads, and so may one that isn't.
    const cases = [
      ...recipes.map((recipe) => build(recipe, [])),
      ...(values.length > 0 ? recipes.map((recipe) => build(recipe, values)) : []),
      ...(values.length > 1 ? values.map((name) => build(plain, [name])) : []),
      ...this.usage.constants
        .flatMap((constant) => {
          const props = this.placeholders.createWith(constant);
          return props ? { ...build(plain, []), name: describeConstant(constant), props } : [];
        })
        .slice(0, maxConstants),
    ];
    // Last, so that a case has one index under both strategies.
    return cases.sort((a, b) => Number(a.isRestOnly) - Number(b.isRestOnly));
  }

  /** The record props of which the code may read keys, and read none. */
  unreadProps(asked: AskedKeys): string[] {
    return this.records
      .filter(({ shape }) => shape.entries.some(({ isKey }) => !isKey) && !asked.has(shape.id))
      .map(({ prop }) => prop);
  }

  unreachedPaths(asked: AskedKeys): string[] {
    return this.records.flatMap(({ prop, shape }) => unreachedIn(shape, prop, asked));
  }

  private varied(): Recipe[] {
    const choices = new Map<string, Choice>();
    this.generated('', (choice) => {
      choices.set(describe(choice), choice);
      return false;
    }).records('');
    const all = [...choices.values()];
    const flips = all.filter(({ kind }) => kind !== 'value');
    const nearestFirst = flips.sort((a, b) => a.path.split('.').length - b.path.split('.').length);
    const singles = [
      ...all.filter(({ kind }) => kind === 'value'),
      ...nearestFirst.slice(0, maxSingleChoices),
    ];
    const together = (kind: Choice['kind'], name: string): Recipe[] => {
      const inside = (choice: Choice): boolean => choice.kind === kind && choice.path.includes('.');
      return all.filter(inside).length > 1 ? [this.generated(name, inside)] : [];
    };
    return [
      this.generated('equal values in all records', () => false, { alike: true }),
      ...together('null', 'all nullable fields null'),
      ...together('empty', 'all lists empty and all numbers 0'),
      ...together('false', 'all booleans false'),
      ...singles.map(describe).map((name) => this.generated(name, (x) => describe(x) === name)),
    ];
  }

  /** A case for each value that the code looks for in a record. */
  private sought(plain: Recipe): Recipe[] {
    const dataOf = ({ records }: Recipe): string => JSON.stringify(records('first'));
    return this.usage.constants
      .map((constant) => this.generated(describeConstant(constant), () => false, { constant }))
      .filter((recipe) => dataOf(recipe) !== dataOf(plain))
      .slice(0, maxConstants);
  }

  private pressedKeys(): string[] {
    const named = this.usage.constants.flatMap(({ key, value }) =>
      (key === 'key' || key === 'code') && typeof value === 'string' ? value : [],
    );
    return [...new Set(['Enter', ...named, 'Escape'])];
  }

  /** REST leaves keys out and numbers its records, and apps pass `{}` for one that is on its way. */
  private restOnly(plain: Recipe): Recipe[] {
    const nulls = this.generated('', ({ kind, path }) => kind === 'null' && path.includes('.'));
    const without = (name: string, from: Recipe, drops: (value: unknown) => boolean): Recipe => ({
      name,
      records: (salt) => {
        // The keys arrive with the second render.
        if (salt === 'second') return plain.records(salt);
        const entries = Object.entries(from.records(salt));
        return Object.fromEntries(entries.map(([prop, x]) => [prop, withoutKeys(x, drops)]));
      },
    });
    const recipes = [
      this.generated('ids are numbers', () => false, { numericIds: true }),
      without('all nullable keys absent', nulls, (value) => value === null),
      without('all keys absent', plain, () => true),
    ];
    const seen = new Set([JSON.stringify(plain.records('first'))]);
    return recipes.flatMap((recipe) => {
      const data = JSON.stringify(recipe.records('first'));
      return !seen.has(data) && seen.add(data) ? { ...recipe, isRestOnly: true } : [];
    });
  }

  private generated(
    name: string,
    takes: Variation['takes'],
    options: Pick<Variation, 'alike' | 'numericIds' | 'constant'> = {},
  ): Recipe {
    const records = (salt: string): Records => {
      const generator = new Generator(this.schema, this.settings, { ...options, takes, salt });
      const entries = this.records.map(({ prop, list, nullable, shape }) => {
        // The record arrives with the second render, as when it has been loading.
        if (nullable && salt !== 'second' && takes({ path: prop, kind: 'null' }))
          return [prop, null];
        const record = (place: string): unknown => generator.record(shape, place);
        return [prop, list ? generator.list(prop, record) : record(prop)];
      });
      return Object.fromEntries(entries);
    };
    return { name, records };
  }

  private sampled(plain: Recipe): Recipe[] {
    const samplesOf = (type: string): readonly unknown[] =>
      this.settings.samples.get(type)?.slice(0, maxSamples) ?? [];
    const counts = this.records.map(({ shape, list }) =>
      Math.min(samplesOf(shape.type.name).length, list ? 1 : Infinity),
    );
    return Array.from({ length: Math.max(0, ...counts) }, (_, index) => ({
      name: `sample ${index + 1}`,
      records: (salt) => {
        const entries = this.records.flatMap(({ prop, shape, list }) => {
          const samples = samplesOf(shape.type.name);
          const sample = samples[(index + (salt === 'second' ? 1 : 0)) % samples.length];
          return samples.length === 0 ? [] : [[prop, structuredClone(list ? samples : sample)]];
        });
        return { ...plain.records(salt), ...Object.fromEntries(entries) };
      },
    }));
  }
}

function withoutKeys(value: unknown, drops: (value: unknown) => boolean): unknown {
  if (Array.isArray(value)) return value.map((item) => withoutKeys(item, drops));
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const kept = Object.entries(value).filter(([, held]) => !drops(held));
  return Object.fromEntries(kept.map(([key, held]) => [key, withoutKeys(held, drops)]));
}

function describe({ path, kind, value }: Choice): string {
  return `${path} is ${kind === 'empty' ? 'empty or 0' : (value ?? kind)}`;
}

function describeConstant({ key, value }: Constant): string {
  return `${key} is ${JSON.stringify(value)}`;
}
