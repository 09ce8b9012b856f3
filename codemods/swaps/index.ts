import { isInside } from '../../compiler/sources/list.js';
import { FieldMatcher } from '../binding/fields.js';
import type { Bindings } from '../binding/index.js';
import type { MappingModule } from '../binding/mapping-module.js';
import type { ComponentIndex } from '../components/index.js';
import { existingRoots } from '../components/roots.js';
import type { Component } from '../components/types.js';
import type { SkippedFile } from '../modules/parse.js';
import { displayPath } from '../project/paths.js';
import type { Page } from '../sources/pages.js';
import type { Sources } from '../sources/types.js';
import { fileOf } from '../syntax/source.js';
import { freeName } from '../syntax/words.js';
import type { Fitting } from './fit/body.js';
import { fitRead, type Fit } from './fit/index.js';
import { findLooseReads } from './fit/loose-reads.js';
import { Scalars } from './fit/scalars.js';
import { isTold, obstacleTo } from './obstacles.js';
import { findReads, isRequestOf } from './reads.js';
import * as remarks from './remarks.js';
import { traceResponses, type Trace } from './trace/index.js';
import { Refusal, type Remark, type RestRead, type Swap, type WrittenQuery } from './types.js';
import { captures, outlineOf, splitUrl } from './urls.js';
import { firstUnselected, queriesGivenTo } from './written.js';

export interface Known extends Bindings {
  readonly index: ComponentIndex;
  readonly skipped: readonly SkippedFile[];
  readonly pages: readonly Page[];
  readonly sources: Sources;
  readonly mapping: MappingModule;
  /** By id, the error that a swap was found to add. */
  readonly typeErrors: ReadonlyMap<string, string>;
}

/** For each REST read of the app, the query that can stand in for it, or why none can. */
export function designSwaps(known: Known): Swap[] {
  const { index, sources, mapping, candidates, units } = known;
  const { settings, directory } = index.graph.project;
  if (settings.endpoint === null) return [];
  const trace = traceResponses(index, mapping, candidates);
  const all = findReads(index, trace);
  const neighboursOf = (read: RestRead): RestRead[] =>
    all.filter((other) => other !== read && other.site?.path.node === read.site?.path.node);
  const matcher = new FieldMatcher(settings, mapping);
  const fitting: Fitting = { index, matcher, looseReads: findLooseReads(index, sources, matcher) };

  const fits = new Map(
    readsOfComponents(known, all).map((read) => [
      read,
      attempt(read, () => fit(fitting, read, neighboursOf(read), trace)),
    ]),
  );
  const scalars = scalarsOf(fitting, fits, units);
  const ids = new Set<string>();
  return [...fits].map(([read, first]): Swap => {
    const wish = `${displayPath(directory, fileOf(read.at).path)}#GET ${read.path ?? '?'}`;
    const id = freeName(wish, (each) => ids.has(each));
    ids.add(id);
    const outcome =
      first instanceof Refusal ? first : attempt(read, () => settle(first, read, scalars));
    return decide(
      known,
      { read, id, root: rootNameOf(read, known.pages) },
      outcome,
      neighboursOf(read),
    );
  });
}

/** Other code that reads, such as an API route or a resolver, is no part of a page. */
function readsOfComponents({ index, sources }: Known, reads: readonly RestRead[]): RestRead[] {
  const used = new Set([...sources.uses.values()].flat().map(({ part }) => part.source));
  const requests = [...used].flatMap((source) => source.requests);
  const isUsed = (read: RestRead): boolean =>
    read.loaders.length > 0 || requests.some((request) => isRequestOf(read, request));
  return reads.filter(
    (read) =>
      writtenFor(index, read) ??
      (isUsed(read) && !read.loaders.some((each) => hasOwnQuery(index, each))),
  );
}

function fit(fitting: Fitting, read: RestRead, neighbours: readonly RestRead[], trace: Trace): Fit {
  const { requests } = fitting.matcher.settings;
  const [url, hint] =
    [...requests].find(([each]) => outlineOf(each) === outlineOf(read.path ?? '')) ?? [];
  const obstacle =
    hint === null ? remarks.keptByHint(read) : obstacleTo(read, neighbours, fitting.index);
  if (obstacle) throw new Refusal(obstacle);
  if (!trace.isWhole)
    throw new Refusal(remarks.notAnalysed(read, 'on some code that may read this response'));
  return fitRead(fitting, read, hint ? [url!, hint] : undefined);
}

function scalarsOf(
  fitting: Fitting,
  fits: ReadonlyMap<RestRead, Fit | Refusal>,
  units: Known['units'],
): Scalars {
  const fitted = [...fits].flatMap(([read, each]) =>
    each instanceof Refusal ? [] : { read, ...each },
  );
  const swapped = new Set(fitted.flatMap(({ read }) => read.responses));
  const uses = fitted.flatMap(({ scalars }) => scalars);
  return new Scalars(fitting, uses, units, (data) => swapped.has(data.response));
}

function decide(
  { index, typeErrors, skipped }: Known,
  identity: Pick<Swap, 'read' | 'id' | 'root'>,
  outcome: Fit | Refusal,
  neighbours: readonly RestRead[],
): Swap {
  const { read, id } = identity;
  const { directory, config } = index.graph.project;
  const unread = skipped
    .filter(({ path }) => isInside(config.projectRoot, path))
    .map(({ path }) => remarks.unparsedFile(displayPath(directory, path), read));
  const written = writtenFor(index, read);
  if (written)
    return {
      ...identity,
      kind: 'written',
      written,
      points: [...pointsOf(index, written, outcome), ...unread],
    };
  if (outcome instanceof Refusal) return { ...identity, kind: 'refused', reason: outcome.remark };
  const error = typeErrors.get(id);
  if (error) return { ...identity, kind: 'refused', reason: remarks.typeError(read, error) };
  const except = neighbours
    .filter((other) => captures(read.path!, other.path!) && isTold(other, read))
    .map(({ path }) => path!);
  return {
    ...identity,
    kind: 'ready',
    query: outcome.query,
    except,
    points: [...outcome.points, ...unread],
  };
}

/** A page that loads it; or else any component that does, or its function. */
function rootNameOf({ loaders, names }: RestRead, pages: readonly Page[]): string {
  const page = loaders.find((loader) => pages.some(({ top }) => top === loader));
  return (page ?? loaders[0])?.name ?? names.at(-1)!;
}

/** An error of ours keeps one request with REST, and the others go on. */
function attempt(read: RestRead, work: () => Fit): Fit | Refusal {
  try {
    return work();
  } catch (error) {
    return error instanceof Refusal
      ? error
      : new Refusal(remarks.notAnalysed(read, `on this request: ${String(error)}`));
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
  const taken = splitUrl(url).parameters;
  const untaken = splitUrl(outcome.query.url).parameters.find((key) => !taken.includes(key));
  if (untaken && !lacking)
    uncovered.push(remarks.uncovered(url, call, `Its \`url\` lacks the parameter \`${untaken}\`.`));
  return [...outcome.points, ...uncovered];
}
