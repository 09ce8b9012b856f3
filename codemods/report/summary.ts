import type { OpenPoint, Reason } from '../checks/types.js';
import type { Plan, PlannedComponent, PlannedRoot, Status } from '../plan/types.js';
import { isJsonObject, type JsonObject } from '../project/manifests.js';

export const statuses: readonly Status[] = ['migrated', 'ready', 'waiting', 'blocked'];

export function countByStatus(plan: Plan): Record<Status, number> {
  const counts = { migrated: 0, ready: 0, waiting: 0, blocked: 0 };
  for (const { status } of plan.components) counts[status]++;
  return counts;
}

/** Rounded down, so that 100 means that nothing is left. */
export function percentMigrated(plan: Plan): number {
  return Math.floor((100 * countByStatus(plan).migrated) / Math.max(plan.components.length, 1));
}

/** One thing to fix, however many components run into it. */
export interface Blocker {
  readonly reason: Reason;
  readonly blocked: readonly PlannedComponent[];
  /** The components above those, which wait for them. */
  readonly waiting: readonly PlannedComponent[];
}

/** The blocker that holds up the most components comes first. */
export function rankBlockers(plan: Plan): Blocker[] {
  const parents = parentsOf(plan);
  const groups = new Map<string, { reason: Reason; blocked: Set<PlannedComponent> }>();
  for (const component of plan.components) {
    if (component.status !== 'blocked') continue;
    for (const reason of component.reasons) {
      const key = JSON.stringify([reason.code, reason.hint ?? reason.location]);
      const group = groups.get(key) ?? { reason, blocked: new Set() };
      groups.set(key, group);
      group.blocked.add(component);
    }
  }
  const blockers = [...groups.values()].map(({ reason, blocked }): Blocker => {
    const reached = new Set(blocked);
    for (const component of reached) {
      for (const parent of parents.get(component.id) ?? []) {
        if (parent.status === 'waiting') reached.add(parent);
      }
    }
    return { reason, blocked: [...blocked], waiting: [...reached].slice(blocked.size) };
  });
  return blockers.sort((a, b) => heldUpBy(b) - heldUpBy(a));
}

export function heldUpBy({ blocked, waiting }: Blocker): number {
  return blocked.length + waiting.length;
}

export function parentsOf(plan: Plan): Map<string, PlannedComponent[]> {
  const parents = new Map<string, PlannedComponent[]>();
  for (const component of plan.components) {
    for (const child of component.children) {
      if (!parents.has(child)) parents.set(child, []);
      parents.get(child)!.push(component);
    }
  }
  return parents;
}

export interface OpenPointGroup {
  /** Null for the points of components that no root reaches yet. */
  readonly root: PlannedRoot | null;
  readonly points: readonly OpenPoint[];
}

export function groupOpenPoints(plan: Plan): OpenPointGroup[] {
  const groups = plan.roots
    .filter(({ status }) => status !== 'finished')
    .map((root) => ({ root, points: root.openPoints }));
  const listed = new Set(groups.flatMap(({ points }) => points.map(({ id }) => id)));
  const points = plan.openPoints.filter(({ id }) => !listed.has(id));
  return points.length > 0 ? [...groups, { root: null, points }] : groups;
}

/** The hints of several reasons as one object. Where two disagree, the first holds. */
export function mergeHints(reasons: readonly Reason[]): JsonObject | null {
  const hints = reasons.flatMap(({ hint }) => hint ?? []);
  return hints.length === 0 ? null : (hints.reduce<unknown>(merge, {}) as JsonObject);
}

function merge(first: unknown, second: unknown): unknown {
  if (Array.isArray(first) && Array.isArray(second)) return [...new Set([...first, ...second])];
  if (!isJsonObject(first) || !isJsonObject(second)) return first;
  const merged = new Map(Object.entries(first));
  for (const [key, value] of Object.entries(second)) {
    merged.set(key, merged.has(key) ? merge(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `post: Post, tags: [Tag]` */
export function describeRecords({ records }: PlannedComponent): string {
  return records
    .map(({ prop, type, list }) => `${prop}: ${list ? `[${type ?? '?'}]` : (type ?? '?')}`)
    .join(', ');
}

/** `a, b and c`, or `a, b and 5 more` where `most` is 2. */
export function listOf(list: readonly string[], most: number): string {
  const shown =
    list.length > most + 1 ? [...list.slice(0, most), `${list.length - most} more`] : list;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}
