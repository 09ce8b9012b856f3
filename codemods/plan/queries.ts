import { locationOf } from '../checks/locations.js';
import type { Facts, OpenPoint, Reason } from '../checks/types.js';
import type { Component } from '../components/types.js';
import { displayPath } from '../project/paths.js';
import { mayWrite } from '../sources/requests.js';
import type { Request, Source } from '../sources/types.js';
import { swappedLoaders } from '../swaps/index.js';
import { isRequestOf } from '../swaps/reads.js';
import type { Remark, Swap } from '../swaps/types.js';
import { fileOf } from '../syntax/source.js';
import type { Plan, PlannedComponent, PlannedQuery, PlannedRoot } from './types.js';

/** The blockers that a swapped request does away with. */
const SUPPLY_CODES = new Set(['loads-own-data', 'indirect-data', 'no-record-prop']);

/** Adds each request's query to the plan, and with it the components that take its records in. */
export function withQueries(plan: Plan, facts: Facts): Plan {
  const points = new Map<string, OpenPoint>();
  const queries = new Map(facts.swaps.map((swap) => [swap, describeQuery(swap, facts, points)]));
  const byId = new Map([...facts.shown.keys()].map((component) => [component.id, component]));
  const queriesFor = (id: string): PlannedQuery[] | null => {
    const component = byId.get(id);
    return (component && swapsBehind(component, facts)?.map((swap) => queries.get(swap)!)) ?? null;
  };

  const components = plan.components.map((planned): PlannedComponent => {
    const own = planned.status === 'blocked' ? queriesFor(planned.id) : null;
    if (!own) return planned;
    // A root needs no rewrite of its own, so what would block that is beside the point.
    const isRoot = plan.roots.some(({ id }) => id === planned.id) && statusOf(own) !== 'blocked';
    if (!isRoot && !planned.reasons.every(({ code }) => SUPPLY_CODES.has(code))) return planned;
    const reasons = own.flatMap(({ reason }) => reason ?? []);
    const status = statusOf(own);
    return {
      ...planned,
      status: status === 'finished' ? 'migrated' : status,
      reason: reasons[0] ?? null,
      reasons,
    };
  });
  const known = plan.roots.map((planned) => {
    const own = planned.reason?.code === 'loads-own-data' ? queriesFor(planned.id) : null;
    return own ? { ...planned, ...standingOf(own) } : planned;
  });
  // One that loads records for others to show is a root too.
  const others = [...swappedLoaders(facts.swaps)]
    .filter(({ id }) => !known.some((root) => root.id === id))
    .map((loader): PlannedRoot => {
      const own = [...queries].flatMap(([{ read }, query]) =>
        read.loaders.includes(loader) ? query : [],
      );
      const file = displayPath(facts.project.directory, loader.file.path);
      return { id: loader.id, name: loader.name, file, ...standingOf(own) };
    });
  const roots = [...known, ...others].sort((a, b) => (a.id < b.id ? -1 : 1));
  const listed = new Set(plan.openPoints.map(({ id }) => id));
  const openPoints = [
    ...plan.openPoints,
    ...[...points.values()].filter(({ id }) => !listed.has(id)),
  ];
  return { ...plan, components, roots, queries: [...queries.values()], openPoints };
}

function standingOf(
  queries: readonly PlannedQuery[],
): Pick<PlannedRoot, 'status' | 'reason' | 'openPoints'> {
  return {
    status: statusOf(queries),
    reason: queries.find(({ reason }) => reason)?.reason ?? null,
    openPoints: [...new Set(queries.flatMap(({ openPoints }) => openPoints))],
  };
}

/** That of the one which is least far on. */
function statusOf(queries: readonly PlannedQuery[]): PlannedQuery['status'] {
  const order = ['blocked', 'ready', 'migrated', 'finished'] as const;
  return order.find((status) => queries.some((each) => each.status === status))!;
}

/** The swaps of the requests for a component's records. Null if one has a source that none is for. */
function swapsBehind(component: Component, { shown, sources, swaps }: Facts): Swap[] | null {
  const given = (sources.uses.get(component) ?? []).filter(({ intake }) => intake === null);
  const found = new Set<Swap>();
  for (const { intakes } of shown.get(component) ?? []) {
    const from = (intakes.length > 0 ? intakes : given.map(({ part }) => part)).map(
      ({ source }) => source,
    );
    const own = from
      .flatMap(readsOf)
      .map((request) => swaps.find((swap) => isRequestOf(swap.read, request)));
    if (from.every(({ requests }) => requests.length === 0) || own.includes(undefined)) return null;
    for (const swap of own) found.add(swap!);
  }
  // As with a leaf's props, the signed-in user may stay REST's beside the main record.
  const main = [...found].filter((swap) => swap.kind !== 'refused' || !swap.reason.isAboutSession);
  return main.length > 0 ? main : found.size > 0 ? [...found] : null;
}

function readsOf({ requests }: Source): Request[] {
  return requests.filter((request) => !mayWrite(request));
}

function describeQuery(swap: Swap, facts: Facts, points: Map<string, OpenPoint>): PlannedQuery {
  const { directory, settings } = facts.project;
  const { id, root, read } = swap;
  const readers = [...facts.sources.intakes].flatMap(([component, intakes]) =>
    intakes.some(({ source }) => source.requests.some((request) => isRequestOf(swap.read, request)))
      ? component
      : [],
  );
  const components = [...new Set([...read.loaders, ...readers].map((each) => each.id))];
  const reasonOf = ({ at, code, message, remedy, hint }: Remark): Reason => ({
    code,
    message,
    location: locationOf(directory, at),
    remedy,
    ...(hint && { hint }),
  });
  const pointOf = (remark: Remark): OpenPoint => {
    const pointId = `${remark.code}:${remark.subject}`;
    const accepted = [pointId, `${remark.code}:*`].some((each) => settings.accept.includes(each));
    if (!points.has(pointId))
      points.set(pointId, { id: pointId, ...reasonOf(remark), accepted, components });
    return points.get(pointId)!;
  };
  const shared = {
    id,
    root,
    path: read.path,
    file: displayPath(directory, fileOf(read.at).path),
    location: locationOf(directory, read.at),
    components,
  };
  switch (swap.kind) {
    case 'refused':
      return {
        ...shared,
        status: 'blocked',
        field: null,
        reason: reasonOf(swap.reason),
        openPoints: [],
      };
    case 'ready':
    case 'written': {
      const openPoints = [...new Set(swap.points.map(pointOf))];
      if (swap.kind === 'ready')
        return { ...shared, status: 'ready', field: swap.query.field, reason: null, openPoints };
      return {
        ...shared,
        status: swap.written.strategy ? 'migrated' : 'finished',
        field: null,
        reason: null,
        openPoints,
      };
    }
  }
}
