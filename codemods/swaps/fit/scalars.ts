/** How REST spells the values that GraphQL may spell otherwise. */
import { getNamedType, isEnumType, isNonNullType, type GraphQLEnumType } from 'graphql';
import { coordinateOfStep } from '../../binding/fields.js';
import { Samples } from '../../binding/samples.js';
import { readsOf, type Read, type UnitsByComponent } from '../../binding/types.js';
import { STYLES, valueHintOf } from '../../binding/values.js';
import type { Declared } from '../../declared/types.js';
import { bindingOf } from '../../modules/imports.js';
import type { Data } from '../../sources/values/types.js';
import { child, isNullish, keyOf, part, rewrap, unwrap } from '../../syntax/nodes.js';
import { globalNameOf } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';
import { bare } from '../../syntax/words.js';
import * as remarks from '../remarks.js';
import type { Comparison } from '../trace/shapes.js';
import { Refusal, type Remark, type ScalarValue } from '../types.js';
import type { Fitting, ScalarUse } from './body.js';

type Settled = Omit<ScalarValue, 'kind'>;
type Kind = 'string' | 'number' | 'boolean';

const KINDS: Readonly<Record<string, Kind>> = {
  String: 'string',
  Int: 'number',
  Float: 'number',
  Boolean: 'boolean',
};

/** They look for a value strictly, here in a list or a set that can't be seen. */
const SEARCHES = new Set(['includes', 'indexOf', 'lastIndexOf', 'has']);

/** One use may show how a field is spelt for all, so that each query gives it alike. */
export class Scalars {
  readonly #uses: Map<string, ScalarUse[]>;
  readonly #leafReads: Map<string, Read[]>;
  readonly #samples: Samples;
  readonly #declared = new Map<string, Declared[]>();

  constructor(
    readonly fitting: Fitting,
    uses: readonly ScalarUse[],
    units: UnitsByComponent,
    /** Whether a part of a response will come from GraphQL too. */
    readonly isSwapped: (data: Data) => boolean,
  ) {
    this.#uses = byCoordinate(uses, ({ step }) => coordinateOfStep(step));
    this.#leafReads = byCoordinate([...units.values()].flatMap(readsOf), ({ steps }) =>
      coordinateOfStep(steps.at(-1)!),
    );
    this.#samples = new Samples(fitting.index.graph.project.schema, fitting.matcher);
  }

  /** Completes `use.value`, and gives what is left open. It may throw a Refusal. */
  settle(use: ScalarUse, at: Path): Remark[] {
    const type = getNamedType(use.step.field.type);
    const points: Remark[] = [];
    const own = isEnumType(type)
      ? this.#enum(use, type, at, points)
      : this.#primitive(use, type.name, at, points);
    Object.assign(use.value, own, this.#absence(use, points));
    return points;
  }

  #primitive(use: ScalarUse, typeName: string, at: Path, points: Remark[]): Settled {
    const coordinate = coordinateOfStep(use.step);
    const hint = valueHintOf(this.fitting.matcher.settings, coordinate, typeName);
    if (hint) return hint === 'number' && KINDS[typeName] !== 'number' ? { numeric: true } : {};
    const kind = this.#kindOf(coordinate);
    if (typeName !== 'ID') {
      if (kind && KINDS[typeName] && kind !== KINDS[typeName])
        points.push(remarks.valueType(coordinate, kind, typeName, use.shape.reads[0] ?? at));
      return {};
    }
    const { comparisons, escapes } = use.shape;
    const meeting =
      comparisons.find((each) => !each.data.every(this.isSwapped) || tellsType(each)) ??
      escapes.find(({ how, target }) => how === 'sent' || SEARCHES.has(keyOf(target.node) ?? ''));
    if (!kind && meeting) points.push(remarks.idType(coordinate, meeting.path));
    return kind === 'number' ? { numeric: true } : {};
  }

  #kindOf(coordinate: string): Kind | undefined {
    const uses = this.#uses.get(coordinate)!;
    const sampled = uses
      .flatMap((use) => this.#samplesOf(use))
      .flat()
      .map((value) => typeof value);
    const declared = this.#declaredOf(coordinate).map(({ kind }) =>
      kind === 'literals' ? 'string' : kind,
    );
    const meetsNumber = uses.some(({ shape }) =>
      [...shape.comparisons.map(({ path }) => path), ...shape.reads.flatMap(sumOf)].some(
        (path) =>
          path.isBinaryExpression() && ['left', 'right'].some((side) => isNumber(part(path, side))),
      ),
    );
    const isId = getNamedType(uses[0]!.step.field.type).name === 'ID';
    return [...sampled, ...declared, ...(meetsNumber && isId ? ['number'] : [])].find(
      (kind): kind is Kind => kind === 'string' || kind === 'number' || kind === 'boolean',
    );
  }

  #samplesOf({ owner, key }: ScalarUse): unknown[] {
    return this.#samples.valuesOf(owner, [key]);
  }

  /** By the app's type of the record's name, by the components' props, or else where it is read. */
  #declaredOf(coordinate: string): Declared[] {
    if (!this.#declared.has(coordinate)) {
      const { types, graph } = this.fitting.index;
      const uses = this.#uses.get(coordinate)!;
      const typed = [...graph.files.values()].filter(({ typescript }) => typescript);
      const places = new Map(
        uses.map(({ owner, key }) => [`${owner.name}.${key}`, { owner, key }]),
      );
      const named = [...places.values()].flatMap(({ owner, key }) =>
        [...new Set(typed.flatMap((file) => types.declarationsOf(owner.name, file)))].map((each) =>
          types.memberOf(
            types.resolve(each.isTSTypeAliasDeclaration() ? part(each, 'typeAnnotation') : each),
            key,
          ),
        ),
      );
      const ofProps = (this.#leafReads.get(coordinate) ?? []).map(({ declared }) => declared);
      const known = [...named, ...ofProps].filter((each) => each !== null);
      const read = uses
        .flatMap(({ shape }) => shape.reads)
        .find((path) => !path.isJSXElement() && !path.isCallExpression());
      const inferred =
        known.length === 0 && read && typed.length > 0
          ? types.ofValue(read.isObjectProperty() ? part(read, 'value') : read)
          : null;
      this.#declared.set(
        coordinate,
        (inferred ? [inferred] : known).map((each) => types.itemOf(each) ?? each),
      );
    }
    return this.#declared.get(coordinate)!;
  }

  #enum(use: ScalarUse, type: GraphQLEnumType, at: Path, points: Remark[]): Settled {
    const { settings, mapping } = this.fitting.matcher;
    const coordinate = coordinateOfStep(use.step);
    const names = type.getValues().map(({ name }) => name);
    const spell = (style: (name: string) => string, known: Settled['spellings'] = {}): Settled => {
      const spellings = {
        ...Object.fromEntries(names.map((name) => [name, style(name)])),
        ...known,
      };
      return names.every((name) => spellings[name] === name) ? {} : { spellings };
    };
    const hint = valueHintOf(settings, coordinate, type.name);
    if (typeof hint === 'string' && STYLES[hint]) return spell(STYLES[hint]);
    const table =
      typeof hint === 'object'
        ? hint
        : mapping.declared(use.step.parent.name, use.step.field.name)?.enum;
    if (table) return spell(STYLES.same!, table);

    const uses = this.#uses.get(coordinate)!;
    const strings = [
      ...uses
        .flatMap((each) => this.#samplesOf(each))
        .flat()
        .filter((value) => typeof value === 'string'),
      ...this.#declaredOf(coordinate).flatMap((each) =>
        each.kind === 'literals' ? each.values : [],
      ),
      ...uses.flatMap(({ shape }) => shape.comparisons.flatMap((each) => each.strings)),
    ];
    const shown = names.flatMap((name) =>
      [...new Set(strings)]
        .filter((each) => bare(each.replaceAll(' ', '')) === bare(name))
        .map((each) => [name, each] as const),
    );
    const place = use.shape.reads[0];
    if (shown.length === 0 && !place) return {};
    if (shown.length === 0 || new Set(shown.map(([name]) => name)).size < shown.length)
      throw new Refusal(remarks.enumUnsettled(coordinate, type.name, place ?? at));
    const styles = Object.values(STYLES).filter((style) =>
      shown.every(([name, value]) => style(name) === value),
    );
    const isGuess = (name: string): boolean =>
      !shown.some(([each]) => each === name) &&
      new Set(styles.map((style) => style(name))).size !== 1;
    if (names.some(isGuess)) points.push(remarks.enumSpelling(coordinate, type.name, place ?? at));
    return spell(styles[0] ?? STYLES.same!, Object.fromEntries(shown));
  }

  /** GraphQL has only null, where REST may leave a key out. */
  #absence(use: ScalarUse, points: Remark[]): Settled {
    if (isNonNullType(use.step.field.type)) return {};
    const coordinate = coordinateOfStep(use.step);
    const samples = this.#samplesOf(use);
    const declared = this.#declaredOf(coordinate);
    const mayBeAbsent =
      samples.length > 0 ? samples.includes(undefined) : declared.some((each) => each.undefined);
    const mayBeNull =
      samples.length > 0 ? samples.includes(null) : declared.some((each) => each.null);
    const telling = use.shape.reads.find(tellsAbsence);
    if (!telling || (mayBeNull && !mayBeAbsent)) return {};
    if (mayBeAbsent && !mayBeNull) return { nullIsAbsent: true };
    points.push(remarks.absentKey(coordinate, telling));
    return {};
  }
}

function byCoordinate<T>(all: readonly T[], coordinateOf: (each: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const each of all)
    if (!groups.get(coordinateOf(each))?.push(each)) groups.set(coordinateOf(each), [each]);
  return groups;
}

/** A default in a pattern, `in`, or a strict comparison with null or `undefined`. */
function tellsAbsence(read: Path): boolean {
  if (read.isObjectProperty()) return part(read, 'value').isAssignmentPattern();
  if (read.isBinaryExpression()) return true;
  const { parent } = read;
  if (parent.type !== 'BinaryExpression' || !['===', '!=='].includes(parent.operator)) return false;
  return [parent.left, parent.right].some(
    (side) =>
      side.type === 'NullLiteral' || (side.type === 'Identifier' && side.name === 'undefined'),
  );
}

/** An id is put in order, where `"10"` is before `"9"`, or compared with a value of unknown type. */
function tellsType({ path, strings, data }: Comparison): boolean {
  const { node } = path;
  // As a key, a number is a string.
  if ('computed' in node && node.computed) return false;
  if (node.type === 'BinaryExpression') {
    if (/^[<>]/.test(node.operator)) return true;
    if ([node.left, node.right].some(isNullish)) return false;
  }
  return strings.length + data.length === 0;
}

/** The `post.id + 1` around a read. */
function sumOf(read: Path): Path[] {
  const outer = rewrap(read).parentPath;
  return outer?.isBinaryExpression({ operator: '+' }) ? [outer] : [];
}

function isNumber(expression: Path): boolean {
  const path = unwrap(expression);
  const binding = bindingOf(path);
  const value =
    binding?.constant && binding.path.isVariableDeclarator() ? child(binding.path, 'init') : null;
  if (value && part(binding!.path, 'id').isIdentifier())
    return !value.isIdentifier() && isNumber(value);
  if (path.isCallExpression())
    return /^(Number|(Number\.)?parseInt)$/.test(globalNameOf(part(path, 'callee')) ?? '');
  return path.isNumericLiteral() || path.isUnaryExpression({ operator: '+' });
}
