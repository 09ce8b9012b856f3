// Imports only what needs no install: it runs on a fresh checkout.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepareCheckout, root, run } from '../scripts/prepare-checkout.mjs';

const manifest = (folder) => {
  const file = join(root, 'bench', folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
};

// Even --help needs the checkout's packages.
const needsNoBuild = ['--no-build', '--write', '--help', '-h'].some((flag) =>
  process.argv.includes(flag),
);
if (!needsNoBuild || !existsSync(join(root, 'node_modules'))) prepareCheckout();

const isInstalled = Object.entries(manifest('.').devDependencies).every(
  ([name, version]) => manifest(`node_modules/${name}`).version === version,
);
if (!isInstalled) {
  const quiet = ['--no-audit', '--no-fund', '--silent'];
  console.error('Installing the peers into bench/node_modules');
  run('npm', ['ci', '--prefix', 'bench', '--include=dev', '--ignore-scripts', ...quiet]);
}

(await import('tsx/esm/api')).register();
await import('./main.ts');
