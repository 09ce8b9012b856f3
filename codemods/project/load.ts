import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { loadConfig } from '../../compiler/config/load.js';
import type { Config } from '../../compiler/config/types.js';
import { diagnosticsOf } from '../../compiler/diagnostics/diagnostic.js';
import { limits } from '../../compiler/limits.js';
import { loadSchema } from '../../compiler/schema/load.js';
import { isSourcePath, languageOf } from '../../compiler/sources/list.js';
import { readText } from '../../compiler/text/encoding.js';
import { prefixAlias } from './build-configs.js';
import { discoverSources } from './discover.js';
import { documentName, standInFor } from './documents.js';
import { isoSpecifier } from './iso-specifier.js';
import { Manifests } from './manifests.js';
import { contains, displayPath } from './paths.js';
import { refuse } from './refuse.js';
import { createResolver } from './resolve.js';
import { loadSettings } from './settings/load.js';
import { createToolchains } from './toolchain.js';
import type { Project } from './types.js';
import { projectFolders } from './workspace.js';

/**
 * Reads everything that the analysis may know. With no path, the config is the nearest one at or
 * above the working directory. Throws a DiagnosticError for a fault in a config or the schema.
 */
export function loadProject(configPath?: string | Config): Project {
  const config = typeof configPath === 'object' ? configPath : loadConfig(configPath);
  const { directory, projectRoot } = config;
  if (!statSync(projectRoot, { throwIfNoEntry: false })?.isDirectory()) {
    refuse({
      code: 'project-root-missing',
      file: config.file,
      message: `\`project_root\` names \`${displayPath(directory, projectRoot)}\`, which is not a folder.`,
      hint: 'Point it at the folder that holds your sources.',
    });
  }
  const schema = loadSchema(config);
  const settings = loadSettings(directory, schema);
  const folders = projectFolders(config);
  const discovery = discoverSources(folders, projectRoot);

  const sources = new Map<string, string>();
  const unreadable = new Map(discovery.unreadable);
  for (const file of [...discovery.files, ...discovery.documents].sort()) {
    try {
      const { text } = readText(file, limits.sourceFileBytes);
      const source = documentName.test(file) ? standInFor(text) : text;
      if (source !== null) sources.set(file, source);
    } catch (error) {
      const { code, message } = diagnosticsOf(error)[0]!;
      // Outside the sources, a file of that size is a bundle.
      if (code !== 'file-too-large' || contains(projectRoot, file)) unreadable.set(file, message);
    }
  }

  const manifests = new Manifests();
  const toolchainAt = createToolchains(folders, directory, manifests);
  const aliases = [...settings.aliases]
    .sort(([a], [b]) => b.length - a.length)
    .map(([prefix, folder]) => prefixAlias(prefix, [folder], directory));
  const language =
    config.options.language ??
    languageOf(
      discovery.files.filter((x) => /ts/.test(x.slice(-3)) && isSourcePath(projectRoot, x)),
    );

  return {
    directory,
    config,
    settings,
    schema,
    sources,
    unreadable,
    resolve: createResolver({ discovery, manifests, toolchainAt, aliases }),
    hasAutomaticJsx: (path) => toolchainAt(dirname(path)).typescript[0]?.hasAutomaticJsx ?? false,
    isoSpecifier: (importer, text = sources.get(importer) ?? '') =>
      isoSpecifier(config, language, {
        path: discovery.linkTargets.get(importer) ?? importer,
        text,
        toolchain: toolchainAt(dirname(importer)),
      }),
  };
}
