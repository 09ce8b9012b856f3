import { getNamedType, isEnumType, isNonNullType, type GraphQLEnumType } from 'graphql';
import type { ComponentIndex } from '../components/index.js';
import type { Use } from '../flow/types.js';
import type { MigrationSettings, ValueHint } from '../project/settings/types.js';
import { bare, camelCase, upperFirst } from '../syntax/words.js';
import { isClientOnly } from './client-only.js';
import type { Constant } from './constants.js';
import { coordinateOfStep } from './fields.js';
import type { MappingModule } from './mapping-module.js';
import type { Report } from './problems.js';
import { isTypeRead, type OpenKind, type Read, type ValuePlan } from './types.js';

type Spellings = Record<string, string | number>;

export const STYLES: Readonly<Record<string, (value: string) => string>> = {
  same: (value) => value,
  lowercase: (value) => value.toLowerCase(),
  'kebab-case': (value) => value.toLowerCase().replaceAll('_', '-'),
  camelCase,
  PascalCase: (value) => upperFirst(camelCase(value)),
};

/** Uses that come out the same for `7` and `"7"`. */
const AS_TEXT = new Set<Use['kind']>([
  'test',
  'absence',
  'presence',
  'key',
  'text',
  'attribute',
  'template',
  'dependency',
]);
/** Uses that come out the same for `open` and `OPEN`. */
const AS_PRESENCE = new Set<Use['kind']>([
  'test',
  'absence',
  'presence',
  'emptiness',
  'key',
  'dependency',
]);

export function isNullable({ steps, connection }: Read): boolean {
  return steps.some(({ field }) => !isNonNullType(field.type)) || (connection?.nullable ?? false);
}

function isUsedBeyond(read: Read, harmless: ReadonlySet<Use['kind']>): boolean {
  const { uses, fields, annotations } = read.usage;
  return (
    read.unseen ||
    read.constrained ||
    fields.size + annotations.length > 0 ||
    uses.some(({ kind }) => !harmless.has(kind))
  );
}

export function valueHintOf(
  { values }: MigrationSettings,
  coordinate: string,
  typeName: string,
): ValueHint | undefined {
  return values.get(coordinate) ?? values.get(typeName);
}

/** Decides, for each value whose GraphQL form could show, how REST spells it. */
export class Values {
  constructor(
    readonly index: ComponentIndex,
    readonly mapping: MappingModule,
    readonly enumStrings: ReadonlyMap<string, readonly Constant[]>,
  ) {}

  settle(read: Read, report: Report): ValuePlan {
    if (isTypeRead(read)) return read.value;
    const type = getNamedType(read.steps.at(-1)!.field.type);
    const open: OpenKind[] = isClientOnly(read.steps.at(-1)!.field) ? ['client-only'] : [];
    const own =
      read.shape !== 'scalar'
        ? {}
        : isEnumType(type)
          ? this.#settleEnum(read, type, open, report)
          : this.#settleScalar(read, type.name, open);
    const omitted = read.usage.uses.some(({ kind }) => kind === 'presence');
    return {
      ...own,
      ...settleAbsence(read, open),
      ...(omitted && { omitted }),
      ...(open.length > 0 && { open }),
    };
  }

  #settleScalar(read: Read, typeName: string, open: OpenKind[]): ValuePlan {
    const hint = valueHintOf(
      this.index.graph.project.settings,
      coordinateOfStep(read.steps.at(-1)!),
      typeName,
    );
    const declared = this.index.types.itemOf(read.declared) ?? read.declared;
    const sampled = new Set(
      read.samples
        .flat()
        .filter((value) => value != null)
        .map((value) => typeof value),
    );
    const rest =
      typeof hint === 'string'
        ? hint
        : sampled.size === 1
          ? [...sampled][0]
          : declared?.kind === 'literals'
            ? 'string'
            : declared?.kind;
    const matters = isUsedBeyond(read, AS_TEXT);
    if (typeName === 'ID' || hint === 'number') {
      const isTyped = declared !== null && read.usage.uses.some(({ kind }) => kind === 'attribute');
      if (rest === 'number') return matters || isTyped ? { numeric: true } : {};
      if (matters && rest !== 'string' && rest !== 'same') open.push('id-type');
      return {};
    }
    const expected = /^(Int|Float)$/.test(typeName)
      ? 'number'
      : typeName === 'Boolean'
        ? 'boolean'
        : 'string';
    const isDate =
      declared?.names.includes('Date') ||
      read.usage.uses.some(
        (use) =>
          use.kind === 'method' && /^(get[A-Z]|to(ISO|Date|LocaleDate|LocaleTime))/.test(use.name),
      );
    const isKnown = rest === 'number' || rest === 'string' || rest === 'boolean';
    if (!hint && ((isKnown && rest !== expected) || (isDate && rest !== 'string')))
      open.push('value-type');
    return isDate && rest !== 'string' && rest !== 'number' ? { date: true } : {};
  }

  #settleEnum(read: Read, type: GraphQLEnumType, open: OpenKind[], report: Report): ValuePlan {
    if (!isUsedBeyond(read, AS_PRESENCE)) return {};
    const step = read.steps.at(-1)!;
    const coordinate = coordinateOfStep(step);
    const names = type.getValues().map(({ name }) => name);
    const spell = (style: (value: string) => string): Spellings =>
      Object.fromEntries(names.map((name) => [name, style(name)]));
    const plan = (spellings: Spellings): ValuePlan =>
      Object.entries(spellings).every(([name, value]) => name === value) ? {} : { spellings };

    const hint = valueHintOf(this.index.graph.project.settings, coordinate, type.name);
    if (typeof hint === 'object') return plan({ ...spell(STYLES.same!), ...hint });
    if (hint && STYLES[hint]) return plan(spell(STYLES[hint]));
    const mapped = this.mapping.declared(step.parent.name, step.field.name)?.enum;
    if (mapped) return plan({ ...spell(STYLES.same!), ...mapped });

    const constants = this.enumStrings.get(coordinate) ?? [];
    const strings = [...new Set(constants.map(({ value }) => String(value)))];
    const shown = names.flatMap((name) =>
      strings
        .filter((each) => bare(each.replaceAll(' ', '')) === bare(name))
        .map((value) => [name, value] as const),
    );
    const conflict = new Set(shown.map(([name]) => name)).size < shown.length;
    if (shown.length === 0 || conflict) {
      const likely = conflict ? null : likelySpelling(names, constants);
      report({
        kind: 'enum-unsettled',
        at: read.path,
        coordinate,
        name: type.name,
        conflict,
        likely,
      });
      return {};
    }
    const styles = Object.values(STYLES).filter((style) =>
      shown.every(([name, value]) => style(name) === value),
    );
    const unshown = names.filter((name) => !shown.some(([other]) => other === name));
    const isGuess = unshown.some((name) => new Set(styles.map((style) => style(name))).size !== 1);
    const onlyCompared = !isUsedBeyond(read, new Set([...AS_PRESENCE, 'compare']));
    if ((isGuess && !onlyCompared) || shown.length < strings.length) open.push('enum-spelling');
    return plan({ ...spell(styles[0] ?? STYLES.same!), ...Object.fromEntries(shown) });
  }
}

/** The commonest style where the code shows no value. Else only `{ LOW: '1' }` tells which is which. */
function likelySpelling(names: readonly string[], shown: readonly Constant[]): ValueHint | null {
  if (shown.length === 0) return 'lowercase';
  const pairs = names.flatMap((name) => {
    const constant = shown.find(({ label }) => label !== null && bare(label) === bare(name));
    return constant ? [[name, constant.value] as const] : [];
  });
  const isPlaced = ({ value }: Constant): boolean =>
    pairs.some(([, placed]) => String(placed) === String(value));
  return shown.every(isPlaced) ? Object.fromEntries(pairs) : null;
}

/** GraphQL has only null, where REST may leave a key out. */
function settleAbsence(read: Read, open: OpenKind[]): ValuePlan {
  const kinds = new Set(read.usage.uses.map(({ kind }) => kind));
  const mayBeSeen = read.samples.includes(undefined) && kinds.has('escape');
  const shows =
    mayBeSeen ||
    kinds.has('absence') ||
    kinds.has('presence') ||
    (kinds.has('template') && !kinds.has('test'));
  if (!shows || !isNullable(read)) return {};
  const [absent, isNull] = [read.samples.includes(undefined), read.samples.includes(null)];
  if (absent && !isNull) return { nullIsAbsent: true };
  const alwaysThere =
    read.samples.length > 0 ? !absent : read.declared !== null && !read.declared.undefined;
  if (!alwaysThere) open.push('absent-key');
  return {};
}
