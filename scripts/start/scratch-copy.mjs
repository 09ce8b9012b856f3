import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../prepare-checkout.mjs';

/** Copies an example to `.scratch/<folder>`, as an app that has this checkout installed. */
export function copyExample(example, folder) {
  const app = join(root, '.scratch', folder);
  rmSync(app, { recursive: true, force: true });
  cpSync(join(root, 'examples', example), app, { recursive: true });
  // The app's other packages resolve from the checkout's node_modules, two folders up.
  mkdirSync(join(app, 'node_modules'), { recursive: true });
  symlinkSync(root, join(app, 'node_modules/isograph-migrate'), 'junction');
  return app;
}

/** Runs the command line in the app, and returns what it printed. Throws if it fails. */
export async function iso(app, args, env) {
  const command = [join(root, 'dist/cli/iso.js'), ...args];
  try {
    const options = { cwd: app, env: { ...process.env, ...env } };
    return (await promisify(execFile)(process.execPath, command, options)).stdout;
  } catch (error) {
    throw new Error(`iso ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`);
  }
}
