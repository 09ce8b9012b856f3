import { getNamedType, isCompositeType, type GraphQLSchema } from 'graphql';
import type { Part, Source } from '../sources/types.js';
import { ANY } from '../sources/values/keys.js';
import { bare, singular, wordsOf } from '../syntax/words.js';
import type { FieldMatcher } from './fields.js';
import { connectionOf, fieldsOf, isList, recordTypeOf, type RecordType } from './schema.js';

/** What a part of a response is: a record or a list of them. `type` is null when several fit. */
export interface PartType {
  readonly type: RecordType | null;
  readonly list: boolean;
}

/** How much each kind of name says for a type. The name of a link to it says less than its own. */
const WEIGHTS = { own: 4, word: 3, source: 2, link: -1 };

/** Keys that the language or a client has, and which no schema explains. */
const NOT_FIELDS = new Set([ANY, 'length', 'json()', 'text()']);

/** Where HTTP clients put the body of a response, beside keys such as `status` that a type may have too. */
const BODY_KEYS = ['json()', 'text()', 'data', 'body'];

/** The keys around a record that don't say what it is. */
const ENVELOPE_KEYS = new Set([
  ANY,
  ...BODY_KEYS,
  'results',
  'items',
  'rows',
  'records',
  'content',
  'payload',
]);

/** The ends of a URL that say how its resource is asked for: `/posts/search`. */
const QUERY_SEGMENTS = new Set(['search', 'query', 'find', 'filter', 'list', 'all']);

/** Tells which parts of the responses are records of the schema, by their names and by the keys read. */
export class PartTypes {
  readonly #known = new Map<Part, PartType | null>();
  readonly #byName = new Map<string, Map<RecordType, number>>();
  readonly #types: RecordType[];

  constructor(
    schema: GraphQLSchema,
    readonly matcher: FieldMatcher,
    /** The type that a hint or a component's prop gives a part; null for one that is no record. */
    readonly given: (part: Part) => PartType | null | undefined,
  ) {
    const roots: unknown[] = [
      schema.getQueryType(),
      schema.getMutationType(),
      schema.getSubscriptionType(),
    ];
    const all = Object.values(schema.getTypeMap())
      .filter(isCompositeType)
      .filter((type) => !type.name.startsWith('__') && !connectionOf(type));
    this.#types = all.filter((type) => !roots.includes(type));
    const name = (text: string, type: RecordType | null, weight: number): void => {
      const key = bare(singular(text));
      if (type && !roots.includes(type))
        this.#byName.set(key, (this.#byName.get(key) ?? new Map()).set(type, weight));
    };
    for (const field of all.flatMap((type) => Object.values(fieldsOf(type))))
      name(field.name, recordTypeOf(field), WEIGHTS.link);
    for (const type of this.#types) name(type.name, type, 0);
  }

  of(part: Part): PartType | null {
    const items = part.parts.get(ANY);
    const own = this.#own(part);
    const item = !own && items && this.#record(items);
    return item ? { type: item.type, list: true } : own;
  }

  /** Whether a part is the value of a field of a record. */
  isField({ parent, key }: Part): boolean {
    const owner = parent && this.#record(parent);
    return (
      !!owner && !NOT_FIELDS.has(key!) && (!owner.type || !!this.matcher.match(owner.type, key!))
    );
  }

  #record(part: Part): PartType | null {
    const found = this.#own(part);
    return found?.list ? null : found;
  }

  /** From the parts above it and its own keys, but not from its items. */
  #own(part: Part): PartType | null {
    if (!this.#known.has(part)) {
      const given = this.given(part);
      this.#known.set(part, given === undefined ? this.#infer(part) : given);
    }
    return this.#known.get(part)!;
  }

  #infer(part: Part): PartType | null {
    const { parent, key } = part;
    const above = parent && this.#own(parent);
    if (above && key === ANY) return above.list ? { type: above.type, list: false } : null;
    if (above?.list) return null;
    const field = above?.type && this.matcher.match(above.type, key!)?.at(-1)?.field;
    if (!field) return this.#fromKeys(part) ?? this.#fromAddress(part);
    const type = recordTypeOf(field);
    const list = isList(field.type) || connectionOf(getNamedType(field.type)) !== null;
    return type && { type, list };
  }

  #fromKeys(part: Part): PartType | null {
    const keys = [...part.parts.keys()].filter((key) => !NOT_FIELDS.has(key));
    if (keys.length === 0) return null;
    const names = this.#namedTypes(part);
    const [best, next] = (part.assumed || keys.length < 2 ? [...names.keys()] : this.#types)
      .filter((type) => !this.#isResponse(part, type))
      .map((type) => {
        const fields = keys.flatMap((key) => this.matcher.match(type, key)?.at(-1)?.field ?? []);
        const scalars = fields.filter((field) => !recordTypeOf(field)).map(({ name }) => name);
        return { type, named: names.get(type) ?? 0, matched: fields.length, scalars };
      })
      .filter((each) => isCredible(each, keys.length))
      .sort(
        (a, b) =>
          Math.sign(b.named) - Math.sign(a.named) || b.matched - a.matched || b.named - a.named,
      );
    if (!best) return null;
    const isTied = next?.named === best.named && next.matched === best.matched;
    return { type: isTied ? null : best.type, list: false };
  }

  /** What a package shows may have no key read, so the response's own name for it must be a type's. */
  #fromAddress(part: Part): PartType | null {
    if (!part.isHanded || part.assumed) return null;
    const key = [part, ...ancestorsOf(part)]
      .map((each) => each.key)
      .find((each) => each !== null && !ENVELOPE_KEYS.has(each));
    const names = key ? [key] : resourcesOf(part.source);
    const types = names.flatMap((name) =>
      [...(this.#byName.get(bare(singular(name))) ?? [])].flatMap(([type, weight]) =>
        weight === WEIGHTS.link ? [] : type,
      ),
    );
    return new Set(types).size === 1 ? { type: types[0]!, list: false } : null;
  }

  /** Whether a part is the client's response, around a body that is no link of this type. */
  #isResponse({ parent, parts }: Part, type: RecordType): boolean {
    const holdsBody = (key: string): boolean => {
      const field = this.matcher.match(type, key)?.at(-1)?.field;
      const inner = [...(parts.get(key)?.parts.keys() ?? [])];
      return inner.some((each) => each !== 'length') && !(field && recordTypeOf(field));
    };
    return parent === null && BODY_KEYS.some(holdsBody);
  }

  /** The types that the app's names for a part point to. */
  #namedTypes(part: Part): Map<RecordType, number> {
    const scores = new Map<RecordType, number>();
    const award = (name: string, whole: number, partial: number): void => {
      const words = wordsOf(name);
      for (let start = 0; start < words.length; start++) {
        for (let end = start + 1; end <= words.length; end++) {
          const weight = end - start === words.length ? whole : partial;
          const named = this.#byName.get(singular(words.slice(start, end).join('')));
          for (const [type, extra] of named ?? [])
            scores.set(type, Math.max(scores.get(type) ?? 0, weight + extra));
        }
      }
    };
    for (const { key, holders } of part.key === ANY ? [part, part.parent!] : [part]) {
      for (const name of new Set([key ?? '', ...holders.map((each) => each.name)]))
        award(name, WEIGHTS.own, WEIGHTS.word);
    }
    // What is fetched names the record in its envelope, and not those inside the record.
    const outer = ancestorsOf(part);
    if (outer.some((each) => this.#record(each))) return scores;
    const keys = outer.flatMap(({ key }) => key ?? []);
    for (const name of part.assumed
      ? keys
      : [...keys, part.source.name, ...resourcesOf(part.source)])
      award(name, WEIGHTS.source, WEIGHTS.source);
    return scores;
  }
}

/** The nearest first. */
export function ancestorsOf({ parent }: Part): Part[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

interface Fit {
  readonly named: number;
  readonly matched: number;
  /** The matched fields that are no links. An envelope has only links. */
  readonly scalars: readonly string[];
}

/** With a name, a third of the keys must fit. With none, two thirds, and more than chance would give. */
function isCredible({ named, matched, scalars }: Fit, keys: number): boolean {
  if (named >= WEIGHTS.own && matched === keys) return true;
  if (scalars.length === 0) return false;
  if (named > 0) return matched * 3 >= keys;
  const words = scalars.filter((name) => name !== 'id').flatMap(wordsOf);
  return matched * 3 >= keys * 2 && matched >= 2 && words.length + matched - scalars.length >= 3;
}

/** The last fixed part of each URL: `comments` for `/posts/:id/comments`. */
function resourcesOf({ requests }: Source): string[] {
  return requests.flatMap(({ url }) => {
    const fixed = (url ?? '')
      .split('?')[0]!
      .split('/')
      .filter((each) => /^[a-z]/i.test(each));
    return fixed.slice(QUERY_SEGMENTS.has(fixed.at(-1) ?? '') ? -2 : -1);
  });
}
