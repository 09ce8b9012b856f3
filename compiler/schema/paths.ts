/** The files that a schema path in the config stands for: one, those of a folder, or a glob's. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import type { Config } from '../config/types.js';
import { fail } from '../diagnostics/catalogue.js';
import { isSkippedName } from '../sources/list.js';
import { fileErrorCause } from '../text/encoding.js';

interface Glob {
  /** The folder that holds all its files. */
  readonly base: string;
  readonly matches: (path: string) => boolean;
}

export function isSchemaName(name: string): boolean {
  return /\.(?:graphqls?|gql)$/i.test(name);
}

/** What exists is taken as it is spelled, so a project may live in a folder such as `app (copy)`. */
export function globOf(path: string): Glob | undefined {
  let base = path;
  while (!existsSync(base) && base !== dirname(base)) base = dirname(base);
  const inBase = (file: string): string => relative(base, file).replaceAll(sep, '/');
  const pattern = inBase(path);
  if (base === path || !picomatch.scan(pattern).isGlob) return undefined;
  const matcher = picomatch.makeRe(pattern);
  return { base, matches: (file) => matcher.test(inBase(file)) };
}

/** The files and folders in which a change may be one to the schema. */
export function schemaLocations({ schema, schemaExtensions }: Config): string[] {
  return [...schema, ...schemaExtensions].map((path) => globOf(path)?.base ?? path);
}

export function schemaFiles(path: string): string[] {
  const glob = globOf(path);
  let files: string[];
  try {
    if (glob) files = filesUnder(glob.base).filter(glob.matches);
    else if (!statSync(path).isDirectory()) return [path];
    else {
      const names = readdirSync(path, { recursive: true, encoding: 'utf8' });
      files = names.filter(isSchemaName).map((name) => join(path, name));
    }
  } catch (error) {
    fail('unreadable-file', path, fileErrorCause(error));
  }
  if (files.length > 0) return files.sort();
  fail(
    'not-a-schema',
    path,
    glob ? 'it is a glob that matches no file' : 'it is a folder with no .graphql file in it',
  );
}

/** Leaves out packages and hidden folders. */
function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !isSkippedName(name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path) : path;
    });
}
