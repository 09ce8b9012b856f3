import { resolve } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import type { Config } from './config/types.js';
import { diagnosticsOf, type Diagnostic } from './diagnostics/diagnostic.js';
import { absolutePath } from './output/directory.js';
import { indexGivenSchema } from './schema/given.js';
import { readSchema } from './schema/read.js';
import { failure, filesOf, Session, type CompileResult } from './session.js';
import { isSourcePath, listSources } from './sources/list.js';
import { readModule, scanModule, type SourceModule } from './sources/module.js';
import { loadQuickFinder } from './sources/quick.js';

export interface CompileOptions {
  /** Write nothing, and fail if the artifacts are stale. */
  readonly check?: boolean;
  /** Write nothing, and tell what would change. */
  readonly dryRun?: boolean;
  /** Source texts that stand in for the disk, by path. Null hides a file. */
  readonly overlay?: ReadonlyMap<string, string | null>;
  /** In place of the schema that the config names. */
  readonly schema?: GraphQLSchema;
}

async function openSession(config: Config, given: GraphQLSchema | undefined): Promise<Session> {
  return new Session(config, await (given ? indexGivenSchema(config, given) : readSchema(config)));
}

async function readModules(
  config: Config,
  listed: readonly string[],
  overlay: CompileOptions['overlay'],
): Promise<Map<string, SourceModule>> {
  const find = await loadQuickFinder();
  const texts = new Map<string, string | null>();
  for (const [given, text] of overlay ?? []) {
    const path = resolve(config.directory, given);
    if (isSourcePath(config.projectRoot, path)) texts.set(path, text);
  }
  const modules = new Map<string, SourceModule>();
  for (const path of [...new Set([...listed, ...texts.keys()])].sort()) {
    const text = texts.get(path);
    if (text === null) continue;
    modules.set(path, text === undefined ? readModule(find, path) : scanModule(find, path, text));
  }
  return modules;
}

/** Compiles a project and brings its artifacts up to date. The user's errors are in the result. */
export function compileProject(
  config: Config,
  options: CompileOptions = {},
): Promise<CompileResult> {
  return compileAndTell(config, options, () => {});
}

/** `compileProject`, which tells `onListed` how many sources there are before it reads any. */
export async function compileAndTell(
  config: Config,
  { check, dryRun, overlay, schema }: CompileOptions,
  onListed: (sources: number) => void,
): Promise<CompileResult> {
  let modules: Map<string, SourceModule>;
  try {
    const listed = listSources(config.projectRoot);
    onListed(listed.length);
    modules = await readModules(config, listed, overlay);
  } catch (error) {
    return failure(diagnosticsOf(error));
  }
  const session = await openSession(config, schema);
  return session.run(modules, check ? 'check' : dryRun ? 'dryRun' : 'write');
}

/** Compiles exactly these texts, and gives every artifact by absolute path. Writes nothing. */
export async function compileSources(
  config: Config,
  sources: ReadonlyMap<string, string>,
  schema?: GraphQLSchema,
): Promise<{ diagnostics: readonly Diagnostic[]; artifacts: Map<string, string> }> {
  const find = await loadQuickFinder();
  const paths = [...sources.keys()].sort();
  const modules = new Map(paths.map((path) => [path, scanModule(find, path, sources.get(path)!)]));
  const { diagnostics, units } = (await openSession(config, schema)).compile(modules);
  const files = units ? [...filesOf(units)] : [];
  return {
    diagnostics,
    artifacts: new Map(files.map(([path, text]) => [absolutePath(config, path), text])),
  };
}
