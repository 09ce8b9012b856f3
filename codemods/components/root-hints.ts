import type { MigrationSettings, RootHint } from '../project/settings/types.js';
import type { Component } from './types.js';

export function rootHintOf(
  settings: MigrationSettings,
  component: Component,
): RootHint | undefined {
  return settings.roots.size === 0
    ? undefined
    : namesOf(component)
        .map((name) => settings.roots.get(name))
        .find(Boolean);
}

/** What a hint may call a component: also by the class or function inside its wrappers. */
export function namesOf({ id, name, innerBindings }: Component): string[] {
  return [id, name, ...innerBindings.map(({ identifier }) => identifier.name)];
}
