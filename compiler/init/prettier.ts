import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Config } from '../config/types.js';
import type { App } from './app.js';
import { change, create, readFirst, type InitStep } from './step.js';

/** Artifacts are not in anyone's style, and a `prettier --write` over them would make them stale. */
export function ignoreArtifacts(app: App, config: Config): InitStep[] {
  if (!usesPrettier(app)) return [];
  const name = basename(config.artifactDirectory);
  const summary = `has Prettier skip ${name}`;
  const file = readFirst(app.directory, ['.prettierignore']);
  if (!file) return [create(join(app.directory, '.prettierignore'), `${name}\n`, summary)];

  const lines = file.text.split(/\r?\n/);
  if (lines.some((line) => !/^[#!]/.test(line) && line.trim().split('/').includes(name))) return [];
  const lineEnd = file.text.includes('\r\n') ? '\r\n' : '\n';
  const gap = lines.at(-1) === '' ? '' : lineEnd;
  return [change(file, `${file.text}${gap}${name}${lineEnd}`, summary)];
}

function usesPrettier({ packages, directory }: App): boolean {
  const isOfPrettier = (name: string): boolean => /^(\.prettier|prettier\.config\.)/.test(name);
  return packages.has('prettier') || readdirSync(directory).some(isOfPrettier);
}
