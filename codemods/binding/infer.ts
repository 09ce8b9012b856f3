import { isCompositeType, isIntrospectionType, isUnionType, type GraphQLSchema } from 'graphql';
import type { Component } from '../components/types.js';
import { Search } from '../flow/origins.js';
import { propOrigins } from '../flow/prop-origins.js';
import { trace } from '../flow/tracer.js';
import { DATA, LIST, type Usage } from '../flow/types.js';
import { attributeValue, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { bare, singular, wordsOf } from '../syntax/words.js';
import { ownKeys, type Candidates } from './candidates.js';
import type { FieldMatcher } from './fields.js';
import {
  connectionOf,
  fieldsOf,
  fits,
  interfacesOf,
  recordTypeOf,
  type RecordType,
} from './schema.js';
import { namesAtSites } from './site-names.js';
import type { Candidate } from './types.js';

export type Inference =
  | { readonly kind: 'type'; readonly type: RecordType }
  /** Several types fit equally. */
  | { readonly kind: 'ambiguous'; readonly types: readonly RecordType[] }
  | { readonly kind: 'none' };

/** What a record's descendants add to its own reads. */
interface Evidence {
  readonly usages: Usage[];
  readonly names: string[];
  readonly declaredNames: string[];
  /** The types that its children are known to take. */
  readonly required: RecordType[];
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
  readonly #byName = new Map<string, RecordType[]>();
  readonly #byField = new Map<string, RecordType[]>();
  /** Shortest first. */
  readonly #oneWordNames: string[];
  readonly #byLinkName = new Map<string, Set<RecordType>>();

  constructor(
    readonly schema: GraphQLSchema,
    readonly matcher: FieldMatcher,
    readonly candidates: Candidates,
    /** The type that a component's prop is already known to have. */
    readonly knownType: (component: Component, prop: string) => RecordType | undefined,
  ) {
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
    if (
      passed.length === 0 &&
      (!this.#mayBeRecord(candidate, keys) || this.#isGivenOtherValues(candidate))
    )
      return NONE;

    if (
      passed.length === 0 &&
      LIBRARY_PROPS.test(candidate.prop) &&
      !this.#byName.has(candidate.prop)
    )
      return NONE;
    if (passed.length === 0)
      evidence.names.push(...namesAtSites(candidate).filter((name) => this.#namesAType(name)));
    const scores = this.#scoreNames(candidate, evidence);
    const isNamed = [...scores.values()].some((score) => score >= 4);
    // `<If when={post.reviewer}>` only asks whether there is something.
    const isOnlyTested =
      candidate.usage.uses.length > 0 &&
      keys.length + candidate.usage.handoffs.length === 0 &&
      candidate.usage.uses.every(({ kind }) => kind === 'test');
    const hasPlainKeys = passed.length === 0 && keys.every((key) => wordsOf(key).length === 1);
    if (!isNamed && (isOnlyTested || (hasPlainKeys && this.#isWrittenOut(candidate)))) return NONE;
    // Most props get one type from their parents, and need no search of the schema.
    const fitsAll = (type: RecordType): boolean =>
      keys.every((key) => this.matcher.match(type, key));
    const isOnly =
      passed.length === 1 && !interfacesOf(passed[0]!).some((type) => scores.has(type));
    if (isOnly && fitsAll(passed[0]!)) return { kind: 'type', type: passed[0]! };
    const pool = new Set([
      ...scores.keys(),
      ...keys.flatMap((key) => this.#byField.get(bare(key)) ?? []),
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

    if (passed.length > 0) {
      const distance = (type: RecordType): number =>
        passed.includes(type) ? 0 : this.schema.getPossibleTypes(type as never).length;
      const [common] = ranked
        .filter(({ type }) => passed.every((given) => fits(given, type)))
        .sort(
          (a, b) =>
            b.matched - a.matched || b.score - a.score || distance(a.type) - distance(b.type),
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
      if (choice.matched === keys.length || (!isOutdone && isCredible))
        return { kind: 'type', type: choice.type };
    }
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

  #best(
    ranked: readonly { type: RecordType; score: number; matched: number }[],
    evidence: Evidence,
    keys: readonly string[],
  ): Inference {
    let best = ranked;
    const keep = (measure: (each: (typeof ranked)[number]) => number): void => {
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

  #namesAType(name: string): boolean {
    const word = bare(singular(name));
    return this.#byName.has(word) || this.#byLinkName.has(word);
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

  /** 8 and up is a declared type, 4.5 and up the prop's own name, and 4 and up a child's word. */
  #scoreNames(
    { component }: Candidate,
    { names, declaredNames, required }: Evidence,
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
              : part + length / 10 + (end === words.length ? 0.05 : 0);
          award(this.#byName.get(words.slice(start, end).join('')), score);
        }
      }
      award(this.#byName.get(bare(name)), whole);
    };
    award(required, 4.4);
    for (const name of declaredNames) awardWords(name, 9, 8);
    names.forEach((name, depth) => {
      const bonus = depth === 0 ? 0.5 : 0;
      // What a child calls it counts for less, since a child may take several types.
      awardWords(name, depth === 0 ? 6.5 : 4.25, 4 + bonus);
      const last = singular(wordsOf(name).at(-1) ?? '');
      const linked = this.#byLinkName.get(bare(singular(name))) ?? this.#byLinkName.get(last);
      award(linked, linked?.size === 1 ? 4 : 3);
      // `repo` for `Repository`, `org` for `Organization`: the shortest name that starts so.
      if (last.length < 3 || this.#byName.has(last)) return;
      const [longer] = this.#oneWordNames.filter((each) => each.startsWith(last));
      if (longer) award(this.#byName.get(longer), 4 + bonus);
    });
    const own = new Map(scores);
    scores.clear();
    awardWords(component.name, 2.5, 2);
    for (const [type, score] of own) scores.set(type, score + (scores.has(type) ? 0.25 : 0));
    for (const type of scores.keys())
      if (isUnionType(type) && scores.get(type)! < 8) scores.delete(type);
    return scores;
  }

  #mayBeRecord({ usage, declared, list }: Candidate, keys: readonly string[]): boolean {
    const item = list ? this.candidates.types.itemOf(declared) : declared;
    if (item && item.kind !== 'object' && item.kind !== 'any' && item.kind !== 'other')
      return false;
    const isPrimitive = usage.uses.some(
      ({ kind }) => kind === 'text' || kind === 'template' || kind === 'attribute',
    );
    const hasMethods = usage.uses.some((use) => use.kind === 'method');
    return !(isPrimitive && keys.length === 0) && !(hasMethods && keys.length < 2);
  }

  /** Every caller passes an object from the source itself, such as a menu's entries. */
  #isWrittenOut({ component, prop, list }: Candidate): boolean {
    const origins = propOrigins(
      new Search(this.candidates.index),
      component.core,
      list ? [prop, '*'] : [prop],
      null,
    );
    return (
      origins.length > 0 &&
      origins.every(
        (each) =>
          each.kind === 'node' &&
          each.path.isObjectExpression() &&
          !each.path.node.properties.some(({ type }) => type === 'SpreadElement'),
      )
    );
  }

  /** Every caller passes a primitive, a function or an element. */
  #isGivenOtherValues({ component, prop, source }: Candidate): boolean {
    if (source !== 'caller' || component.otherUses.length > 0) return false;
    const values = component.sites
      .flatMap(({ element }) => attributeValue(element, prop) ?? [])
      .map(unwrap);
    const isOther = (value: Path): boolean =>
      (value.isLiteral() && !value.isNullLiteral()) || value.isFunction() || value.isJSXElement();
    return values.length > 0 && values.every(isOther);
  }
}
