import { coordinateOfStep } from '../binding/fields.js';
import { gatedFetches, legacyCallsIn } from '../checks/legacy-calls.js';
import { namesOf } from '../components/root-hints.js';
import { existingRoots, isRootHook } from '../components/roots.js';
import type { Component } from '../components/types.js';
import type { Root } from '../forms/roots/types.js';
import { displayPath } from '../project/paths.js';
import { contains } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { Analysis } from './analyse.js';
import type { OpenPoints } from './open-points.js';
import { locationOf } from './reasons.js';
import type { OpenPoint, PlannedRoot } from './types.js';

/** The components below a root that take records from the legacy store themselves. */
export function storeReadersBelow(
  { tree, units }: Analysis,
  root: Component,
  name = root.name,
): Component[] {
  return [...tree.subtreeOf(root)].filter((component) => {
    const records =
      component.migration?.records ??
      units.all.get(component)?.records.map(({ candidate }) => candidate) ??
      [];
    const isRoot = component.file.calls.some(
      (call) => contains(component.core, call) && isRootHook(call),
    );
    return component.name !== name && !isRoot && records.some(({ source }) => source !== 'caller');
  });
}

export function fetchesToGate(analysis: Analysis, root: Root): Path[] {
  return gatedFetches(analysis.index, root, storeReadersBelow(analysis, root.component).length > 0);
}

/** Each root, made or only asked for, with what stands between it and `'Isograph'`. */
export function describeRoots(analysis: Analysis, points: OpenPoints): PlannedRoot[] {
  const { index, tree, units } = analysis;
  const { directory, settings, sources } = index.graph.project;
  const hasProvider = [...sources.values()].some((text) =>
    text.includes('<IsographEnvironmentProvider'),
  );

  const openPointsOf = (
    root: Component,
    name: string,
    place: Path,
    gated: readonly Path[],
  ): OpenPoint[] => {
    const subtree = [...tree.subtreeOf(root)];
    const ids = new Set(subtree.map(({ id }) => id));
    const found = new Set(
      points.all.filter(
        ({ code, components }) =>
          !/^legacy-(fetch|read|write)|provider/.test(code) && components.some((id) => ids.has(id)),
      ),
    );
    const own = subtree.filter((component) => component.name.replace(/Root$/, '') === name);
    if (
      !own
        .flatMap((component) => legacyCallsIn(index, component))
        .some(({ kind }) => kind === 'fetch')
    ) {
      found.add(points.add('legacy-fetch', name, locationOf(directory, place), root, 'elsewhere'));
    }
    for (const component of subtree) {
      for (const { call, kind, name: action, handled } of legacyCallsIn(index, component)) {
        if (handled) continue;
        const isOwnFetch =
          kind === 'fetch' &&
          own.includes(component) &&
          !gated.some((statement) => contains(statement, call));
        if (kind === 'write' || isOwnFetch)
          found.add(
            points.add(
              `legacy-${kind}`,
              `${component.name}.${action}`,
              locationOf(directory, call),
              component,
            ),
          );
      }
    }
    for (const reader of storeReadersBelow(analysis, root, name))
      found.add(points.add('legacy-read', reader.name, locationOf(directory, reader.core), reader));
    if (!hasProvider) found.add(points.add('provider', '', locationOf(directory, place), root));
    return [...found];
  };

  const planned = analysis.roots.map((root): PlannedRoot => {
    const { component, records, reasons } = root;
    const unit = units.all.get(component);
    for (const { connection, steps, path } of records) {
      if (connection && !/\b(first|last)\s*:/.test(steps.at(-1)!.args))
        points.addPageSize(coordinateOfStep(steps.at(-1)!), locationOf(directory, path), component);
    }
    return {
      id: component.id,
      name: component.name,
      file: displayPath(directory, component.file.path),
      status: reasons.length > 0 ? 'blocked' : (unit?.status ?? 'ready'),
      reason: reasons[0] ?? unit?.reasons[0] ?? null,
      openPoints:
        reasons.length > 0
          ? []
          : openPointsOf(
              component,
              component.name,
              records[0]!.path,
              fetchesToGate(analysis, root),
            ),
    };
  });
  const existing = existingRoots(index).map(
    ({ id, name, component, call, field, finished }): PlannedRoot => {
      if (field && !finished) points.addField(field, component);
      const file = displayPath(directory, component.file.path);
      return {
        id,
        name,
        file,
        status: finished ? 'finished' : 'migrated',
        reason: null,
        openPoints: finished ? [] : openPointsOf(component, name, call, []),
      };
    },
  );
  const found = [...planned, ...existing];
  const isKnown = (name: string): boolean =>
    found.some((root) => [root.id, root.name].includes(name)) ||
    index.components.some((each) => namesOf(each).includes(name));
  const unknown = [...settings.roots.keys()]
    .filter((name) => !isKnown(name))
    .map((name): PlannedRoot => {
      const file = displayPath(directory, settings.file);
      const reason = {
        code: 'root-hint',
        location: { file, line: 1, column: 1, length: 1 },
        message: `"roots" names \`${name}\`, and there is no such component.`,
        remedy: 'Use a name that the plan lists.',
      };
      return { id: name, name, file, status: 'blocked', reason, openPoints: [] };
    });
  return [...found, ...unknown].sort((a, b) => (a.id < b.id ? -1 : 1));
}
