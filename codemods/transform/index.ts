import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Outcome, TransformOptions } from './protocol.js';
import { isForked, Worker } from './worker.js';

export type { TransformOptions } from './protocol.js';

/** The parts of jscodeshift's `FileInfo` and `API` that the transform uses. */
export interface TransformFile {
  readonly path: string;
  readonly source: string;
}

export interface TransformApi {
  report(message: string): void;
}

// A forked worker serves one run, and gets its options anew with each batch. In band, one process
// may serve several runs, each with one options object.
const workers = new WeakMap<object, Worker>();
const reportedFailures = new WeakSet<Outcome>();

/**
 * `iso migrate apply` for jscodeshift. A rewrite spans files, so the transform writes them all
 * itself, in one transaction, callers outside the given paths included. What it returns for a file
 * is for jscodeshift's counts and for `--print`.
 */
export default async function transform(
  file: TransformFile,
  api: TransformApi,
  options: TransformOptions = {},
): Promise<string | Uint8Array | undefined> {
  if (typeof options.all === 'string') {
    fail(`jscodeshift took "${options.all}" for the value of --all. Write --all=true.`);
  }
  const path = resolve(file.path);
  const key = isForked ? process : options;
  if (!workers.has(key)) workers.set(key, new Worker(options));
  const worker = workers.get(key)!;
  const outcome = await worker.outcomeFor(path, configFor(path, options));

  if (outcome.failure !== null) {
    if (reportedFailures.has(outcome)) return undefined;
    reportedFailures.add(outcome);
    fail(outcome.failure);
  }
  const problem = outcome.skipped.find(([skipped]) => skipped === path)?.[1];
  if (problem !== undefined) fail(problem);

  const after = outcome.changes.find((change) => change.path === path)?.after;
  if (after === undefined || after === null) return file.source;
  if (options.dry) return after;
  if (!worker.isFinal(path)) {
    // jscodeshift would write what we return, perhaps over another worker's later change.
    api.report('rewritten');
    return undefined;
  }
  // It writes this again, so it gets the very bytes that are there, whatever their encoding.
  const bytes = readFileSync(path);
  return isUtf8(bytes) && bytes.toString() !== file.source ? bytes.toString() : bytes;
}

function configFor(file: string, options: TransformOptions): string {
  if (options.config !== undefined) return resolve(options.config);
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    const config = join(folder, 'isograph.config.json');
    if (existsSync(config)) return config;
  }
  return resolve('isograph.config.json');
}

/** jscodeshift prints an error's stack, which says nothing about a fault in the user's project. */
function fail(message: string): never {
  throw Object.assign(new Error(message), { stack: '' });
}
