import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import colors from 'picocolors';
import { createServer } from 'vite';
import { copyExample, iso } from './scratch-copy.mjs';

/** Migrates a copy of the example, if it is a legacy app, and starts its development server. */
export async function serveExample(example, { folder, port, plantMismatch, print = console.log }) {
  const app = copyExample(example, folder);
  print(`Copied examples/${example} to ${relative(process.cwd(), app)}.\n`);

  async function show(...args) {
    print(colors.bold(`$ iso ${args.join(' ')}`));
    print(await iso(app, args, colors.isColorSupported ? { FORCE_COLOR: '1' } : {}));
  }

  if (existsSync(join(app, 'isograph.migration.json'))) {
    await show('migrate', 'plan');
    await show('migrate', 'apply', '--all');
  } else {
    await show('compile');
  }

  if (plantMismatch) process.env.PLANT_MISMATCH = '1';
  const server = await createServer({ root: app, clearScreen: false, server: { port } });
  return server.listen();
}
