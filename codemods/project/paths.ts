import { relative, sep } from 'node:path';

/** Whether a path is the folder itself or lies inside it. Both are absolute and normalized. */
export function contains(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** A path as plans and messages spell it, on every system. */
export function displayPath(directory: string, path: string): string {
  return relative(directory, path).split(sep).join('/');
}
