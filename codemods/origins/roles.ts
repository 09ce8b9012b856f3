import { roleOfExport, type Known } from '../libraries/index.js';
import type { Role } from '../libraries/types.js';
import type { Origin, PackageOrigin } from './search.js';

/** `create().get`, for the `api.get` of `const api = axios.create()`. */
export function wayTo({ names, calls }: PackageOrigin): string {
  const callsAfter = (count: number): string =>
    '()'.repeat(calls.filter(({ after }) => after === count).length);
  const head = names.length === 0 || callsAfter(0) ? [`default${callsAfter(0)}`] : [];
  return [...head, ...names.map((name, position) => name + callsAfter(position + 1))].join('.');
}

/** The role that a value has by the export which it was got from, whatever the way from there. */
export function roleOfChain<Is extends Role['is']>(
  { specifier, names }: PackageOrigin,
  is: Is,
): Known<Is> | undefined {
  return (
    roleOfExport(specifier, `${names[0] ?? 'default'}*`, is) ?? roleOfExport(specifier, '*', is)
  );
}

/** The role of one kind that `libraries/` gives a value. */
export function roleOf<Is extends Role['is']>(origin: Origin, is: Is): Known<Is> | undefined {
  return origin.kind === 'package' ? roleOfExport(origin.specifier, wayTo(origin), is) : undefined;
}
