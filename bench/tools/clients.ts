/** Builds the same small app on each GraphQL client, and runs its jobs in processes of their own. */
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildOptions } from 'esbuild';
import { runCommand } from '../measure/command.js';
import { ours } from '../report/line.js';
import { wholePageModule } from '../workload/generate.js';
import { respond } from '../workload/server.js';
import { benchFolder, type Workspace } from '../workspace.js';
import { babelPlugin, bundleApp, ourPlugin } from './bundle.js';
import { isographCompiler, ourCompiler, relayCompiler, type Compiler } from './compilers.js';

export type Query = 'Page' | 'WholePage' | 'Teams' | 'Rename';
export type ClientName = keyof typeof recipes;

export interface Client {
  readonly name: string;
  /** The JSON that the server answers this client's query with. */
  response(query: Query, variables: Record<string, string>, data: object): string;
  /** Gives a function that runs a job of apps/jobs in a new process each time. */
  job<Result>(name: string, input: object): () => Promise<Result>;
}

interface Recipe {
  /** The folder under apps/ with the client's adapter. */
  readonly app: string;
  /** The folder under apps/ with its components and queries. */
  readonly syntax: 'iso' | 'relay' | 'apollo';
  readonly compiler?: Compiler;
  build?(project: string): BuildOptions;
}

const recipes = {
  [ours]: {
    app: 'ours',
    syntax: 'iso',
    compiler: ourCompiler,
    build: () => ({ plugins: [ourPlugin()] }),
  },
  Isograph: {
    app: 'isograph',
    syntax: 'iso',
    compiler: isographCompiler,
    build: (project) => ({
      alias: { '@iso': './src/__isograph/iso.ts' },
      plugins: [babelPlugin(project, '@isograph/babel-plugin')],
    }),
  },
  Relay: {
    app: 'relay',
    syntax: 'relay',
    compiler: relayCompiler,
    build: (project) => ({
      plugins: [babelPlugin(project, 'babel-plugin-relay', { eagerEsModules: true })],
    }),
  },
  Apollo: { app: 'apollo', syntax: 'apollo' },
} satisfies Record<string, Recipe>;

const built = new Map<ClientName, Client>();

export async function clients(workspace: Workspace, names: ClientName[]): Promise<Client[]> {
  for (const name of names) {
    if (!built.has(name)) built.set(name, await buildClient(workspace, name));
  }
  return names.map((name) => built.get(name)!);
}

export function addApp(project: string, app: string): void {
  cpSync(join(benchFolder, 'apps', app), join(project, 'src', app), { recursive: true });
}

async function buildClient(workspace: Workspace, name: ClientName): Promise<Client> {
  const { app, syntax, compiler, build }: Recipe = recipes[name];
  const folder = `app-${app}`;
  const project = compiler
    ? workspace.project(folder, compiler.dialect, 1)
    : workspace.folder(folder);
  for (const part of new Set(['jobs', app, syntax])) addApp(project, part);
  writeFileSync(join(project, 'src/WholePage.jsx'), wholePageModule(syntax));
  if (compiler) await runCommand(compiler.command, project);
  const entry = `
    import * as client from './src/${app}/client.jsx';
    import { runJob } from './src/jobs/index.js';
    runJob(client);`;
  const bundle = await bundleApp(project, entry, build?.(project) ?? {});

  let inputs = 0;
  const job: Client['job'] = (jobName, input) => {
    const file = join(project, `${jobName}-${++inputs}.json`);
    writeFileSync(file, JSON.stringify(input));
    const command = [process.execPath, '--expose-gc', bundle, jobName, file] as const;
    return async () => JSON.parse((await runCommand(command, project)).stdout);
  };
  const texts = await job<Record<Query, string>>('queries', {})();
  return { name, job, response: (query, ...rest) => respond(texts[query], ...rest) };
}
