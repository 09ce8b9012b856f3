import { createHash } from 'node:crypto';
import {
  getNullableType,
  isAbstractType,
  isEnumType,
  isListType,
  isNonNullType,
  type GraphQLNamedType,
  type GraphQLOutputType,
  type GraphQLSchema,
} from 'graphql';
import type { MigrationSettings } from '../../project/settings/types.js';
import type { Constant } from './constants.js';
import { isTypeKey, type Entry, type FieldStep, type Shape } from './shape.js';
import { concreteNames, spellingOf, toRest } from './spelling.js';

/** One way for a value to differ from the plain case, in which all is present, true and not empty. */
export interface Choice {
  /** A path of fields from a prop, with no indexes. */
  readonly path: string;
  readonly kind: 'null' | 'empty' | 'false' | 'value';
  /** For `value`, an enum value or a concrete type. */
  readonly value?: string;
}

export interface Variation {
  takes(choice: Choice): boolean;
  /** Gives each field one value wherever it stands, so that comparisons across records hold. */
  readonly alike?: boolean;
  readonly numericIds?: boolean;
  readonly constant?: Constant;
  /** Another salt gives other records. */
  readonly salt: string;
}

/** Tells a component that passes on a whole record from one that passes on what it selected. */
const unreadKey = { unread_key: 'unread' };

/**
 * Makes up REST objects. Each value follows from its place in the schema, so two keys that stand for
 * one field agree, and a run can be repeated.
 */
export class Generator {
  constructor(
    private readonly schema: GraphQLSchema,
    private readonly settings: MigrationSettings,
    private readonly variation: Variation,
  ) {}

  list<T>(place: string, item: (place: string) => T): T[] {
    if (this.takes(place, 'empty')) return [];
    return (this.variation.alike ? [0] : [0, 1]).map((index) => item(`${place}[${index}]`));
  }

  record(shape: Shape, place: string): Record<string, unknown> {
    const record: Record<string, unknown> = { ...unreadKey };
    const concrete = this.concreteType(shape, place);
    for (const entry of shape.entries) {
      if (entry.only !== null && entry.only !== concrete) continue;
      const [step] = entry.path;
      const value =
        step && isTypeKey(entry)
          ? toRest(concrete, spellingOf(entry, step, this.settings))
          : this.entry(entry, place);
      setPath(record, entry.keys, value);
    }
    return record;
  }

  private concreteType({ type, entries }: Shape, place: string): string | undefined {
    if (!isAbstractType(type)) return type.name;
    const read = [...new Set(entries.flatMap((entry) => entry.only ?? []))];
    const others = this.schema.getPossibleTypes(type).filter(({ name }) => !read.includes(name));
    // Code that reads the type's name may treat each in its own way.
    const wanted = others.slice(0, entries.some(isTypeKey) ? undefined : 1);
    return this.pick(place, [...read, ...wanted.map(({ name }) => name)]);
  }

  private entry(entry: Entry, parent: string): unknown {
    const last = entry.path.at(-1);
    if (last === undefined) {
      const place = `${parent}.${entry.keys.join('.')}`;
      return this.takes(place, 'null') ? null : `${entry.keys.join(' ')} ${this.number(place)}`;
    }
    let place = parent;
    for (const step of entry.path) {
      place += `.${step.key}`;
      if (!isNonNullType(step.type) && this.takes(place, 'null')) return null;
    }
    const { target } = entry;
    if (target && entry.connection) return this.list(place, (item) => this.record(target, item));
    const spelling = spellingOf(entry, last, this.settings);
    return this.wrapped(last.type, place, (type, item) => {
      if (target) return this.record(target, item);
      if (entry.isDate) return dateOf(this.number(this.variation.alike ? last.name : item));
      return this.constant(entry, type) ?? toRest(this.scalar(type, last, item), spelling);
    });
  }

  /** Enums have a case for each value already, and records must keep ids of their own. */
  private constant({ keys }: Entry, type: GraphQLNamedType): Constant['value'] | undefined {
    const { key, value } = this.variation.constant ?? {};
    const fits =
      typeof value === 'string'
        ? type.name === 'String'
        : type.name === 'Float' || (type.name === 'Int' && Number.isInteger(value));
    return key === keys.at(-1) && fits ? value : undefined;
  }

  private wrapped(
    type: GraphQLOutputType,
    place: string,
    create: (type: GraphQLNamedType, place: string) => unknown,
  ): unknown {
    const inner = getNullableType(type);
    return isListType(inner)
      ? this.list(place, (item) => this.wrapped(inner.ofType, item, create))
      : create(inner, place);
  }

  private scalar(type: GraphQLNamedType, field: FieldStep, place: string): unknown {
    if (isEnumType(type))
      return this.pick(
        place,
        type.getValues().map(({ name }) => name),
      );
    if (field.name === '__typename')
      return this.pick(place, concreteNames(this.schema, field.parent));
    if (type.name === 'Boolean') return !this.takes(place, 'false');
    if (type.name === 'ID') {
      const id = this.number(this.variation.alike ? '' : place);
      return this.variation.numericIds && !this.settings.values.has('ID') ? id : String(id);
    }
    const number = this.number(this.variation.alike ? field.name : place);
    if (type.name === 'Int') return this.takes(place, 'empty') ? 0 : 2 + (number % 97);
    if (type.name === 'Float') return this.takes(place, 'empty') ? 0 : (number % 997) / 4;
    if (/date|time/i.test(type.name) || /(At|On|Date|Time)$|^date$/.test(field.name)) {
      return dateOf(number).toISOString();
    }
    if (/ur[il]$/i.test(type.name) || /ur[il]$/i.test(field.name)) {
      return `https://example.invalid/${field.name}/${number}`;
    }
    // Forms check these before they submit.
    if (/email/i.test(type.name) || /email(Address)?$/i.test(field.name)) {
      return `reader-${number}@example.invalid`;
    }
    if (/phone(Number)?$/i.test(field.name))
      return `202555${String(number).padStart(4, '0').slice(-4)}`;
    if (/colou?r$/i.test(field.name)) return number.toString(16).padStart(6, '0').slice(-6);
    return `${field.name}-${number}`;
  }

  private pick(place: string, values: readonly string[]): string | undefined {
    return values.slice(1).find((value) => this.takes(place, 'value', value)) ?? values[0];
  }

  private takes(place: string, kind: Choice['kind'], value?: string): boolean {
    return this.variation.takes({ path: place.replace(/\[\d+\]/g, '[]'), kind, value });
  }

  private number(place: string): number {
    return createHash('sha256').update(`${this.variation.salt} ${place}`).digest().readUIntBE(0, 3);
  }
}

function dateOf(seconds: number): Date {
  return new Date(Date.UTC(2020, 0, 1) + seconds * 1000);
}

export function setPath(target: object, keys: readonly string[], value: unknown): void {
  const [key, ...rest] = keys;
  if (key === undefined) return;
  const held: unknown = Object.hasOwn(target, key) ? Reflect.get(target, key) : undefined;
  const next = rest.length === 0 ? value : typeof held === 'object' && held !== null ? held : {};
  // Assignment would take a key called `__proto__` for the prototype.
  Object.defineProperty(target, key, {
    value: next,
    enumerable: true,
    writable: true,
    configurable: true,
  });
  if (rest.length > 0) setPath(next as object, rest, value);
}
