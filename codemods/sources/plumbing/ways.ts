import { libraries } from '../../libraries/index.js';
import type { Role } from '../../libraries/types.js';

/** Each way to an export with one of these roles, and each start of one, after its specifier. */
export function waysTo(...kinds: readonly Role['is'][]): ReadonlySet<string> {
  return new Set(
    libraries
      .flatMap(({ modules }) => Object.entries(modules))
      .flatMap(([specifier, tables]) =>
        [tables]
          .flat()
          .flatMap((table) => Object.entries(table))
          .filter(([, roles]) => [roles].flat().some(({ is }) => kinds.includes(is)))
          .flatMap(([way]) => [
            way,
            ...[...way.matchAll(/[.(]/g)].map(({ index }) => way.slice(0, index)),
          ])
          .map((way) => `${specifier} ${way}`),
      ),
  );
}
