import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../support/scratch.js';

export interface Sample {
  readonly language: string;
  /** From `file=<path>` in the info string. */
  readonly file: string | undefined;
  readonly line: number;
  readonly code: string;
}

export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(checkout, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

export function readPage(page: string): string {
  return readFileSync(join(checkout, page), 'utf8');
}

export const fence = /^( *)(`{3,})(\w*)(.*)\n([^]*?)^\1\2$/gm;

export function samplesOf(text: string): Sample[] {
  return Array.from(
    text.matchAll(fence),
    ({ 1: indent, 3: language, 4: info, 5: code, index }) => ({
      language,
      file: /\bfile=(\S+)/.exec(info)?.[1],
      line: text.slice(0, index).split('\n').length,
      code: code.replaceAll(RegExp(`^${indent}`, 'gm'), ''),
    }),
  );
}

/** A page may build an app up. A step ends where a file that it has written is given again. */
export function stepsOf(samples: readonly Sample[]): Record<string, string>[] {
  const steps: Record<string, string>[] = [];
  for (const { file, code } of samples) {
    if (file === undefined) continue;
    if (steps.length === 0 || file in steps.at(-1)!) steps.push({});
    steps.at(-1)![file] = code;
  }
  return steps;
}
