import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { getTsconfig } from 'get-tsconfig';
import type { Config, Language } from '../config/types.js';
import { readJson } from '../text/json.js';
import type { Extensions } from './context.js';

function isEsmPackage(directory: string): boolean {
  const file = join(directory, 'package.json');
  if (existsSync(file)) return readJson<{ type?: string }>(file).value.type === 'module';
  return directory !== dirname(directory) && isEsmPackage(dirname(directory));
}

/** Under `node16` resolution, an ES module must give each import its extension. */
function needsExtensions({ projectRoot }: Config): boolean {
  try {
    if (!isEsmPackage(projectRoot)) return false;
    const { module, moduleResolution } = getTsconfig(projectRoot)?.config.compilerOptions ?? {};
    return /^node(?:next|1[68]|20)$/i.test(moduleResolution ?? module ?? '');
  } catch {
    return false; // The user's own tools report a broken package.json or tsconfig.json.
  }
}

export function chooseExtensions(config: Config, language: Language): Extensions {
  const option = config.options.includeFileExtensionsInImportStatements;
  if (option !== undefined) return option === 'js' ? 'js' : option ? 'own' : 'none';
  if (language === 'javascript') return 'own';
  return needsExtensions(config) ? 'js' : 'none';
}

/** What follows the path of an artifact in an import. */
export function artifactExtension(extensions: Extensions, language: Language): string {
  if (extensions === 'none') return '';
  return extensions === 'own' && language === 'typescript' ? '.ts' : '.js';
}
