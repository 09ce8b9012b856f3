import { dirname } from 'node:path';
import { readBuildConfigs, type BuildConfigs } from './build-configs.js';
import { dependenciesOf, type Manifest, type Manifests } from './manifests.js';
import { contains } from './paths.js';
import { readTypeScriptSettings, type TypeScriptSettings } from './tsconfigs.js';

/** All that decides how the imports of one folder resolve. Lists have the nearest first. */
export interface Toolchain {
  readonly typescript: readonly TypeScriptSettings[];
  readonly builds: readonly BuildConfigs[];
  readonly manifests: readonly Manifest[];
  readonly dependencies: ReadonlySet<string>;
}

const none: Toolchain = { typescript: [], builds: [], manifests: [], dependencies: new Set() };

/**
 * Folders with no config of their own share their parent's object, so it serves as a cache key.
 * Configs above `tops` belong to some other project.
 */
export function createToolchains(
  tops: readonly string[],
  directory: string,
  manifests: Manifests,
): (folder: string) => Toolchain {
  const byFolder = new Map<string, Toolchain>();

  function outerOf(folder: string): Toolchain {
    if (folder === tops[0] || dirname(folder) === folder) return none;
    // Sources outside the config's folder are still built by the configs beside it.
    return at(folder === tops[1] && !contains(folder, directory) ? directory : dirname(folder));
  }

  function read(folder: string): Toolchain {
    const outer = outerOf(folder);
    const manifest = manifests.at(folder);
    const typescript = readTypeScriptSettings(folder);
    const hasBuild = manifest !== null || folder === directory;
    if (!hasBuild && typescript === null) return outer;
    return {
      typescript: typescript ? [typescript, ...outer.typescript] : outer.typescript,
      builds: hasBuild ? [readBuildConfigs(folder), ...outer.builds] : outer.builds,
      manifests: manifest ? [manifest, ...outer.manifests] : outer.manifests,
      dependencies: new Set([...outer.dependencies, ...(manifest ? dependenciesOf(manifest) : [])]),
    };
  }

  function at(folder: string): Toolchain {
    let toolchain = byFolder.get(folder);
    if (toolchain === undefined) byFolder.set(folder, (toolchain = read(folder)));
    return toolchain;
  }
  return at;
}
