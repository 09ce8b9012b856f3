import { relative, sep } from 'node:path';

/** As config files and imports write it: with forward slashes, and a leading `./` or `../`. */
export function relativePath(folder: string, path: string): string {
  const steps = relative(folder, path).split(sep).join('/');
  if (steps === '') return '.';
  return /^\.\.(\/|$)/.test(steps) ? steps : `./${steps}`;
}
