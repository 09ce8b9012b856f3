import { axios } from './axios.js';
import { isographMigrate } from './isograph-migrate.js';
import { ky } from './ky.js';
import { mobx } from './mobx.js';
import { next } from './next.js';
import { ofetch } from './ofetch.js';
import { reactQueryAuth } from './react-query-auth.js';
import { reactRedux } from './react-redux.js';
import { reactRouter } from './react-router.js';
import { react } from './react.js';
import { reduxToolkit } from './redux-toolkit.js';
import { redux } from './redux.js';
import { superagent } from './superagent.js';
import { swr } from './swr.js';
import { tanstackQuery } from './tanstack-query.js';
import { tanstackRouter } from './tanstack-router.js';
import type { Library, Role } from './types.js';
import { web } from './web.js';
import { wretch } from './wretch.js';
import { zustand } from './zustand.js';

export const libraries: readonly Library[] = [
  // One file for each, in alphabetical order.
  axios,
  isographMigrate,
  ky,
  mobx,
  next,
  ofetch,
  react,
  reactQueryAuth,
  reactRedux,
  reactRouter,
  redux,
  reduxToolkit,
  superagent,
  swr,
  tanstackQuery,
  tanstackRouter,
  web,
  wretch,
  zustand,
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

/** Whether there is a table for a package. */
export function isKnownPackage(specifier: string): boolean {
  return libraries.some(({ modules }) => Object.hasOwn(modules, specifier));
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
