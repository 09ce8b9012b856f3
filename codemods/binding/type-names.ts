import { isCompositeType, isIntrospectionType, type GraphQLSchema } from 'graphql';
import { bare, singular, wordsOf } from '../syntax/words.js';
import { connectionOf, fieldsOf, recordTypeOf, type RecordType } from './schema.js';
import type { Candidate } from './types.js';
import { TIE_BREAKS, WEIGHTS } from './weights.js';

/** What the code calls a record. */
export interface Names {
  /** The prop's own name, then those that children and callers use. */
  readonly names: string[];
  readonly declaredNames: string[];
  /** The types that its children are known to take. */
  readonly required: RecordType[];
}

const SHORTEST_ABBREVIATION = 3;

/** The schema's types, by their own names, their fields and the links that lead to them. */
export class TypeNames {
  readonly #byName = new Map<string, RecordType[]>();
  readonly #byField = new Map<string, RecordType[]>();
  /** Shortest first. */
  readonly #oneWordNames: string[];
  readonly #byLinkName = new Map<string, Set<RecordType>>();

  constructor(schema: GraphQLSchema) {
    const add = (map: Map<string, RecordType[]>, key: string, type: RecordType): void => {
      if (!map.get(key)?.push(type)) map.set(key, [type]);
    };
    const writes = [schema.getMutationType(), schema.getSubscriptionType()];
    for (const type of Object.values(schema.getTypeMap())) {
      if (
        !isCompositeType(type) ||
        isIntrospectionType(type) ||
        writes.some((root) => root === type)
      )
        continue;
      add(this.#byName, bare(type.name), type);
      if (connectionOf(type)) continue;
      for (const field of Object.values(fieldsOf(type))) {
        add(this.#byField, bare(field.name), type);
        const target = recordTypeOf(field);
        const link = bare(singular(field.name));
        if (target)
          this.#byLinkName.set(link, (this.#byLinkName.get(link) ?? new Set()).add(target));
      }
    }
    this.#oneWordNames = [...this.#byName]
      .filter(([, [type]]) => wordsOf(type!.name).length === 1)
      .map(([name]) => name)
      .sort((a, b) => a.length - b.length);
  }

  isType(name: string): boolean {
    return this.#byName.has(bare(name));
  }

  /** The type that has exactly one of these names, the first such. */
  declaredAs(names: readonly string[]): RecordType | undefined {
    return names.flatMap((name) => this.#byName.get(bare(name)) ?? [])[0];
  }

  isTypeOrLink(name: string): boolean {
    return this.isType(singular(name)) || this.#byLinkName.has(bare(singular(name)));
  }

  typesWithField(key: string): readonly RecordType[] {
    return this.#byField.get(bare(key)) ?? [];
  }

  /** The greatest of the `WEIGHTS` that each type earns. */
  score(
    { component }: Candidate,
    { names, declaredNames, required }: Names,
  ): Map<RecordType, number> {
    const scores = new Map<RecordType, number>();
    const award = (types: Iterable<RecordType> | undefined, score: number): void => {
      for (const type of types ?? []) scores.set(type, Math.max(scores.get(type) ?? 0, score));
    };
    const awardWords = (name: string, whole: number, part: number): void => {
      const words = wordsOf(name).map(singular);
      for (let start = 0; start < words.length; start++) {
        for (let end = start + 1; end <= words.length; end++) {
          const length = end - start;
          const score =
            length === words.length
              ? whole
              : part +
                length * TIE_BREAKS.perWord +
                (end === words.length ? TIE_BREAKS.lastWord : 0);
          award(this.#byName.get(words.slice(start, end).join('')), score);
        }
      }
      award(this.#byName.get(bare(name)), whole);
    };
    award(required, WEIGHTS.childType);
    for (const name of declaredNames) awardWords(name, WEIGHTS.declaredName, WEIGHTS.declaredWord);
    names.forEach((name, depth) => {
      const word = depth === 0 ? WEIGHTS.propWord : WEIGHTS.otherWord;
      awardWords(name, depth === 0 ? WEIGHTS.propName : WEIGHTS.otherName, word);
      const last = singular(wordsOf(name).at(-1) ?? '');
      const linked = this.#byLinkName.get(bare(singular(name))) ?? this.#byLinkName.get(last);
      award(linked, linked?.size === 1 ? WEIGHTS.onlyLinkTarget : WEIGHTS.linkTarget);
      // `repo` for `Repository`, `org` for `Organization`: the shortest name that starts so.
      if (last.length < SHORTEST_ABBREVIATION || this.#byName.has(last)) return;
      const [longer] = this.#oneWordNames.filter((each) => each.startsWith(last));
      if (longer) award(this.#byName.get(longer), word);
    });
    const own = new Map(scores);
    scores.clear();
    awardWords(component.name, WEIGHTS.componentName, WEIGHTS.componentWord);
    for (const [type, score] of own)
      scores.set(type, score + (scores.has(type) ? TIE_BREAKS.componentAgrees : 0));
    return scores;
  }
}
