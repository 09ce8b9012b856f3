import { axios } from './axios.js';
import { isographMigrate } from './isograph-migrate.js';
import { ky } from './ky.js';
import { mobx } from './mobx.js';
import { ofetch } from './ofetch.js';
import { reactRedux } from './react-redux.js';
import { react } from './react.js';
import { superagent } from './superagent.js';
import type { Library, Role } from './types.js';
import { web } from './web.js';
import { wretch } from './wretch.js';

export const libraries: readonly Library[] = [
  // One file for each, in alphabetical order.
  axios,
  isographMigrate,
  ky,
  mobx,
  ofetch,
  react,
  reactRedux,
  superagent,
  web,
  wretch,
];

/** A role, with the name of the library that gives it. */
export type Known<Is extends Role['is']> = Extract<Role, { is: Is }> & { readonly library: string };

const rolesByExport = new Map<string, Known<Role['is']>[]>();
for (const { name: library, modules } of libraries) {
  for (const [specifier, exports] of Object.entries(modules)) {
    for (const [way, roles] of Object.entries(exports)) {
      const key = `${specifier} ${way}`;
      const added = [roles].flat().map((role) => ({ ...role, library }));
      rolesByExport.set(key, [...(rolesByExport.get(key) ?? []), ...added]);
    }
  }
}

/** The role of one kind that an export has. `way` is written as the keys of `Exports` are. */
export function roleOfExport<Is extends Role['is']>(
  specifier: string,
  way: string,
  is: Is,
): Known<Is> | undefined {
  return rolesByExport
    .get(`${specifier} ${way}`)
    ?.find((role): role is Known<Is> => role.is === is);
}
