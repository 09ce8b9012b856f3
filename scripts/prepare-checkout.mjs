// Imports only Node's own modules: it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = join(dirname(fileURLToPath(import.meta.url)), '..');

/** Runs a command in the checkout, and ends this process if it fails. */
export function run(command, args) {
  // On Windows, npm is a .cmd file, which only a shell can start.
  const shell = process.platform === 'win32' && command === 'npm';
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', shell });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs the dependencies if they are missing, and builds dist/. */
export function prepareCheckout() {
  // npm writes this file last, so an interrupted install is done again.
  const isInstalled = existsSync(join(root, 'node_modules/.package-lock.json'));
  // `npm ci` builds too, through the `prepare` script.
  if (isInstalled) run(process.execPath, ['scripts/build.mjs', '--if-stale']);
  else run('npm', ['ci', '--include=dev', '--ignore-scripts=false', '--no-audit', '--no-fund']);
}
