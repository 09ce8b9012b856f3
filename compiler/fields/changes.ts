import type { Program } from './program.js';
import type { Body, ClientField } from './types.js';

/** All that the artifacts of each field were written from, by `Type.name`. */
export type Snapshot = ReadonlyMap<string, { readonly folder: string; readonly body: Body }>;

export function takeSnapshot({ fields }: Program): Snapshot {
  return new Map(Array.from(fields, ([title, { folder, body }]) => [title, { folder, body }]));
}

/** Whether both come from one parse of a literal, and the names in it mean the same fields. */
function isSameBody(a: Body, b: Body): boolean {
  if (a === b) return true;
  if (a.name !== b.name || a.dependencies.length !== b.dependencies.length) return false;
  return a.dependencies.every(({ at, field }, index) => {
    const other = b.dependencies[index]!;
    return at === other.at && field.title === other.field.title;
  });
}

/** The fields that have changed since a snapshot, and all that select them at any depth. */
export function changedSince(snapshot: Snapshot, { fields }: Program): Set<ClientField> {
  const changed = new Set<ClientField>();
  const dependents = new Map<ClientField, ClientField[]>();
  for (const field of fields.values()) {
    const before = snapshot.get(field.title);
    if (before?.folder !== field.folder || !isSameBody(before.body, field.body)) changed.add(field);
    for (const dependency of field.body.dependencies) {
      const others = dependents.get(dependency.field);
      if (others) others.push(field);
      else dependents.set(dependency.field, [field]);
    }
  }
  for (const field of changed) dependents.get(field)?.forEach((other) => changed.add(other));
  return changed;
}
