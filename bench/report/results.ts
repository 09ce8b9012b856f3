/** The latest result of each row, in a file of its own, so that rows can be run one by one. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Line } from './line.js';

export interface Result {
  readonly row: string;
  /** The day, the machine and the versions. */
  readonly setting: string;
  /** Absent if the row failed. */
  readonly lines?: readonly Line[];
}

export function keepResult(folder: string, result: Result): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${result.row}.json`), `${JSON.stringify(result, null, 2)}\n`);
}

export function keptResults(folder: string, rows: readonly string[]): Result[] {
  const files = rows.map((row) => join(folder, `${row}.json`)).filter((file) => existsSync(file));
  return files.map((file) => JSON.parse(readFileSync(file, 'utf8')));
}
