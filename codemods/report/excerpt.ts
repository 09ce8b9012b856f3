import { resolve } from 'node:path';
import type { Location } from '../checks/types.js';
import type { Project } from '../project/types.js';

/** A line of source, split around the part that a reason is about. */
export interface Excerpt {
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

export type Sources = Pick<Project, 'directory' | 'sources'>;

const context = 80;

export function excerptAt(project: Sources, location: Location): Excerpt | null {
  const source = project.sources.get(resolve(project.directory, location.file));
  const line = source?.split(/\r\n|[\n\r\u2028\u2029]/, location.line)[location.line - 1];
  if (line === undefined) return null;
  const start = location.column - 1;
  const end = start + Math.min(Math.max(location.length, 1), context);
  const from = Math.max(start - context, 0);
  return {
    before: (from > 0 ? '…' : '') + line.slice(from, start),
    marked: line.slice(start, end),
    after: line.slice(end, end + context) + (line.length > end + context ? '…' : ''),
  };
}

export function placeOf({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}
