import { getNamedType, isNonNullType } from 'graphql';
import { stepsOf, type Step } from '../../binding/fields.js';
import { isList } from '../../binding/schema.js';
import { rootHintOf } from '../../components/root-hints.js';
import type { RequestHint } from '../../project/settings/types.js';
import * as remarks from '../remarks.js';
import type { Shape } from '../trace/shapes.js';
import { Refusal, type Remark, type RestQueryDesign, type RestRead } from '../types.js';
import { BodyFit, type Fitting, type ScalarUse } from './body.js';
import { unnamedWaysFor, waysFor, type Way } from './fields.js';
import { pageListOf } from './pages.js';
import { bindHinted, bindVariables, type Bound, type Lack } from './variables.js';

export interface Fit {
  readonly query: RestQueryDesign;
  readonly scalars: readonly ScalarUse[];
  readonly points: readonly Remark[];
}

/** The query for a read. It throws a Refusal where none fits, or two do. */
export function fitRead(
  fitting: Fitting,
  read: RestRead,
  hinted: readonly [string, RequestHint] | undefined,
): Fit {
  const { schema, settings } = fitting.index.graph.project;
  const query = schema.getQueryType()!;
  if (hinted) {
    const [url, hint] = hinted;
    const steps = stepsOf(query, hint.field);
    if (!steps) throw new Refusal(remarks.noField(read));
    return fitBound(fitting, read, steps, bindHinted(url, steps, read, settings), hint);
  }

  const paths = read.loaders.flatMap((each) =>
    Object.values(rootHintOf(settings, each)?.records ?? {}),
  );
  const named = paths.flatMap((path) => stepsOf(query, path) ?? []).map(({ field }) => field);
  const ways = waysFor(query, read, new Set(named));
  const { fits, refusal } = fitBest(fitting, read, ways);
  const [first, second] = fits;
  const isAboutSession = !!ways[0] && isSession((first?.way ?? ways[0]).steps);
  if (isAboutSession && readsToken(read.body)) throw new Refusal(remarks.token(read));
  if (refusal && !first) throw new Refusal({ ...refusal.remark, isAboutSession });
  if (!first) {
    const [likely, other] = fitBest(fitting, read, unnamedWaysFor(query, read)).fits;
    throw new Refusal(remarks.noField(read, other ? undefined : likely?.query));
  }
  if (second) throw new Refusal(remarks.twoFields(read, first.query, second.query));
  const open = read.isOpen ? [remarks.unknownParameters(read, first.query)] : [];
  return { ...first, points: [...first.points, ...open] };
}

/** Those that fit and have the most evidence, and why the first that doesn't fit failed. */
function fitBest(
  fitting: Fitting,
  read: RestRead,
  ways: readonly Way[],
): { fits: (Fit & { way: Way })[]; refusal: Refusal | undefined } {
  const fits: (Fit & { way: Way })[] = [];
  let refusal: Refusal | undefined;
  for (const way of ways) {
    // A field that is less like the URL is no stand-in for one that is, and lacks something.
    if (way.evidence < (fits[0]?.way.evidence ?? ways[0]!.evidence - 1)) break;
    try {
      const bound = bindVariables(way, read, fitting.matcher.settings);
      fits.push({ way, ...fitBound(fitting, read, way.steps, bound) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal ??= error;
    }
  }
  return { fits, refusal };
}

function fitBound(
  fitting: Fitting,
  read: RestRead,
  steps: readonly Step[],
  bound: Bound | Lack,
  hint?: RequestHint,
): Fit {
  if ('lacks' in bound) throw new Refusal(remarks.lacksArgument(read, steps, bound.lacks));
  const attempt = new BodyFit(fitting, read.at, hint?.constants);
  const body = attempt.body(bound.steps, read.body);
  const field = bound.steps
    .map(({ field, args }) => (args ? `${field.name}(${args})` : field.name))
    .join('.');
  const { url, variables } = bound;
  const missing = hint?.missing ?? (isSession(steps) ? 'REST' : null);
  const { scalars, points, failureReads } = attempt;
  const failureRead = read.failureRead ?? failureReads[0];
  return {
    query: { url, field, variables, body, missing },
    scalars,
    points: failureRead ? [...points, remarks.failureBody(read, url, failureRead)] : points,
  };
}

/** Such as `me`, which is null for a visitor. REST may then answer 401, 404, or 200 with null. */
function isSession([first]: readonly Step[]): boolean {
  const { type, args } = first!.field;
  return (
    args.length === 0 && !isNonNullType(type) && !isList(type) && !pageListOf(getNamedType(type))
  );
}

function readsToken({ keys }: Shape): boolean {
  return [...keys].some(([key, inner]) => /token|jwt/i.test(key) || readsToken(inner));
}
