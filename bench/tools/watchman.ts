/** Relay's watch mode needs Watchman. A run gets a service of its own, which ends with it. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { start, stop } from '../measure/command.js';
import { until } from '../measure/until.js';
import { spellOutSuffixes } from './watchman-requests.js';

export interface Watchman {
  /** Leads a client to this service. */
  readonly env: NodeJS.ProcessEnv;
  close(): Promise<void>;
}

/** Gives nothing where Watchman is not installed. */
export async function startWatchman(folder: string): Promise<Watchman | undefined> {
  if (spawnSync('watchman', ['--version']).status !== 0) return undefined;
  const [socket, front] = [join(folder, 'service'), join(folder, 'front')];
  const files = ['logfile', 'pidfile', 'statefile'].map((name) => `--${name}=${folder}/${name}`);
  const places = [`--sockname=${socket}`, ...files];
  const service = start(['watchman', '--foreground', ...places], folder);
  await until(() => existsSync(socket) || service.exitCode !== null, 'Watchman to start');
  assert.ok(
    service.exitCode === null,
    `Watchman ended at once. See ${folder}/logfile, with --keep.`,
  );

  const server = createServer((client) => {
    const upstream = connect(socket);
    client.pipe(spellOutSuffixes()).pipe(upstream).pipe(client);
    client.on('error', () => upstream.destroy());
    upstream.on('error', () => client.destroy());
  });
  await once(server.listen(front), 'listening');

  // Relay also runs `watchman`, which in 4.9 ignores WATCHMAN_SOCK and starts a lasting service.
  const flags = ['--no-spawn', ...places].map((flag) => `'${flag.replaceAll("'", "'\\''")}'`);
  const script = `#!/bin/sh\nPATH="\${PATH#*:}"\nexec watchman ${flags.join(' ')} "$@"\n`;
  writeFileSync(join(folder, 'watchman'), script, { mode: 0o755 });
  return {
    env: { WATCHMAN_SOCK: front, PATH: `${folder}:${process.env.PATH}` },
    async close() {
      server.close();
      await stop(service);
    },
  };
}
