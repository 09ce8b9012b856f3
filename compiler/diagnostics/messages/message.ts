/** Says what is wrong in `message`, and what to do about it in `hint`. */
export type Messages = Record<
  string,
  (...details: never[]) => { message: string; hint?: string; severity?: 'warning' | 'notice' }
>;

export function quoted(names: Iterable<string>): string {
  return Array.from(names, (name) => `\`${name}\``).join(', ');
}
