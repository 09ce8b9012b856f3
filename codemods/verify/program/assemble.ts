import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { DiagnosticError, isError } from '../../../compiler/diagnostics/diagnostic.js';
import { planRewrite } from '../../../compiler/plugins/rewrite.js';
import { splice } from '../../../compiler/plugins/splice.js';
import { compileSources } from '../../../compiler/project.js';
import { isSourcePath } from '../../../compiler/sources/list.js';
import { readText } from '../../../compiler/text/encoding.js';
import type { Project } from '../../project/types.js';
import type { Setup } from '../setup.js';
import type { IsographApp, Program } from '../stage/types.js';
import type { Branches } from './branches.js';
import { link, type Files } from './link.js';
import { writeQueries, type Queries } from './queries.js';

/** One version of the app. The base takes from the working tree what git doesn't hold. */
export interface Version {
  readonly project: Project;
  readonly current: Project;
  /** Those that are to report when they run. */
  readonly branches?: Branches;
  toWorkingTree(path: string): string;
  fromWorkingTree(path: string): string;
}

export interface Wanted {
  readonly modules: readonly string[];
  /** The exports that will be asked for, by file. See `localExport`. */
  readonly locals?: ReadonlyMap<string, readonly string[]>;
  /** Client fields, as `Type.field`. */
  readonly fields?: readonly string[];
}

export interface Assembled {
  readonly program: Program;
  readonly isograph: (Omit<IsographApp, 'schema'> & { readonly schema: Project['schema'] }) | null;
}

/** The stage picks the data source, whatever the team's experiments say today. */
const alwaysLegacy = `
module.exports = Object.create(module.exports, { useStrategy: { value: () => 'Legacy' } });`;

export function workingTree(project: Project): Version {
  return { project, current: project, toWorkingTree: (x) => x, fromWorkingTree: (x) => x };
}

/** Compiles a version's literals, in memory, and links all that the wanted modules import. */
export async function assemble(version: Version, setup: Setup, wanted: Wanted): Promise<Assembled> {
  const { project } = version;
  const queries = writeQueries(project, wanted.fields ?? []);
  const generated = queries ? await compile(project, queries) : new Map<string, string>();
  const mapping = findModule(project, project.settings.mapping, 'migrationContext');
  const entries = [
    ...wanted.modules,
    ...(setup.file === null ? [] : [version.fromWorkingTree(setup.file)]),
    ...(queries ? [queries.entry, mapping ?? []].flat() : []),
  ];
  return {
    program: await link(filesOf(version, setup, generated), entries, wanted.locals),
    isograph: queries && { queries: queries.entry, mapping, schema: queries.schema },
  };
}

/** The queries' own sources, and every artifact. */
async function compile(
  { config, sources }: Project,
  queries: Queries,
): Promise<Map<string, string>> {
  const own = [...sources].filter(([path]) => isSourcePath(config.projectRoot, path));
  const all = new Map([...own, ...queries.sources]);
  const { diagnostics, artifacts } = await compileSources(config, all, queries.schema);
  if (diagnostics.some(isError)) throw new DiagnosticError(diagnostics.filter(isError));
  return new Map([...queries.sources, ...artifacts]);
}

function findModule(
  { config, sources }: Project,
  setting: string | null,
  name: string,
): string | null {
  const stem = setting ?? join(config.projectRoot, name);
  return withExtensions(stem).find((path) => sources.has(path)) ?? null;
}

function filesOf(version: Version, setup: Setup, generated: ReadonlyMap<string, string>): Files {
  const { project, current, toWorkingTree, fromWorkingTree } = version;
  const rewritten = (text: string, path: string): string => {
    const rewrite = planRewrite(text, path, () => project.config);
    return rewrite ? splice(text, path, rewrite, 'build').code : text;
  };
  const onDisk = (path: string): string | undefined =>
    [path, toWorkingTree(path)].find((x) => statSync(x, { throwIfNoEntry: false })?.isFile());

  const strategy = findModule(project, project.settings.strategy, 'migrationStrategy');

  return {
    home: toWorkingTree,
    epilogue: (path) => (path === strategy ? alwaysLegacy : ''),
    read(path) {
      const home = toWorkingTree(path);
      if (setup.files.includes(home)) return readText(home).text;
      const source = generated.get(path) ?? project.sources.get(path);
      if (source !== undefined)
        return rewritten(version.branches?.mark(path, source) ?? source, path);
      const file = onDisk(path);
      return file && readText(file).text;
    },
    resolve(specifier, importer) {
      const standIn = specifier.startsWith('.') ? undefined : setup.standIn(specifier);
      // A stand-in may build on the package that it replaces.
      if (standIn !== undefined && standIn !== toWorkingTree(importer)) {
        return standIn === true || fromWorkingTree(standIn);
      }
      if (specifier.startsWith('isograph-migrate/')) return undefined;
      const { artifactDirectory, directory, projectRoot } = project.config;
      const path =
        specifier === '@iso'
          ? join(artifactDirectory, 'iso')
          : resolve(dirname(importer), specifier);
      const places = specifier.startsWith('.')
        ? [path, ...withExtensions(path), `${path}.json`]
        : [projectRoot, directory]
            .map((x) => join(x, specifier))
            .filter((x) => x.endsWith('.json'));
      return (
        withExtensions(path).find((candidate) => generated.has(candidate)) ??
        project.resolve(specifier, importer)[0] ??
        current.resolve(specifier, toWorkingTree(importer)).map(fromWorkingTree)[0] ??
        places.find(onDisk)
      );
    },
  };
}

function withExtensions(path: string): string[] {
  const stem = path.replace(/\.[jt]sx?$/, '');
  return [path, ...['.ts', '.tsx', '.js', '.jsx', '.mjs'].map((extension) => stem + extension)];
}
