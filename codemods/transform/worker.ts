import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { builtFile } from '../built-file.js';
import { filesOfRun } from './command-line.js';
import { joinMeetingPlace } from './meeting-place.js';
import type { Outcome, Request, TransformOptions } from './protocol.js';

/** jscodeshift reads a whole batch of files at once, and calls the transform as each arrives. */
const quietBeforeBatch = 100;

/** False with --run-in-band, where jscodeshift's own process is the one worker. */
export const isForked = /[\\/]jscodeshift[\\/].*Worker\.js$/.test(process.argv[1] ?? '');

/** One worker's side of a run. */
export class Worker {
  readonly #options: TransformOptions;
  readonly #folder = joinMeetingPlace(isForked);
  readonly #given = filesOfRun(isForked);
  readonly #outcomes = new Map<string, Outcome>();
  /** By config: the files that wait for the next request. */
  readonly #batches = new Map<string, { files: string[]; outcome: Promise<Outcome> }>();

  constructor(options: TransformOptions) {
    this.#options = options;
  }

  /** Whether every worker's first request holds this file, so that no later one changes it again. */
  isFinal(file: string): boolean {
    return !isForked || this.#given.has(file);
  }

  async outcomeFor(file: string, config: string): Promise<Outcome> {
    const known = this.#outcomes.get(config);
    if (known && (known.failure || known.paths.includes(file))) return known;
    let batch = this.#batches.get(config);
    if (batch === undefined) {
      const files: string[] = [];
      this.#batches.set(config, (batch = { files, outcome: this.#send(config, files) }));
    }
    batch.files.push(file);
    return batch.outcome;
  }

  async #send(config: string, files: readonly string[]): Promise<Outcome> {
    for (let count = -1; count !== files.length; await sleep(quietBeforeBatch))
      count = files.length;
    this.#batches.delete(config);
    const outcome = await migrateElsewhere({
      config,
      paths: [...this.#given, ...files],
      options: this.#options,
      outcomeFile: join(this.#folder, createHash('sha256').update(config).digest('hex')),
      startedAt: performance.timeOrigin,
    });
    this.#outcomes.set(config, outcome);
    return outcome;
  }
}

/** A worker runs Babel over every module that it loads, which for ours would take minutes. */
function migrateElsewhere(request: Request): Promise<Outcome> {
  const script = builtFile('codemods/transform/main.js');
  const child = spawn(process.execPath, [script], { stdio: ['pipe', 'pipe', 'inherit'] });
  const chunks: Buffer[] = [];
  child.stdout.on('data', (chunk: Buffer) => chunks.push(chunk));
  child.stdin.on('error', () => {}).end(JSON.stringify(request));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      if (status === 0) resolve(JSON.parse(Buffer.concat(chunks).toString()) as Outcome);
      else reject(new Error(`The migration ended early (${signal ?? `exit code ${status}`}).`));
    });
  });
}
