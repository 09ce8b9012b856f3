import { spawn } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout = realpathSync(fileURLToPath(new URL('../..', import.meta.url)));

export type Files = Record<string, string | Buffer>;

export interface App {
  readonly root: string;
  path(file: string): string;
  read(file: string): string;
  write(files: Files): void;
  /** Every file outside node_modules, by its relative path. */
  snapshot(): Record<string, string>;
  iso(...args: string[]): Promise<Run>;
  remove(): void;
}

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** An app inside the checkout: it finds our dev dependencies above it, and the package by a link. */
export function createLinkedApp(files: Files): App {
  const app = createApp(join(checkout, '.scratch'), { 'package.json': '{}\n', ...files });
  mkdirSync(app.path('node_modules'), { recursive: true });
  symlinkSync(checkout, app.path('node_modules/isograph-migrate'), 'junction');
  return app;
}

export function createApp(parent: string, files: Files): App {
  mkdirSync(parent, { recursive: true });
  const root = realpathSync(mkdtempSync(join(parent, 'app-')));
  const path = (file: string) => join(root, file);
  const app: App = {
    root,
    path,
    read: (file) => readFileSync(path(file), 'utf8'),
    write(files) {
      for (const [file, text] of Object.entries(files)) {
        mkdirSync(dirname(path(file)), { recursive: true });
        writeFileSync(path(file), text);
      }
    },
    snapshot: () =>
      Object.fromEntries(
        filesUnder(root).map((file) => [relative(root, file), readFileSync(file, 'latin1')]),
      ),
    iso: (...args) => run(process.execPath, [join(checkout, 'dist/cli/iso.js'), ...args], root),
    remove: () => rmSync(root, { recursive: true, force: true, maxRetries: 3 }),
  };
  app.write(files);
  return app;
}

function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.name !== 'node_modules')
    .flatMap((entry) =>
      entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)],
    );
}

/** The environment of a user's shell: without what vitest and `npm test` add to ours. */
export function userEnvironment(extra: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  const ours =
    /^(NODE_ENV|NO_COLOR|FORCE_COLOR|TEST|VITEST.*|npm_(config_local_prefix|(?!config).*))$/;
  const inherited = Object.entries(process.env).filter(([name]) => !ours.test(name));
  return { ...Object.fromEntries(inherited), NEXT_TELEMETRY_DISABLED: '1', ...extra };
}

export function run(
  command: string,
  args: readonly string[],
  cwd: string,
  env?: NodeJS.ProcessEnv,
): Promise<Run> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd,
      env: userEnvironment(env),
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
    child.on('error', reject).on('close', (status) => resolve({ status, ...output }));
  });
}

/** Like `run`, but throws with the output unless the command succeeds. Returns its stdout. */
export async function succeed(...command: Parameters<typeof run>): Promise<string> {
  const { status, stdout, stderr } = await run(...command);
  if (status === 0) return stdout;
  throw new Error(
    `${command[0]} ${command[1].join(' ')} exited with ${status}\n${stdout}${stderr}`,
  );
}
