import { existsSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, sep } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import {
  compileProject,
  formatDiagnostic,
  loadConfig,
  type CompileOptions,
  type CompileResult,
  type Config,
} from 'isograph-migrate/compiler';
import isograph from 'isograph-migrate/esbuild';
import type * as TypeScript from 'typescript';
import { afterAll } from 'vitest';
import { createLinkedApp, type App, type Files } from './scratch.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Exports = Record<string, any>;

export interface Project extends App {
  /** Read from isograph.config.json each time. */
  readonly config: Config;
  /** Gives the result, errors included. */
  tryCompile(options?: CompileOptions): Promise<CompileResult>;
  /** Throws with the formatted diagnostics unless it succeeds. */
  compile(options?: CompileOptions): Promise<CompileResult>;
  /** Bundles a file through the esbuild plugin, and imports it afresh. Does not compile. */
  import(file: string, options?: BuildOptions): Promise<Exports>;
  /** Compiles, then imports. */
  load(file: string, options?: BuildOptions): Promise<Exports>;
  /** tsc's errors in the project's files, one string each. Needs a build with declarations. */
  typeCheck(options?: Record<string, unknown>): string[];
  /** The text of each artifact, by its path inside `__isograph`. */
  artifacts(): Record<string, string>;
}

const created: App[] = [];
afterAll(() => created.splice(0).forEach((app) => app.remove()));

/**
 * A scratch project, removed after the test file. Unless `files` has its own config, the schema is
 * schema.graphql and the sources are in src/. Packages stay outside its bundles, so it shares React
 * and the runtime with the test.
 */
export function createProject(files: Files, options: Record<string, unknown> = {}): Project {
  const settings = { project_root: './src', schema: './schema.graphql', options };
  const app = createLinkedApp({ 'isograph.config.json': JSON.stringify(settings), ...files });
  created.push(app);
  let bundles = 0;

  const project: Project = {
    ...app,
    get config() {
      return loadConfig(app.root);
    },
    tryCompile: (compileOptions) => compileProject(project.config, compileOptions),
    async compile(compileOptions) {
      const result = await project.tryCompile(compileOptions);
      if (result.ok) return result;
      const printed = result.diagnostics.map((found) => formatDiagnostic(found, { cwd: app.root }));
      throw new Error([...printed, ...result.stale.map((file) => `stale: ${file}`)].join('\n\n'));
    },
    async import(file, buildOptions) {
      // Under dist/, vitest leaves the bundle to Node, as it does the package itself.
      const outdir = app.path(`node_modules/dist/${++bundles}`);
      const extension = buildOptions?.format === 'cjs' ? '.cjs' : '.mjs';
      rmSync(outdir, { recursive: true, force: true });
      await build({
        absWorkingDir: app.root,
        entryPoints: { main: app.path(file) },
        outdir,
        outExtension: { '.js': extension },
        bundle: true,
        format: 'esm',
        splitting: extension === '.mjs',
        platform: 'node',
        packages: 'external',
        jsx: 'automatic',
        loader: { '.js': 'jsx' },
        tsconfigRaw: {},
        logLevel: 'silent',
        plugins: [isograph()],
        ...buildOptions,
      });
      const main = join(outdir, `main${extension}`);
      return extension === '.cjs' ? createRequire(main)(main) : import(/* @vite-ignore */ main);
    },
    async load(file, buildOptions) {
      await project.compile();
      return project.import(file, buildOptions);
    },
    typeCheck: (compilerOptions) => typeCheck(project, compilerOptions),
    artifacts() {
      const { artifactDirectory } = project.config;
      const texts = filesUnder(artifactDirectory).map((file) => [
        relative(artifactDirectory, file).replaceAll(sep, '/'),
        app.read(relative(app.root, file)),
      ]);
      return Object.fromEntries(texts);
    },
  };
  return project;
}

function filesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path) : [path];
    })
    .sort();
}

/** The standard library and React's types are parsed once for all the checks of a test file. */
const libraries = new Map<string, TypeScript.SourceFile | undefined>();

function typeCheck({ root, config }: Project, overrides: Record<string, unknown> = {}): string[] {
  const ts: typeof TypeScript = createRequire(import.meta.url)('typescript');
  const { options, errors } = ts.convertCompilerOptionsFromJson(
    {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      target: 'es2022',
      lib: ['es2022', 'dom'],
      module: 'esnext',
      moduleResolution: 'bundler',
      jsx: 'react-jsx',
      types: [],
      paths: { '@iso': [join(config.artifactDirectory, 'iso')] },
      ...overrides,
    },
    root,
  );
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getCurrentDirectory = () => root;
  host.getSourceFile = (file, ...rest) => {
    if (!relative(root, file).startsWith('..')) return getSourceFile(file, ...rest);
    const key = `${options.moduleResolution} ${file}`;
    if (!libraries.has(key)) libraries.set(key, getSourceFile(file, ...rest));
    return libraries.get(key);
  };
  const sources = options.allowJs ? /\.[mc]?[jt]sx?$/ : /\.[mc]?tsx?$/;
  const files = filesUnder(config.projectRoot).filter((file) => sources.test(file));
  const program = ts.createProgram(files, options, host);
  return [...errors, ...ts.getPreEmitDiagnostics(program)].map((found) =>
    ts.formatDiagnostic(found, host).trim(),
  );
}
