import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../text/encoding.js';

export type InitStep =
  | {
      readonly kind: 'edit';
      readonly path: string;
      /** Null for a new file. */
      readonly before: string | null;
      readonly after: string;
      /** What the edit does, as a clause that follows the file's name. */
      readonly summary: string;
    }
  /** What can't be done safely for the user. */
  | { readonly kind: 'manual'; readonly instruction: string }
  | { readonly kind: 'note'; readonly text: string };

export interface AppFile {
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

/** The first of the names that exists in a folder. */
export function readFirst(folder: string, names: readonly string[]): AppFile | undefined {
  const name = names.find((candidate) => existsSync(join(folder, candidate)));
  if (name === undefined) return undefined;
  const path = join(folder, name);
  return { name, path, text: readText(path).text };
}

export function create(path: string, text: string, summary: string): InitStep {
  return { kind: 'edit', path, before: null, after: text, summary };
}

export function change({ path, text }: AppFile, after: string, summary: string): InitStep {
  return { kind: 'edit', path, before: text, after, summary };
}

export function manual(sentence: string, ...code: string[]): InitStep {
  const block = code.map((line) => `\n    ${line}`).join('');
  return { kind: 'manual', instruction: block ? `${sentence}\n${block}` : sentence };
}
