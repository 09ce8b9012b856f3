import {
  getNamedType,
  GraphQLString,
  isAbstractType,
  isCompositeType,
  TypeNameMetaFieldDef,
} from 'graphql';
import type { MigrationSettings } from '../project/settings/types.js';
import { bare, singular, wordsOf } from '../syntax/words.js';
import type { MappingModule } from './mapping-module.js';
import {
  connectionOf,
  fieldsOf,
  interfacesOf,
  isList,
  type Field,
  type RecordType,
} from './schema.js';

/** One field on the way from a record to the value of a REST key. Mostly it is the only one. */
export interface Step {
  readonly parent: RecordType;
  readonly field: Field;
  /** As a hint wrote them, without the parentheses. */
  readonly args: string;
}

/** A name with its spelling and its plurals gone: `stargazers_count` equals `stargazerCount`. */
function stem(name: string): string {
  return wordsOf(name).map(singular).join('');
}

/** Finds the schema field that holds a REST key. */
export class FieldMatcher {
  readonly #known = new Map<string, Map<RecordType, readonly Step[] | null>>();
  readonly #byBareName = new Map<RecordType, Map<string, Field[]>>();

  constructor(
    readonly settings: MigrationSettings,
    readonly mapping: MappingModule,
  ) {}

  /** `key` is dotted for a value that REST nests. */
  match(type: RecordType, key: string): readonly Step[] | null {
    let known = this.#known.get(key);
    if (!known) this.#known.set(key, (known = new Map()));
    let steps = known.get(type);
    if (steps === undefined)
      known.set(type, (steps = this.#hinted(type, key) ?? this.#byConvention(type, key)));
    return steps;
  }

  #hinted(type: RecordType, key: string): readonly Step[] | null {
    for (const owner of [type.name, ...interfacesOf(type).map(({ name }) => name), '*']) {
      const hint = this.settings.fields.get(`${owner}.${key}`);
      const steps = hint === undefined ? null : stepsOf(type, hint);
      if (steps) return steps;
    }
    const mapped = this.mapping.fieldsFrom(type.name, key);
    return mapped ? stepsOf(type, mapped) : null;
  }

  #byConvention(type: RecordType, key: string): readonly Step[] | null {
    const direct = this.#direct(type, key.replaceAll('.', '_'));
    if (direct) return [{ parent: type, field: direct, args: '' }];
    const words = wordsOf(key);
    const flattened: Step[][] = [];
    for (let split = 1; split < words.length; split++) {
      const [head, tail] = [words.slice(0, split).join('_'), words.slice(split).join('_')];
      const link =
        this.named(type, head)[0] ??
        (tail === 'count' ? this.named(type, `${head}s`)[0] : undefined);
      const target = link && !isList(link.type) ? getNamedType(link.type) : null;
      if (!link || !isCompositeType(target)) continue;
      const [field] = this.named(
        target,
        connectionOf(target) && tail === 'count' ? 'totalCount' : tail,
      );
      if (field)
        flattened.push([
          { parent: type, field: link, args: '' },
          { parent: target, field, args: '' },
        ]);
    }
    return flattened.length === 1 ? flattened[0]! : null;
  }

  #direct(type: RecordType, key: string): Field | undefined {
    const exact = fieldsOf(type)[key];
    if (exact) return exact;
    const isFlag = (field: Field): boolean => getNamedType(field.type).name === 'Boolean';
    const alike = [
      this.named(type, key),
      this.named(type, `is_${key}`).filter(isFlag),
      /^is[_A-Z]/.test(key) ? this.named(type, key.slice(2)).filter(isFlag) : [],
      [key, singular(key)].flatMap((each) =>
        singular(key) === key ? [] : this.named(type, `${each}_connection`),
      ),
      // An edge's record, which REST calls by what it is.
      this.named(type, 'node').filter((field) => bare(getNamedType(field.type).name) === bare(key)),
      /count$/i.test(key)
        ? Object.values(fieldsOf(type)).filter(({ name }) => stem(name) === stem(key))
        : [],
    ].find((fields) => fields.length > 0);
    return alike?.length === 1 ? alike[0] : undefined;
  }

  named(type: RecordType, key: string): Field[] {
    let fields = this.#byBareName.get(type);
    if (!fields) {
      this.#byBareName.set(type, (fields = new Map()));
      for (const field of Object.values(fieldsOf(type))) {
        fields.set(bare(field.name), [...(fields.get(bare(field.name)) ?? []), field]);
      }
    }
    return fields.get(bare(key)) ?? [];
  }
}

/** Reads a path such as `comments(first: 10).totalCount`. Null when the schema lacks a part. */
export function stepsOf(type: RecordType, path: string): Step[] | null {
  const steps: Step[] = [];
  let parent: unknown = type;
  for (const [, name, args] of path.matchAll(/(\w+)\s*(?:\(((?:"(?:\\.|[^"])*"|[^)"])*)\))?/g)) {
    if (!isCompositeType(parent)) return null;
    // On a concrete type `__typename` would be a constant, whatever REST sent.
    const field =
      name === '__typename' && isAbstractType(parent)
        ? { ...TypeNameMetaFieldDef, type: GraphQLString }
        : fieldsOf(parent)[name!];
    if (!field) return null;
    steps.push({ parent, field, args: args?.trim() ?? '' });
    parent = getNamedType(field.type);
  }
  return steps.length > 0 ? steps : null;
}

/** `Type.field`. */
export function coordinateOfStep({ parent, field }: Step): string {
  return `${parent.name}.${field.name}`;
}
