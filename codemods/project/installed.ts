import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../../compiler/config/types.js';
import { dependenciesOf, foldersUpFrom, Manifests } from './manifests.js';
import { contains } from './paths.js';
import { projectFolders } from './workspace.js';

/**
 * The folder of the project's own copy of a package, or null. `require.resolve` would also search
 * NODE_PATH, by which `npx` and pnpm show a tool its own dependencies. A copy above the project
 * counts only if the project asks for one.
 */
export function installedPackage(config: Config, name: string): string | null {
  const [top] = projectFolders(config) as [string];
  const home = [...foldersUpFrom(config.directory)].find((folder) =>
    existsSync(join(folder, 'node_modules', name, 'package.json')),
  );
  if (home === undefined) return null;
  return contains(top, home) || dependsOn(config, name) ? join(home, 'node_modules', name) : null;
}

/** Whether the project's `package.json`, or its workspace's, asks for a package. */
export function dependsOn(config: Config, name: string): boolean {
  const [top] = projectFolders(config) as [string];
  const manifests = new Manifests();
  return [...foldersUpFrom(config.directory)]
    .filter((folder) => contains(top, folder))
    .flatMap((folder) => manifests.at(folder) ?? [])
    .some((manifest) => dependenciesOf(manifest).includes(name));
}
