import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkout, userEnvironment } from '../support/scratch.js';

/** Turbopack reads nothing outside its root, and node_modules may be a link. */
export function turbopackRoot() {
  const packages = realpathSync(join(checkout, 'node_modules'));
  let root = checkout;
  while (!packages.startsWith(root)) root = dirname(root);
  return root;
}

export function startNext(app, bundler) {
  const cli = join(checkout, 'node_modules/next/dist/bin/next');
  const next = spawn(
    process.execPath,
    [cli, 'dev', bundler, '--hostname', '127.0.0.1', '--port', '0'],
    {
      cwd: app.root,
      env: userEnvironment({ NO_COLOR: '1' }),
    },
  );
  let output = '';
  const url = new Promise((resolve, reject) => {
    next.stderr.on('data', (text) => (output += text));
    next.stdout.on('data', (text) => {
      output += text;
      if (output.includes('Ready')) resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(output)[0]);
    });
    next.on('exit', () => reject(new Error(output)));
  });
  const stop = async () => {
    if (next.exitCode === null && next.kill()) await once(next, 'exit');
  };
  return { url, stop };
}
