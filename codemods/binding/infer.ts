import { isUnionType, type GraphQLSchema } from 'graphql';
import type { Component } from '../components/types.js';
import type { Declared } from '../declared/types.js';
import { trace } from '../flow/tracer.js';
import { DATA, LIST, type Usage } from '../flow/types.js';
import { singular, wordsOf } from '../syntax/words.js';
import { ownKeys, type Candidates } from './candidates.js';
import type { FieldMatcher } from './fields.js';
import { isOnlyTested, isOtherValue, isWrittenOut } from './other-values.js';
import type { Doubt } from './problems.js';
import { fieldsOf, fits, interfacesOf, isList, recordTypeOf, type RecordType } from './schema.js';
import { namesAtSites } from './site-names.js';
import { TypeNames, type Names } from './type-names.js';
import type { Candidate } from './types.js';
import { inferMixture } from './variants/infer.js';
import { branchedKeysOf } from './variants/type-key.js';
import { AT_LEAST, KEYS, WEIGHTS } from './weights.js';

export type Inference =
  | { readonly kind: 'type'; readonly type: RecordType }
  | { readonly kind: 'ambiguous'; readonly types: readonly RecordType[]; readonly doubt: Doubt }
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
    const declared = this.#declaredOf(candidate);
    if (declared?.kind === 'other' && declared.builtIn) return NONE;
    const evidence = this.#gather(candidate, {
      usages: [],
      names: [],
      declaredNames: [],
      required: [],
    });
    const keys = [...new Set(evidence.usages.flatMap(ownKeys))].filter(
      (key) => !GENERIC_KEYS.has(key) && !/^\d+$/.test(key),
    );
    if (passed.length === 0) {
      const isLibraryProp =
        LIBRARY_PROPS.test(candidate.prop) && !this.#names.isType(candidate.prop);
      if (isLibraryProp || isOtherValue(this.candidates.index, candidate, keys))
        return this.#required(evidence);
      evidence.names.push(
        ...namesAtSites(this.candidates.index.graph, candidate).filter((name) =>
          this.#names.isTypeOrLink(name),
        ),
      );
    }
    const scores = this.#names.score(candidate, evidence);
    const single = this.#weigh(candidate, passed, evidence, keys, scores);
    const type = single.kind === 'type' ? single.type : null;
    const isExplained = type && keys.every((key) => this.matcher.match(type, key));
    const found =
      inferMixture({
        schema: this.schema,
        matcher: this.matcher,
        names: this.#names,
        declared,
        keys,
        branched: isExplained ? [] : branchedKeysOf(this.candidates, evidence.usages, declared),
        passed,
        scores,
        single: type,
      }) ?? (type ? this.#againstDeclared(type, declared) : single);
    return found.kind === 'none' ? this.#required(evidence) : found;
  }

  /** A child that has migrated no longer shows what it reads, but what it takes is a record for sure. */
  #required({ required: [type] }: Evidence): Inference {
    return type ? { kind: 'type', type } : NONE;
  }

  #declaredOf({ declared }: Candidate): Declared | null {
    return this.candidates.types.itemOf(declared) ?? declared;
  }

  /** A type that is declared by a schema type's name gives way only to one with more of its members. */
  #againstDeclared(type: RecordType, declared: Declared | null): Inference {
    const named = this.#names.declaredAs(declared?.names.slice(0, 1) ?? []);
    if (!named || fits(type, named) || fits(named, type)) return { kind: 'type', type };
    const lead = this.#membersOn(type, declared) - this.#membersOn(named, declared);
    if (lead === 0) return { kind: 'ambiguous', types: [type, named], doubt: 'overruled' };
    return { kind: 'type', type: lead > 0 ? type : named };
  }

  #weigh(
    candidate: Candidate,
    passed: readonly RecordType[],
    evidence: Evidence,
    keys: readonly string[],
    allScores: ReadonlyMap<RecordType, number>,
  ): Inference {
    const { index } = this.candidates;
    // A union has no fields to bear out a lesser name.
    const scores = new Map(
      [...allScores].filter(([type, score]) => !isUnionType(type) || score >= AT_LEAST.declared),
    );
    const isNamed = [...scores.values()].some((score) => score >= AT_LEAST.named);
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
      ({ matched, score }) => score >= AT_LEAST.named && matched > (common?.matched ?? -1),
    );
    const [likeliest] = ranked
      .filter(({ type }) => passed.includes(type))
      .sort((a, b) => b.matched - a.matched || b.score - a.score);
    const choice = common && common.matched >= likeliest!.matched ? common : likeliest!;
    // A parent's list may mix in other things, so what it passes counts only if a fair part fits.
    const isCredible =
      keys.length < KEYS.againstParent ||
      choice.score >= AT_LEAST.hinted ||
      choice.matched >= keys.length * KEYS.shareIfNamed;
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
        ({ score, type }) => score >= AT_LEAST.declared || evidence.required.includes(type),
      );
      return this.#best(certain, evidence, keys);
    }
    const named = ranked.filter(
      ({ score, matched }) =>
        score >= AT_LEAST.named && matched > 0 && matched >= keys.length * KEYS.shareIfNamed,
    );
    const whole = ranked.filter(({ matched }) => matched === keys.length);
    const namedWhole = whole.filter(({ score }) => score >= AT_LEAST.hinted);
    if (
      namedWhole.length > 0 &&
      !named.some(
        ({ score }) =>
          score >= AT_LEAST.declared && score > Math.max(...namedWhole.map((each) => each.score)),
      )
    ) {
      return this.#best(namedWhole, evidence, keys);
    }
    if (named.length > 0) {
      const found = this.#best(named, evidence, keys);
      // A `basketItem` is no basket, if it has the keys of what a basket holds.
      const held = whole.filter(({ type }) => found.kind === 'type' && holds(found.type, type));
      return found.kind === 'type' && held.length > 0 && keys.length >= KEYS.withHint
        ? { kind: 'ambiguous', types: [held[0]!.type, found.type], doubt: 'overruled' }
        : found;
    }
    const declared = ranked.filter(({ score }) => score >= AT_LEAST.declared);
    if (declared.length > 0) return this.#best(declared, evidence, keys);
    // A type that is declared by another name takes more keys to overrule, at any depth.
    const depth = whole.length === 1 ? this.#nestedFit(whole[0]!.type, evidence, keys) : 0;
    if (candidate.declared && evidence.declaredNames.length > 0 && keys.length + depth < KEYS.alone)
      return NONE;
    const exact = ranked.filter(({ score }) => score >= AT_LEAST.exact);
    if (whole.length === 0 && exact.length > 0) return this.#best(exact, evidence, keys);
    // `options.width` is no sign of an image.
    const isChance =
      keys.length === 1 &&
      wordsOf(keys[0]!).length === 1 &&
      !NEUTRAL_PROPS.test(singular(candidate.prop));
    if (whole.length > 0) return isChance ? NONE : this.#best(whole, evidence, keys);
    const most = ranked.filter(
      ({ matched, score }) =>
        matched >= (score >= AT_LEAST.hinted ? KEYS.withHint : KEYS.alone) &&
        matched >= keys.length * KEYS.shareIfUnnamed,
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
    if (best.length === 0) return NONE;
    return { kind: 'ambiguous', types: best.map(({ type }) => type), doubt: 'equal' };
  }

  /** `PostFilter` is no `Post` if most of what it declares is not one's. */
  #suitsDeclared(candidate: Candidate, type: RecordType, score: number): boolean {
    const declared = this.#declaredOf(candidate);
    const size = declared?.kind === 'object' ? declared.members.size : 0;
    return (
      score >= WEIGHTS.declaredName ||
      this.#membersOn(type, declared) >= size * KEYS.shareOfDeclared
    );
  }

  /** How many of the declared members a type has. One object is no match for a list. */
  #membersOn(type: RecordType, declared: Declared | null): number {
    return [...(declared?.kind === 'object' ? declared.members : [])].filter(([key, member]) => {
      const field = this.matcher.match(type, key)?.at(-1)!.field;
      return field && !(isList(field.type) && member.resolve().kind === 'object');
    }).length;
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
    evidence.usages.push(candidate.usage);
    evidence.names.push(candidate.prop);
    evidence.declaredNames.push(...(this.#declaredOf(candidate)?.names ?? []));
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

function holds(owner: RecordType, type: RecordType): boolean {
  return Object.values(fieldsOf(owner)).some(
    (field) => isList(field.type) && recordTypeOf(field) === type,
  );
}
