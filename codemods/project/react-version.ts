import type { Config } from '../../compiler/config/types.js';
import { installedPackage } from './installed.js';
import { isJsonObject, Manifests } from './manifests.js';

/** Of the installed React, or else of the range that `package.json` asks for. Null where neither tells. */
export function reactMajorOf(config: Config): number | null {
  const manifests = new Manifests();
  const installed = installedPackage(config, 'react');
  const dependencies = manifests.at(config.directory)?.json.dependencies;
  const version = installed
    ? manifests.at(installed)?.json.version
    : isJsonObject(dependencies) && dependencies.react;
  const major = typeof version === 'string' ? /\d+/.exec(version) : null;
  return major && Number(major[0]);
}
