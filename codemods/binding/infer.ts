import type { GraphQLSchema } from 'graphql';
import type { Component } from '../components/types.js';
import { trace } from '../flow/tracer.js';
import { DATA, LIST, type Usage } from '../flow/types.js';
import { singular, wordsOf } from '../syntax/words.js';
import { ownKeys, type Candidates } from './candidates.js';
import type { FieldMatcher } from './fields.js';
import { isOnlyTested, isOtherValue, isWrittenOut } from './other-values.js';
import { fits, interfacesOf, recordTypeOf, type RecordType } from './schema.js';
import { namesAtSites } from './site-names.js';
import { TypeNames, type Names } from './type-names.js';
import type { Candidate } from './types.js';

export type Inference =
  | { readonly kind: 'type'; readonly type: RecordType }
  /** Several types fit equally. */
  | { readonly kind: 'ambiguous'; readonly types: readonly RecordType[] }
  | { readonly kind: 'none' };

/** What a record's descendants add to its own reads. */
interface Evidence extends Names {
  readonly usages: Usage[];
}

interface Ranked {
  readonly type: RecordType;
  /** How well its name fits. */
  readonly score: number;
  /** How many of the keys it has. */
  readonly matched: number;
}

const NONE: Inference = { kind: 'none' };
/** Props that routers, themes and forms supply. */
const LIBRARY_PROPS =
  /^(navigation|route|router|match|history|theme|classes|styles?|intl|i18n|formik)$/;
/** Names that could be any record's. */
const NEUTRAL_PROPS =
  /^(item|data|datum|record|entry|row|node|model|entity|result|value|object|obj|content|detail|info|thing|subject|.)$/;
/** Keys of strings, refs and routers, which say nothing about a schema type. */
const GENERIC_KEYS = new Set(['length', 'current', 'params', 'pathname']);

/** Works out which schema type a prop holds. */
export class TypeInference {
  readonly #names: TypeNames;

  constructor(
    readonly schema: GraphQLSchema,
    readonly matcher: FieldMatcher,
    readonly candidates: Candidates,
    /** The type that a component's prop is already known to have. */
    readonly knownType: (component: Component, prop: string) => RecordType | undefined,
  ) {
    this.#names = new TypeNames(schema);
  }

  /** `passed` are the types of the records that other components are known to give it. */
  infer(candidate: Candidate, passed: readonly RecordType[]): Inference {
    const evidence = this.#gather(candidate, {
      usages: [],
      names: [],
      declaredNames: [],
      required: [],
    });
    const found = this.#weigh(candidate, passed, evidence);
    // A child that has migrated no longer shows what it reads, but what it takes is a record for sure.
    const [required] = evidence.required;
    return found.kind === 'none' && required ? { kind: 'type', type: required } : found;
  }

  #weigh(candidate: Candidate, passed: readonly RecordType[], evidence: Evidence): Inference {
    const keys = [...new Set(evidence.usages.flatMap(ownKeys))].filter(
      (key) => !GENERIC_KEYS.has(key) && !/^\d+$/.test(key),
    );
    const { index } = this.candidates;
    if (passed.length === 0) {
      const isLibraryProp =
        LIBRARY_PROPS.test(candidate.prop) && !this.#names.isType(candidate.prop);
      if (isLibraryProp || isOtherValue(index, candidate, keys)) return NONE;
      evidence.names.push(
        ...namesAtSites(candidate).filter((name) => this.#names.isTypeOrLink(name)),
      );
    }
    const scores = this.#names.score(candidate, evidence);
    const isNamed = [...scores.values()].some((score) => score >= 4);
    if (
      !isNamed &&
      (isOnlyTested(candidate) || (passed.length === 0 && isWrittenOut(index, candidate, keys)))
    )
      return NONE;
    // Most props get one type from their parents, and need no search of the schema.
    const fitsAll = (type: RecordType): boolean =>
      keys.every((key) => this.matcher.match(type, key));
    const isOnly =
      passed.length === 1 && !interfacesOf(passed[0]!).some((type) => scores.has(type));
    if (isOnly && fitsAll(passed[0]!)) return { kind: 'type', type: passed[0]! };
    const pool = new Set([
      ...scores.keys(),
      ...keys.flatMap((key) => this.#names.typesWithField(key)),
    ]);
    for (const type of passed) for (const each of [type, ...interfacesOf(type)]) pool.add(each);
    const ranked = [...pool]
      .filter(
        (type) => passed.length > 0 || this.#suitsDeclared(candidate, type, scores.get(type) ?? 0),
      )
      .map((type) => ({
        type,
        score: scores.get(type) ?? 0,
        matched: keys.filter((key) => this.matcher.match(type, key)).length,
      }));

    const given = passed.length > 0 ? this.#fromParents(ranked, passed, keys) : null;
    return given
      ? { kind: 'type', type: given }
      : this.#fromOwnCode(ranked, candidate, evidence, keys);
  }

  #fromParents(
    ranked: readonly Ranked[],
    passed: readonly RecordType[],
    keys: readonly string[],
  ): RecordType | null {
    const distance = (type: RecordType): number =>
      passed.includes(type) ? 0 : this.schema.getPossibleTypes(type as never).length;
    const [common] = ranked
      .filter(({ type }) => passed.every((given) => fits(given, type)))
      .sort(
        (a, b) => b.matched - a.matched || b.score - a.score || distance(a.type) - distance(b.type),
      );
    const isOutdone = ranked.some(
      ({ matched, score }) => score >= 4 && matched > (common?.matched ?? -1),
    );
    const [likeliest] = ranked
      .filter(({ type }) => passed.includes(type))
      .sort((a, b) => b.matched - a.matched || b.score - a.score);
    const choice = common && common.matched >= likeliest!.matched ? common : likeliest!;
    // A parent's list may mix in other things, so what it passes counts only if a fair part fits.
    const isCredible = keys.length < 4 || choice.score >= 2 || choice.matched * 3 >= keys.length;
    return choice.matched === keys.length || (!isOutdone && isCredible) ? choice.type : null;
  }

  #fromOwnCode(
    ranked: readonly Ranked[],
    candidate: Candidate,
    evidence: Evidence,
    keys: readonly string[],
  ): Inference {
    if (keys.length === 0) {
      // With nothing read, a name alone could as well be that of a string or a flag.
      const certain = ranked.filter(
        ({ score, type }) => score >= 8 || evidence.required.includes(type),
      );
      return this.#best(certain, evidence, keys);
    }
    const named = ranked.filter(
      ({ score, matched }) => score >= 4 && matched > 0 && matched * 3 >= keys.length,
    );
    const whole = ranked.filter(({ matched }) => matched === keys.length);
    const namedWhole = whole.filter(({ score }) => score >= 2);
    if (
      namedWhole.length > 0 &&
      !named.some(
        ({ score }) => score >= 8 && score > Math.max(...namedWhole.map((each) => each.score)),
      )
    ) {
      return this.#best(namedWhole, evidence, keys);
    }
    if (named.length > 0) return this.#best(named, evidence, keys);
    const declared = ranked.filter(({ score }) => score >= 8);
    if (declared.length > 0) return this.#best(declared, evidence, keys);
    if (candidate.declared && evidence.declaredNames.length > 0 && keys.length < 3) return NONE;
    const exact = ranked.filter(({ score }) => score >= 6);
    if (whole.length === 0 && exact.length > 0) return this.#best(exact, evidence, keys);
    // `options.width` is no sign of an image.
    const isChance =
      keys.length === 1 &&
      wordsOf(keys[0]!).length === 1 &&
      !NEUTRAL_PROPS.test(singular(candidate.prop));
    if (whole.length > 0) return isChance ? NONE : this.#best(whole, evidence, keys);
    const most = ranked.filter(
      ({ matched, score }) => matched >= (score >= 2 ? 2 : 3) && matched * 3 >= keys.length * 2,
    );
    const result = this.#best(most, evidence, keys);
    return result.kind === 'type' ? result : NONE;
  }

  #best(ranked: readonly Ranked[], evidence: Evidence, keys: readonly string[]): Inference {
    let best = ranked;
    const keep = (measure: (each: Ranked) => number): void => {
      if (best.length < 2) return;
      const measures = best.map(measure);
      best = best.filter((_each, index) => measures[index] === Math.max(...measures));
    };
    keep(({ score }) => score);
    keep(({ matched }) => matched);
    keep(({ type }) => this.#nestedFit(type, evidence, keys));
    // An interface and the types that implement it are one answer.
    const shared = best.find(({ type }) => best.every((other) => fits(other.type, type)));
    if (shared) return { kind: 'type', type: shared.type };
    return best.length === 0 ? NONE : { kind: 'ambiguous', types: best.map(({ type }) => type) };
  }

  /** `PostFilter` is no `Post` if most of what it declares is not one's. */
  #suitsDeclared({ declared }: Candidate, type: RecordType, score: number): boolean {
    const item = this.candidates.types.itemOf(declared) ?? declared;
    const members = item?.kind === 'object' ? [...item.members.keys()] : [];
    return (
      score >= 9 ||
      members.filter((key) => this.matcher.match(type, key)).length * 2 >= members.length
    );
  }

  /** How well the keys one level down fit. */
  #nestedFit(type: RecordType, { usages }: Evidence, keys: readonly string[]): number {
    let fit = 0;
    for (const key of keys) {
      const field = this.matcher.match(type, key)?.at(-1)?.field;
      const target = field && recordTypeOf(field);
      if (!target) continue;
      const accesses = usages.flatMap(({ fields }) => fields.get(key) ?? []);
      const asRecord = trace(this.candidates.options, accesses, DATA);
      const usage = asRecord.listLike ? trace(this.candidates.options, accesses, LIST) : asRecord;
      fit += ownKeys(usage).filter((inner) => this.matcher.match(target, inner)).length;
      if (usage.uses.some(({ kind }) => kind === 'text')) fit--;
    }
    return fit;
  }

  #gather(candidate: Candidate, evidence: Evidence): Evidence {
    if (evidence.usages.includes(candidate.usage)) return evidence;
    const { types } = this.candidates;
    evidence.usages.push(candidate.usage);
    evidence.names.push(candidate.prop);
    evidence.declaredNames.push(
      ...((types.itemOf(candidate.declared) ?? candidate.declared)?.names ?? []),
    );
    for (const { component, prop, context } of candidate.usage.handoffs) {
      if (context.foreign) continue;
      const type = this.knownType(component, prop);
      const next = component.migration ? null : this.candidates.prop(component, prop);
      if (type) evidence.required.push(type);
      if (next) this.#gather(next, evidence);
    }
    return evidence;
  }
}
