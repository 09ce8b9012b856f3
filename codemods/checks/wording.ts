import type { Source } from '../sources/types.js';

export const SETTINGS = 'isograph.migration.json';
export const ACCEPT = `add its id to "accept" in ${SETTINGS}`;

export function quoted(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(', ');
}

/** "`usePost` (SWR, GET /posts/:id)" */
export function describeSource({ name, library, requests }: Source): string {
  const sent = requests
    .filter(({ url }) => url)
    .map(({ method, url }) => `${method ?? ''} ${url}`.trim());
  const shown = sent.length > 3 ? [...sent.slice(0, 2), `${sent.length - 2} more`] : sent;
  return `\`${name}\` (${[library, ...shown].join(', ')})`;
}
