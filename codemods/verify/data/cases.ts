import { isCompositeType, type GraphQLSchema } from 'graphql';
import type { OtherProp, PlannedComponent, PlannedRecord } from '../../plan/types.js';
import type { MigrationSettings } from '../../settings/types.js';
import type { Case, PropValue } from '../stage/types.js';
import { Generator, type Choice, type Variation } from './generate.js';
import { ServerRecords } from './serve.js';
import { Shapes, unreachedIn, type AskedKeys, type Shape } from './shape.js';

/** Past these, more cases cost time and rarely reach new code. Enum values are never left out. */
const maxSingleChoices = 24;
const maxSamples = 12;

type Records = Readonly<Record<string, unknown>>;

interface Recipe {
  readonly name: string;
  records(salt: string): Records;
}

/** The data that one component is rendered with. */
export class Cases {
  readonly shapes: Shapes;
  /** See `Case`. */
  lends = false;
  private readonly records: readonly (PlannedRecord & { readonly shape: Shape })[];

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly settings: MigrationSettings,
    keys: ReadonlyMap<string, string | null>,
    records: readonly PlannedRecord[],
    private readonly otherProps: PlannedComponent['otherProps'],
  ) {
    this.shapes = new Shapes(schema, settings, keys);
    this.records = records.flatMap((record) => {
      const type = schema.getType(record.type ?? '');
      return isCompositeType(type)
        ? { ...record, shape: this.shapes.create(type, record.reads) }
        : [];
    });
  }

  /** `settled` names fields and types on which REST and GraphQL are made to agree. */
  create(settled: ReadonlySet<string> = new Set()): Case[] {
    const plain = this.generated('all fields present', () => false);
    const recipes = [...this.sampled(plain), plain, ...this.varied()];
    const values = this.otherProps.filter(({ use }) => use === 'value').map(({ name }) => name);
    const build = (recipe: Recipe, omitted: readonly string[]): Case => {
      const server = new ServerRecords(this.schema, this.settings, settled);
      const records = [recipe.records('first'), recipe.records('second')];
      for (const { prop, shape } of this.records)
        records.forEach((x) => server.add(x[prop], shape));
      const given = this.otherProps.filter(({ name }) => !omitted.includes(name));
      const name = recipe.name + (omitted.length > 0 ? `, without ${omitted.join(', ')}` : '');
      const isBare = Object.values(records[0] ?? {}).some((x) => [x ?? []].flat().length === 0);
      return {
        name,
        records,
        props: propValues(given),
        isBare,
        lends: this.lends,
        known: server.known,
      };
    };
    // A flag that is set may hide all that the component reads, and so may one that isn't.
    return [
      ...recipes.map((recipe) => build(recipe, [])),
      ...(values.length > 0 ? recipes.map((recipe) => build(recipe, values)) : []),
      ...(values.length > 1 ? values.map((name) => build(plain, [name])) : []),
    ];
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
      this.generated('equal values in all records', () => false, true),
      ...together('null', 'all nullable fields null'),
      ...together('empty', 'all lists empty and all numbers 0'),
      ...together('false', 'all booleans false'),
      ...singles.map(describe).map((name) => this.generated(name, (x) => describe(x) === name)),
    ];
  }

  private generated(name: string, takes: Variation['takes'], alike = false): Recipe {
    const records = (salt: string): Records => {
      const generator = new Generator(this.schema, this.settings, { takes, alike, salt });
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

function describe({ path, kind, value }: Choice): string {
  return `${path} is ${kind === 'empty' ? 'empty or 0' : (value ?? kind)}`;
}

function propValues(props: readonly OtherProp[]): Record<string, PropValue> {
  const entries = props
    .filter(({ name }) => name !== 'key' && name !== 'ref')
    .map((prop) => [prop.name, propValue(prop)]);
  return Object.fromEntries(entries);
}

function propValue({ name, use, keys }: OtherProp): PropValue {
  if (use === 'called' || (use === 'value' && /^(on|handle|render)[A-Z]/.test(name))) {
    return { kind: 'function' };
  }
  if (use === 'value') return { kind: 'value', value: /style$/i.test(name) ? {} : name };
  // What is read may be the methods of a string or an array.
  if (keys.length > 0 && keys.every((key) => key.name in String.prototype)) {
    return { kind: 'value', value: name };
  }
  if (keys.length > 0 && keys.every((key) => key.name in Array.prototype)) {
    return { kind: 'value', value: [] };
  }
  return { kind: 'object', keys: propValues(keys) };
}
