/** Which query fields a URL may stand for. */
import { getNamedType, isCompositeType, isRequiredArgument, type GraphQLObjectType } from 'graphql';
import type { Step } from '../../binding/fields.js';
import {
  connectionOf,
  fieldsOf,
  isList,
  recordTypeOf,
  type Field,
  type RecordType,
} from '../../binding/schema.js';
import { singular, wordsOf } from '../../syntax/words.js';
import type { RestRead } from '../types.js';
import { isHole, segmentsOf } from '../urls.js';
import { pageListOf } from './pages.js';

export interface Way {
  readonly steps: readonly Step[];
  /** For each step, the holes of the path that are its arguments. */
  readonly holes: readonly (readonly number[])[];
  readonly evidence: number;
}

/** What a field's name has in common with the request. A deeper field is one less. */
const EVIDENCE = { rootHint: 3, urlName: 6, functionName: 4, typeName: 2 };

/** Words that say nothing of what is fetched. */
const FILLERS = new Set(
  'auth get fetch load find use query all list by of for id connection page paginated'.split(' '),
);

/** Plurals that no rule gives, and the ways to say whose a thing is. */
const IRREGULAR = new Map<string, string>([
  ['people', 'person'],
  ['children', 'child'],
  ['movies', 'movie'],
  ...['mine', 'my', 'own', 'current'].map((word) => [word, 'me'] as const),
]);

const stemsOf = (name: string): string[] =>
  wordsOf(name).map((word) => IRREGULAR.get(word) ?? singular(word.replace(/lves$/, 'lf')));
const meaningOf = (name: string): string[] => stemsOf(name).filter((word) => !FILLERS.has(word));

/** The best first. `hinted` are the fields that a `roots` hint names for a component that loads it. */
export function waysFor(
  query: GraphQLObjectType,
  read: RestRead,
  hinted: ReadonlySet<Field>,
): Way[] {
  const all = segmentsOf(read.path!);
  // What comes before `api` or `v2` is where the API is, and not what it gives.
  const start = all.findLastIndex((segment) => /^(api|rest|v\d+)$/.test(segment)) + 1;
  const positions = all.map((_segment, position) => position).slice(start);
  const named = positions.filter((position) => !isHole(all[position]!));
  const holesIn = (some: readonly number[]): number[] =>
    some.filter((position) => isHole(all[position]!));
  const wordsIn = (some: readonly number[]): string[][] =>
    some
      .filter((position) => named.includes(position))
      .map((position) => meaningOf(all[position]!.replace(/\.json$/, '')));
  const stepsOn = (
    parent: RecordType,
    some: readonly number[],
    names: readonly string[],
  ): [Step, number][] =>
    Object.values(fieldsOf(parent)).flatMap((field) => {
      const endsInHole = isHole(all[some.at(-1)!] ?? '');
      const evidence =
        evidenceFor(field, wordsIn(some), endsInHole, names) +
        (hinted.has(field) ? EVIDENCE.rootHint : 0);
      const fits =
        evidence > 0 &&
        field.args.length >= holesIn(some).length &&
        isRightNumber(field, all, some);
      return fits ? [[{ parent, field, args: '' }, evidence]] : [];
    });

  const ways = stepsOn(query, positions, read.names).map(([step, evidence]): Way => ({
    steps: [step],
    holes: [holesIn(positions)],
    evidence,
  }));
  // `/posts/:id/comments` may also be `post(id: $id).comments`.
  const last = named.at(-1) ?? 0;
  const [before, after] = [
    positions.filter((each) => each < last),
    positions.filter((each) => each >= last),
  ];
  for (const [step] of before.length > 0 ? stepsOn(query, before, []) : []) {
    const owner = getNamedType(step.field.type);
    if (!isCompositeType(owner) || givesMany(step.field)) continue;
    for (const [inner, evidence] of stepsOn(owner, after, []))
      ways.push({
        steps: [step, inner],
        holes: [holesIn(before), holesIn(after)],
        evidence: evidence - 1,
      });
  }
  return ways.sort((a, b) => b.evidence - a.evidence);
}

/** Every field that could take the path's holes, whatever it is called. It serves for a suggestion alone. */
export function unnamedWaysFor(query: GraphQLObjectType, { path }: RestRead): Way[] {
  const holes = segmentsOf(path!).flatMap((segment, position) => (isHole(segment) ? position : []));
  return Object.values(fieldsOf(query)).map((field) => ({
    steps: [{ parent: query, field, args: '' }],
    holes: [holes],
    evidence: 0,
  }));
}

/** Zero unless the field explains each segment: `/me/posts` is not `posts`. */
function evidenceFor(
  field: Field,
  segments: readonly string[][],
  endsInHole: boolean,
  names: readonly string[],
): number {
  const inArguments = field.args.flatMap(({ name }) => meaningOf(name));
  const own = meaningOf(field.name);
  const ofType = meaningOf(
    (pageListOf(getNamedType(field.type))?.item ?? recordTypeOf(field) ?? getNamedType(field.type))
      .name,
  );
  const inUrl = segments.flat();
  const isAmong = (words: readonly string[], others: readonly string[]): boolean =>
    words.length > 0 && words.every((word) => others.includes(word));
  const isExplained = isAmong(inUrl, [...own, ...inArguments, ...ofType]);
  const isNamed =
    isAmong(own, [...inUrl, ...inArguments]) && own.some((word) => inUrl.includes(word));
  if (
    isExplained &&
    isNamed &&
    isAmong(segments.at(-1)!, [...own, ...ofType, ...(endsInHole ? inArguments : [])])
  )
    return EVIDENCE.urlName;
  const isFunction = names.some(
    (name) => isAmong(own, meaningOf(name)) && isAmong(meaningOf(name), own),
  );
  // A function's name counts where the URL ends in the same thing, or has nothing to add.
  if (isFunction && (isExplained || segments.length === 1)) return EVIDENCE.functionName;
  return segments.length === 1 && isAmong(inUrl, ofType) && isAmong(ofType, inUrl)
    ? EVIDENCE.typeName
    : 0;
}

/** `/posts/:id` gives one record and `/posts` several, unless the field's arguments pick a list. */
function isRightNumber(
  field: Field,
  all: readonly string[],
  positions: readonly number[],
): boolean {
  const last = all[positions.at(-1) ?? -1] ?? '';
  if (isHole(last))
    return (
      !givesMany(field) ||
      field.args.some((each) => isRequiredArgument(each) || each.name === all.at(-2))
    );
  return givesMany(field) || singular(last) === last || !field.args.some(isRequiredArgument);
}

function givesMany({ type }: Field): boolean {
  const named = getNamedType(type);
  return isList(type) || connectionOf(named) !== null || pageListOf(named) !== null;
}
