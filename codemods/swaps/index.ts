import { isInside } from '../../compiler/sources/list.js';
import { FieldMatcher } from '../binding/fields.js';
import type { Bindings } from '../binding/index.js';
import type { MappingModule } from '../binding/mapping-module.js';
import type { ComponentIndex } from '../components/index.js';
import { existingRoots } from '../components/roots.js';
import type { Component } from '../components/types.js';
import { displayPath } from '../project/paths.js';
import type { Sources } from '../sources/types.js';
import type { Data } from '../sources/values/types.js';
import { fileOf } from '../syntax/source.js';
import { freeName } from '../syntax/words.js';
import type { Fitting } from './fit/body.js';
import { fitRead, type Fit } from './fit/index.js';
import { findLooseReads } from './fit/loose-reads.js';
import { Scalars } from './fit/scalars.js';
import { isTold, obstacleTo } from './obstacles.js';
import { findReads } from './reads.js';
import * as remarks from './remarks.js';
import { traceResponses } from './trace/index.js';
import { Refusal, type Remark, type RestRead, type Swap, type WrittenQuery } from './types.js';
import { captures, outlineOf } from './urls.js';
import { firstUnselected, queriesGivenTo } from './written.js';

export interface Known extends Bindings {
  readonly index: ComponentIndex;
  readonly sources: Sources;
  readonly mapping: MappingModule;
  /** By id, the error that a swap was found to add. */
  readonly typeErrors: ReadonlyMap<string, string>;
}

/** For each REST read of the app, the query that can stand in for it, or why none can. */
export function designSwaps(known: Known): Swap[] {
  const { index, sources, mapping, candidates, units, typeErrors } = known;
  const { settings, directory, config } = index.graph.project;
  if (settings.endpoint === null) return [];
  const trace = traceResponses(index, mapping, candidates);
  const all = findReads(index, trace);
  // Such as a service worker, or a script for the build.
  const isApart = ({ at, loaders }: RestRead): boolean =>
    loaders.length === 0 && !isInside(config.projectRoot, fileOf(at).path);
  const reads = all.filter(
    (read) => !isApart(read) && !read.loaders.some((each) => hasOwnQuery(index, each)),
  );
  const matcher = new FieldMatcher(settings, mapping);
  const fitting: Fitting = { index, matcher, looseReads: findLooseReads(index, sources, matcher) };
  const neighboursOf = (read: RestRead): RestRead[] =>
    all.filter((other) => other !== read && other.site?.path.node === read.site?.path.node);

  const fit = (read: RestRead): Fit => {
    const [url, hint] =
      [...settings.requests].find(([each]) => outlineOf(each) === outlineOf(read.path ?? '')) ?? [];
    const obstacle =
      hint === null ? remarks.keptByHint(read) : obstacleTo(read, neighboursOf(read), index);
    if (obstacle) throw new Refusal(obstacle);
    if (!trace.isWhole) throw new Refusal(remarks.notAnalysed(read));
    return fitRead(fitting, read, hint ? [url!, hint] : undefined);
  };
  const fits = new Map(reads.map((read) => [read, attempt(() => fit(read))]));
  const fitted = reads.filter((read) => !(fits.get(read) instanceof Refusal));
  const swapped = new Set(fitted.flatMap(({ responses }) => responses));
  const isSwapped = (data: Data): boolean => swapped.has(data.response);
  const uses = fitted.flatMap((read) => (fits.get(read) as Fit).scalars);
  const scalars = new Scalars(fitting, uses, units, isSwapped);

  const ids = new Set<string>();
  return [...fits].map(([read, first]): Swap => {
    const wish = `${displayPath(directory, fileOf(read.at).path)}#GET ${read.path ?? '?'}`;
    const id = freeName(wish, (each) => ids.has(each));
    ids.add(id);
    const identity = { read, id, root: read.loaders[0]?.name ?? read.names.at(-1)! };
    const outcome = first instanceof Refusal ? first : attempt(() => settle(first, read, scalars));
    const written = writtenFor(index, read);
    if (written)
      return { ...identity, kind: 'written', written, points: pointsOf(index, written, outcome) };
    if (outcome instanceof Refusal) return { ...identity, kind: 'refused', reason: outcome.remark };
    const error = typeErrors.get(id);
    if (error) return { ...identity, kind: 'refused', reason: remarks.typeError(read, error) };
    const except = neighboursOf(read)
      .filter((other) => captures(read.path!, other.path!) && isTold(other, read))
      .map(({ path }) => path!);
    return { ...identity, kind: 'ready', query: outcome.query, except, points: outcome.points };
  });
}

function attempt(work: () => Fit): Fit | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

function settle(fit: Fit, { at }: RestRead, scalars: Scalars): Fit {
  return {
    ...fit,
    points: [...fit.points, ...fit.scalars.flatMap((use) => scalars.settle(use, at))],
  };
}

/** A root that reads its query with a hook turns its request off. */
function hasOwnQuery(index: ComponentIndex, component: Component): boolean {
  return existingRoots(index).some(
    (root) => !root.finished && [root.component, root.view].includes(component),
  );
}

/** The components that are roots by a swapped request. */
export function swappedLoaders(swaps: readonly Swap[]): Set<Component> {
  return new Set(swaps.flatMap(({ kind, read }) => (kind === 'refused' ? [] : read.loaders)));
}

function writtenFor(index: ComponentIndex, { site, path }: RestRead): WrittenQuery | undefined {
  const given = site?.wrapper && path !== null ? queriesGivenTo(index, site.wrapper) : [];
  return given.find(({ url }) => outlineOf(url) === outlineOf(path!));
}

/** The app may have come to read more since the query was written. */
function pointsOf(
  index: ComponentIndex,
  { url, coordinate, call }: WrittenQuery,
  outcome: Fit | Refusal,
): Remark[] {
  if (outcome instanceof Refusal)
    return [remarks.uncovered(url, outcome.remark.at, outcome.message)];
  const field = index.clientFields.get(coordinate ?? '');
  const lacking = firstUnselected(outcome.query.body, field?.literal.selections ?? []);
  const uncovered = lacking ? [remarks.uncovered(url, call, `It lacks \`${lacking}\`.`)] : [];
  return [...outcome.points, ...uncovered];
}
