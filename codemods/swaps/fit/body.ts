/** Makes what the app reads of a REST body out of the schema's fields. */
import {
  getNamedType,
  getNullableType,
  isCompositeType,
  isListType,
  isNonNullType,
  isRequiredArgument,
  type GraphQLOutputType,
} from 'graphql';
import { isClientOnly } from '../../binding/client-only.js';
import { coordinateOfStep, stepsOf, type FieldMatcher, type Step } from '../../binding/fields.js';
import { clientFieldOn } from '../../binding/outline.js';
import { connectionOf, fieldsOf, recordTypeOf, type RecordType } from '../../binding/schema.js';
import type { ComponentIndex } from '../../components/index.js';
import { ANY } from '../../sources/values/keys.js';
import { labelOf } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';
import { isGraphQLName } from '../../syntax/words.js';
import * as remarks from '../remarks.js';
import { mergeShapes, shapeOfPath, UNUSED, type Shape } from '../trace/shapes.js';
import { Refusal, type Remark, type RestValue, type ScalarValue } from '../types.js';
import { isPresenceTest } from './presence.js';
import { isOwnProp } from './own-props.js';
import { isKeyFor, isNextCursor, isPagingGroup, pageListOf, pagingPathsFor } from './pages.js';

export interface Fitting {
  readonly index: ComponentIndex;
  readonly matcher: FieldMatcher;
  /** Reads of a type that can't be tied to one response. Each that has such records serves them. */
  readonly looseReads: ReadonlyMap<RecordType, Shape>;
}

/** A scalar whose spelling is settled once the whole project's evidence is in. */
export interface ScalarUse {
  readonly value: ScalarValue;
  readonly step: Step;
  /** The record that has it, and its REST key there. */
  readonly owner: RecordType;
  readonly key: string;
  readonly shape: Shape;
}

type Entry = readonly [string, RestValue];

/** What REST bodies have on failure alone. The schema has no fields for them, and needs none. */
const FAILURE_KEYS = new Set(['error', 'errors', 'message', 'detail']);
/** One attempt, with one query field. Each method throws a Refusal where the two don't fit. */
export class BodyFit {
  readonly scalars: ScalarUse[] = [];
  readonly points: Remark[] = [];
  /** Reads of keys that the body has only on failure. */
  readonly failureReads: Path[] = [];
  /** What the query field and its records are called. */
  #names: readonly string[] = [];

  constructor(
    readonly fitting: Fitting,
    /** The request, for a remark that has no better place. */
    readonly at: Path,
    readonly constants: Readonly<Record<string, string | number | boolean>> = {},
  ) {}

  /** The body, from the query root. */
  body(steps: readonly Step[], given: Shape): RestValue {
    const { parent: query, field } = steps[0]!;
    const last = steps.at(-1)!;
    const named = getNamedType(last.field.type);
    const own = (key: string): boolean =>
      isCompositeType(named) &&
      !isListType(getNullableType(last.field.type)) &&
      !!this.fitting.matcher.match(named, key);
    const kept = [...given.keys].filter(([key]) => own(key) || !FAILURE_KEYS.has(key));
    for (const [key, { reads }] of given.keys)
      if (!own(key) && FAILURE_KEYS.has(key)) this.failureReads.push(...reads);
    const constants = kept.flatMap(([key]): Entry[] =>
      Object.hasOwn(this.constants, key)
        ? [[key, { kind: 'constant', value: this.constants[key]! }]]
        : [],
    );
    const shape = {
      ...given,
      keys: new Map(kept.filter(([key]) => !Object.hasOwn(this.constants, key))),
    };
    this.#names = [field.name, last.field.name, (recordTypeOf(last.field) ?? named).name];
    const isEnvelope = (key: string): boolean => !own(key) && isKeyFor(key, this.#names);
    const [key, inner] =
      [...shape.keys].find(([each]) => isEnvelope(each) && ![...shape.keys.keys()].some(own)) ?? [];
    // A page's list is one of its own keys.
    const isPageList = pageListOf(named) !== null && !!inner && isArray(inner);
    if (key === undefined || isPageList)
      return withKeys(this.#through(steps, shape, last.parent, ''), constants);

    this.#checkEscapes(shape, 'the response');
    const main = this.body(steps, inner!);
    const others = [...shape.keys].filter(([each]) => each !== key);
    if (others.length === 0) return withKeys(inside(key, main, steps.length), constants);
    // `{ posts, postsCount }` takes two fields of the query root.
    const siblings = others.map(([each, value]): Entry => {
      const sibling = this.fitting.matcher.match(query, each);
      const args =
        sibling?.length === 1 && steps.length === 1
          ? sharedArguments(steps[0]!, sibling[0]!)
          : null;
      if (args === null)
        throw new Refusal(remarks.unknownEnvelopeKey(each, last, value.reads[0] ?? this.at));
      return [each, this.#through([{ ...sibling![0]!, args }], value, query, each)];
    });
    return { kind: 'object', keys: [[key, main], ...siblings, ...constants] };
  }

  #through(steps: readonly Step[], shape: Shape, owner: RecordType, key: string): RestValue {
    const descend = (type: GraphQLOutputType, position: number): RestValue => {
      const bareType = getNullableType(type);
      if (position === steps.length) return this.#value(type, shape, steps.at(-1)!, owner, key);
      if (!isListType(bareType)) return step(position, shape);
      // `edges.node`, where each edge gives an item.
      const item = this.#through(steps.slice(position), this.#itemOf(shape, steps[0]!), owner, key);
      return { kind: 'list', item, hasNulls: !isNonNullType(bareType.ofType) };
    };
    const step = (position: number, wanted: Shape): RestValue => {
      const { field } = steps[position]!;
      const isWhole =
        position === steps.length - 1 || steps[position + 1]!.field.name !== 'totalCount';
      return {
        kind: 'field',
        name: field.name,
        args: this.#argumentsOf(steps[position]!, wanted, isWhole),
        nullable: !isNonNullType(field.type),
        value: descend(field.type, position + 1),
      };
    };
    return step(0, shape);
  }

  #argumentsOf(step: Step, shape: Shape, listsItems: boolean): string {
    const { settings } = this.fitting.matcher;
    const coordinate = coordinateOfStep(step);
    const at = shape.reads[0] ?? this.at;
    const has = (args: string, name: string): boolean => new RegExp(`\\b${name}\\s*:`).test(args);
    const size = step.field.args.find(({ name }) => name === 'first');
    let { args } = step;
    // A request that pages and names no size leaves that to the server.
    const needsSize = listsItems && !has(args, '(after|offset|skip|page)');
    if (
      size &&
      connectionOf(getNamedType(step.field.type)) &&
      !has(args, '(first|last)') &&
      (needsSize || isRequiredArgument(size))
    ) {
      const count = settings.pageSizes.get(coordinate) ?? settings.pageSize;
      if (listsItems && !settings.pageSizes.has(coordinate))
        this.points.push(remarks.pageSize(coordinate, count, at));
      args = [args, `first: ${count}`].filter(Boolean).join(', ');
    }
    const needed = step.field.args.find(
      (each) => isRequiredArgument(each) && !has(args, each.name),
    );
    if (needed) throw new Refusal(remarks.needsArgument(coordinate, needed.name, at));
    return args;
  }

  #value(
    type: GraphQLOutputType,
    shape: Shape,
    step: Step,
    owner: RecordType,
    key: string,
  ): RestValue {
    const bareType = getNullableType(type);
    // With no key read of it, it may be a count or an id in REST, where the schema has the records.
    const isWhole =
      isCompositeType(getNamedType(type)) && shape.keys.size + shape.escapes.length === 0;
    const use = isWhole && shape.reads.find((read) => !isPresenceTest(read));
    if (use) throw new Refusal(remarks.notAValue(step, use));
    if (isListType(bareType)) {
      const item = this.#value(bareType.ofType, this.#itemOf(shape, step), step, owner, key);
      return { kind: 'list', item, hasNulls: !isNonNullType(bareType.ofType) };
    }
    if (!isCompositeType(bareType)) return this.#scalar(step, shape, owner, key);
    const page = pageListOf(bareType);
    return page && (isArray(shape) || (shape.keys.size === 0 && connectionOf(bareType)))
      ? this.#through(stepsOf(bareType, page.path)!, shape, owner, key)
      : this.#record(bareType, shape);
  }

  /** What is done to a list as a whole is done to each item. */
  #itemOf(list: Shape, step: Step): Shape {
    const stray = [...list.keys].find(([key]) => ![ANY, 'length', 'nodes', 'edges'].includes(key));
    if (stray)
      throw new Refusal(
        remarks.notAnObject(stray[0], step, 'a list', stray[1].reads[0] ?? this.at),
      );
    return mergeShapes([list.keys.get(ANY) ?? UNUSED, { ...UNUSED, escapes: list.escapes }]);
  }

  #scalar(step: Step, shape: Shape, owner: RecordType, key: string): RestValue {
    const isBuiltIn = ['ID', 'String', 'Int', 'Float', 'Boolean'].includes(
      getNamedType(step.field.type).name,
    );
    const stray = [...shape.keys].find(([each]) => each !== ANY && each !== 'length');
    // What an unknown function makes of a value is taken for the value, with keys of its own.
    if (stray && isBuiltIn && shape.escapes.length === 0)
      throw new Refusal(
        remarks.notAnObject(stray[0], step, 'a scalar', stray[1].reads[0] ?? this.at),
      );
    const value: ScalarValue = { kind: 'scalar' };
    this.scalars.push({ value, step, owner, key, shape });
    return value;
  }

  #record(type: RecordType, given: Shape): RestValue {
    const { index, matcher, looseReads } = this.fitting;
    const shape = this.#withComputedKeys(
      type,
      mergeShapes([given, this.#checkEscapes(given, `a \`${type.name}\``)]),
    );
    const wanted = new Map(shape.keys);
    const read = [...wanted.keys()].map((key) =>
      matcher
        .match(type, key)
        ?.map(({ field }) => field.name)
        .join(),
    );
    // The app may look a record up by these in code that no record is seen to reach.
    const implied = identifyingFields(index, type).filter((name) => !read.includes(name));
    for (const key of implied.map((name) => matcher.mapping.entry(type.name, name).from))
      if (isGraphQLName(key) && matcher.match(type, key)) wanted.set(key, UNUSED);
    for (const [key, loose] of looseReads.get(type)?.keys ?? [])
      if (!wanted.has(key)) wanted.set(key, loose);
    const keys = [...wanted].flatMap(([key, inner]): Entry[] => {
      const value = this.#key(type, key, inner);
      return value ? [[key, value]] : [];
    });
    return {
      kind: 'object',
      keys: keys.toSorted(([a], [b]) => Number(b === 'id') - Number(a === 'id')),
    };
  }

  /** Null for a key that REST doesn't send either. */
  #key(type: RecordType, key: string, shape: Shape, group = ''): RestValue | null {
    const { index, matcher } = this.fitting;
    const steps =
      matcher.match(type, group + key) ?? (pageListOf(type) && matcher.match(type, key));
    if (steps)
      return isClientOnly(steps.at(-1)!.field) ? null : this.#through(steps, shape, type, key);
    const { clientOnly } = matcher.settings;
    const isOwn = [type.name, '*'].some((owner) => clientOnly.includes(`${owner}.${key}`));
    if (isOwn || isOwnProp(index, key, shape) || clientFieldOn(index, type, key)) return null;
    const paging = this.#pagingKey(type, key, shape);
    if (paging) return paging;

    // An object that only REST has, whose keys are fields of this record.
    const inner = [...shape.keys];
    const isGroup = (each: string): boolean =>
      !!matcher.match(type, `${group}${key}.${each}`) || (!!pageListOf(type) && isPagingGroup(key));
    if (inner.length === 0 || !inner.some(([each]) => isGroup(each)))
      throw new Refusal(remarks.unknownField(type, group + key, shape.reads[0] ?? this.at));
    this.#checkEscapes(shape, `\`${key}\``);
    const keys = inner.flatMap(([each, value]): Entry[] => {
      const found = this.#key(type, each, value, `${group}${key}.`);
      return found ? [[each, found]] : [];
    });
    return { kind: 'object', keys };
  }

  #pagingKey(type: RecordType, key: string, shape: Shape): RestValue | null {
    const page = pageListOf(type);
    if (!page) return null;
    if (isArray(shape) && isKeyFor(key, [page.item.name, ...this.#names]))
      return this.#through(stepsOf(type, page.path)!, shape, type, key);
    if (
      isNextCursor(key) &&
      ['hasNextPage', 'endCursor'].every((name) => stepsOf(type, `pageInfo.${name}`))
    ) {
      const nullable = !isNonNullType(fieldsOf(type).pageInfo!.type);
      return {
        kind: 'field',
        name: 'pageInfo',
        args: '',
        nullable,
        value: { kind: 'next-cursor' },
      };
    }
    const steps = pagingPathsFor(key, page)
      .map((path) => stepsOf(type, path))
      .find(Boolean);
    return steps ? this.#through(steps, shape, type, key) : null;
  }

  /** `row[column.key]`. The code may not show each key, so every plain scalar is taken with those that it does. */
  #withComputedKeys(type: RecordType, shape: Shape): Shape {
    const any = shape.keys.get(ANY);
    if (!any) return shape;
    const { matcher } = this.fitting;
    const shown = shape.computedKeys.filter((key) => matcher.match(type, key));
    if (shown.length === 0) throw new Refusal(remarks.computedKey(type, any.reads[0] ?? this.at));
    const scalars = Object.values(fieldsOf(type))
      .filter(
        (field) =>
          !recordTypeOf(field) && !field.args.some(isRequiredArgument) && !field.deprecationReason,
      )
      .filter(
        (field) =>
          ![...shown, ...shape.keys.keys()].some(
            (key) => matcher.match(type, key)?.[0]!.field === field,
          ),
      )
      .map(({ name }) => matcher.mapping.entry(type.name, name).from);
    const computed = [
      ...shown.map((key) => [key, any] as const),
      ...scalars.map((key) => [key, UNUSED] as const),
    ];
    const named = { ...shape, keys: new Map([...shape.keys].filter(([key]) => key !== ANY)) };
    return mergeShapes([named, { ...UNUSED, keys: new Map(computed) }]);
  }

  /** Gives what the hints say is read by the code that an object escapes to. */
  #checkEscapes({ escapes }: Shape, subject: string): Shape {
    const shapes = escapes.flatMap((escape) => {
      const paths = this.fitting.matcher.settings.reads.get(labelOf(escape.target));
      if (!paths) throw new Refusal(remarks.escapes(subject, escape));
      return paths.map((path) => shapeOfPath(path.split('.'), escape.path));
    });
    return mergeShapes(shapes);
  }
}

function isArray({ keys }: Shape): boolean {
  return keys.has(ANY) || keys.has('length');
}

/** Its id, and each field by which the query root finds one, such as a slug. */
function identifyingFields({ graph }: ComponentIndex, type: RecordType): string[] {
  const finders = Object.values(graph.project.schema.getQueryType()!.getFields()).filter(
    (field) => getNullableType(field.type) === type,
  );
  const names = [
    'id',
    ...finders.flatMap(({ args }) => args.filter(isRequiredArgument).map(({ name }) => name)),
  ];
  return [...new Set(names)].filter(
    (name) => fieldsOf(type)[name] && !recordTypeOf(fieldsOf(type)[name]!),
  );
}

/** Puts a value under a key, below its first fields, so that the whole is null when one of them is. */
function inside(key: string, value: RestValue, depth: number): RestValue {
  return value.kind === 'field' && depth > 0
    ? { ...value, value: inside(key, value.value, depth - 1) }
    : { kind: 'object', keys: [[key, value]] };
}

function withKeys(value: RestValue, keys: readonly Entry[]): RestValue {
  if (keys.length === 0) return value;
  if (value.kind === 'field') return { ...value, value: withKeys(value.value, keys) };
  return value.kind === 'object' ? { ...value, keys: [...value.keys, ...keys] } : value;
}

/** Those of one field's arguments that a count beside it takes too. Null if it lacks one that filters. */
function sharedArguments(list: Step, count: Step): string | null {
  const given = list.args.match(/\w+: (\{[^}]*\}|[^,]+)/g) ?? [];
  const takes = (text: string): boolean =>
    count.field.args.some(({ name }) => text.startsWith(`${name}:`));
  const isPaging = (text: string): boolean =>
    /^(first|after|limit|offset|skip|take|page|perPage|pageSize|sort|orderBy):/.test(text);
  return given.every((each) => takes(each) || isPaging(each))
    ? given.filter(takes).join(', ')
    : null;
}
