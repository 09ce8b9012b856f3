import { reasonsOf } from '../checks/blockers/index.js';
import { loadsOwnData } from '../checks/blockers/loads-own-data.js';
import type { OpenPoints } from '../checks/open-points/index.js';
import { plannedPage, writtenPage } from '../checks/roots/pages.js';
import type { Facts } from '../checks/types.js';
import { namesOf } from '../components/root-hints.js';
import { existingRoots, type ExistingRoot } from '../components/roots.js';
import type { Root } from '../forms/roots/types.js';
import { displayPath } from '../project/paths.js';
import type { PlannedRoot } from './types.js';
import { statusOf, type Verdicts } from './verdicts.js';

/** Each root, made or only asked for, with what stands between it and `'Isograph'`. */
export function describeRoots(facts: Facts, verdicts: Verdicts, points: OpenPoints): PlannedRoot[] {
  const found = [
    ...facts.roots.map((root) => describePlanned(root, facts, verdicts, points)),
    ...existingRoots(facts.index).map((root) => describeExisting(root, facts, points)),
  ];
  const others = [...describeLoaders(found, facts), ...describeUnknown(found, facts)];
  return [...found, ...others].sort((a, b) => (a.id < b.id ? -1 : 1));
}

function describePlanned(
  root: Root,
  { project, tree }: Facts,
  verdicts: Verdicts,
  points: OpenPoints,
): PlannedRoot {
  const { component } = root;
  const { id, name } = component;
  const identity = { id, name, file: displayPath(project.directory, component.file.path) };
  const verdict = verdicts.roots.get(root)!;
  points.addQuery(root);
  if (verdict.kind === 'blocked')
    return { ...identity, status: 'blocked', reason: verdict.reasons[0]!, openPoints: [] };
  const own = verdicts.components.get(component);
  return {
    ...identity,
    status: own ? statusOf(own) : 'ready',
    reason: own?.reasons[0] ?? null,
    openPoints: points.addPage(plannedPage(root, tree)),
  };
}

function describeExisting(
  root: ExistingRoot,
  { project, tree }: Facts,
  points: OpenPoints,
): PlannedRoot {
  const { id, name, component, field, finished } = root;
  const identity = { id, name, file: displayPath(project.directory, component.file.path) };
  if (finished) return { ...identity, status: 'finished', reason: null, openPoints: [] };
  if (field) points.addField({ field, component });
  const openPoints = points.addPage(writtenPage(root, tree));
  return { ...identity, status: 'migrated', reason: null, openPoints };
}

/** The components that load the records which they show, and have no root yet. */
function describeLoaders(found: readonly PlannedRoot[], facts: Facts): PlannedRoot[] {
  return [...facts.shown.keys()].flatMap((component) => {
    const [reason] = reasonsOf(loadsOwnData, component, facts);
    const { id, name } = component;
    if (!reason || found.some((root) => root.id === id)) return [];
    const file = displayPath(facts.project.directory, component.file.path);
    return { id, name, file, status: 'blocked', reason, openPoints: [] };
  });
}

/** The hints that no component answers to. */
function describeUnknown(
  found: readonly PlannedRoot[],
  { index, project: { settings, directory } }: Facts,
): PlannedRoot[] {
  const isKnown = (name: string): boolean =>
    found.some((root) => [root.id, root.name].includes(name)) ||
    index.components.some((each) => namesOf(each).includes(name));
  return [...settings.roots.keys()]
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
}
