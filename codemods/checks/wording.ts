export const SETTINGS = 'isograph.migration.json';
export const ACCEPT = `add its id to "accept" in ${SETTINGS}`;

export function quoted(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(', ');
}
