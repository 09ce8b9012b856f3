import { autoBind } from './auto-bind.js';
import { axios } from './axios.js';
import { classnames } from './classnames.js';
import { emotion } from './emotion.js';
import { fastDeepEqual } from './fast-deep-equal.js';
import { hoistStatics } from './hoist-statics.js';
import { i18next } from './i18next.js';
import { immer } from './immer.js';
import { isographMigrate } from './isograph-migrate.js';
import { javascript } from './javascript.js';
import { jotai } from './jotai.js';
import { jquery } from './jquery.js';
import { ky } from './ky.js';
import { lodash } from './lodash.js';
import { mobx } from './mobx.js';
import { mui } from './mui.js';
import { next } from './next.js';
import { ofetch } from './ofetch.js';
import { openapiFetch } from './openapi-fetch.js';
import { ramda } from './ramda.js';
import { reactAsync } from './react-async.js';
import { reactErrorBoundary } from './react-error-boundary.js';
import { reactHookForm } from './react-hook-form.js';
import { reactIntl } from './react-intl.js';
import { reactNative } from './react-native.js';
import { reactQueryAuth } from './react-query-auth.js';
import { reactRedux } from './react-redux.js';
import { reactRouter } from './react-router.js';
import { react } from './react.js';
import { recoil } from './recoil.js';
import { recompose } from './recompose.js';
import { reduxSaga } from './redux-saga.js';
import { reduxToolkit } from './redux-toolkit.js';
import { redux } from './redux.js';
import { reselect } from './reselect.js';
import { sentry } from './sentry.js';
import { styledComponents } from './styled-components.js';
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
  autoBind,
  axios,
  classnames,
  emotion,
  fastDeepEqual,
  hoistStatics,
  i18next,
  immer,
  isographMigrate,
  javascript,
  jotai,
  jquery,
  ky,
  lodash,
  mobx,
  mui,
  next,
  ofetch,
  openapiFetch,
  ramda,
  react,
  reactAsync,
  reactErrorBoundary,
  reactHookForm,
  reactIntl,
  reactNative,
  reactQueryAuth,
  reactRedux,
  reactRouter,
  recoil,
  recompose,
  redux,
  reduxSaga,
  reduxToolkit,
  reselect,
  sentry,
  styledComponents,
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
    for (const [way, roles] of [exports].flat().flatMap((table) => Object.entries(table))) {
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
