import { dirname, join } from 'node:path';
import type { Config, Language } from '../../compiler/config/types.js';
import { displayPath } from './paths.js';
import type { Toolchain } from './toolchain.js';

export interface Importer {
  /** Where the file really is, which is where bundlers resolve its imports from. */
  readonly path: string;
  readonly text: string;
  readonly toolchain: Toolchain;
}

export function isoSpecifier(config: Config, language: Language, importer: Importer): string {
  if (resolvesAlias(config, language, importer.toolchain)) return '@iso';
  const path = displayPath(dirname(importer.path), join(config.artifactDirectory, 'iso'));
  return (path.startsWith('../') ? path : `./${path}`) + extensionFor(importer, config, language);
}

function resolvesAlias(config: Config, language: Language, toolchain: Toolchain): boolean {
  const { typescript, builds, dependencies } = toolchain;
  const hasPath = typescript.some((settings) => settings.hasPath('@iso'));
  const hasAlias = builds.some(
    ({ app }) => app.hasBundlerPlugin || app.aliases.some(({ pattern }) => pattern.test('@iso')),
  );
  // Create React App's build reads no `paths`, nor does one that was set up to take no plugin.
  const ignoresPaths = config.options.noBabelTransform || dependencies.has('react-scripts');
  const isBuilt = hasAlias || (hasPath && !ignoresPaths);
  return isBuilt && (hasPath || language === 'javascript');
}

/** Follows the file's own relative imports; where it has none, the rules of its module system. */
function extensionFor(
  { path, text, toolchain }: Importer,
  config: Config,
  language: Language,
): string {
  const option = config.options.includeFileExtensionsInImportStatements;
  if (option) return option === true && language === 'typescript' ? '.ts' : '.js';
  const written = /\bfrom\s*['"]\.\.?\/[^'"\n]*\.[cm]?([jt])sx?['"]/.exec(text)?.[1];
  if (written === 't' && language === 'typescript') return '.ts';
  if (written !== undefined || /\.m[jt]s$/.test(path)) return '.js';
  if (toolchain.manifests[0]?.json['type'] !== 'module') return '';
  if (toolchain.typescript[0]?.followsNode) return '.js';
  return path.endsWith('.js') && !/\bfrom\s*['"]\.\.?\/[^'".\n]*['"]/.test(text) ? '.js' : '';
}
