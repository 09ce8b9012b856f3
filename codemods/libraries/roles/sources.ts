export type SourceRole =
  QueryRole | QueryDefaultsRole | ThunkExtraRole | PlumbingRole | LikelyRole | RouterElementRole;

/** It calls a function of the app's for data, and caches what that gives. */
export interface QueryRole {
  readonly is: 'query';
  /** The option that holds the function. It may also be the second argument. */
  readonly fetcher: string;
  /** The option that holds a function from the response to the data. */
  readonly select?: string;
  /** The other options whose functions are given a response. */
  readonly observers?: readonly string[];
  /** The first argument is a key, most often a URL, which the function is given. */
  readonly keyed?: true;
  /** The option that lists the options of several queries. */
  readonly several?: string;
  /** The options went to the call that made the hook. */
  readonly configured?: true;
  /** The keys from what the call gives to the response; `*` is each item of a list. */
  readonly gives: readonly string[];
}

/** An element, or a client's constructor, that gives a library's queries their function. */
export interface QueryDefaultsRole {
  readonly is: 'query-defaults';
  /** The prop or option, and then the keys, that lead to it. */
  readonly fetcher: readonly string[];
}

/** It says what each thunk gets beside `dispatch` and `getState`. */
export interface ThunkExtraRole {
  readonly is: 'thunk-extra';
  /** The keys from its first argument to that value, or from the argument of a call inside it. */
  readonly at: readonly string[];
}

/** It holds or carries values. `sources/plumbing/` has a model of each kind. */
export interface PlumbingRole {
  readonly is: 'plumbing';
  readonly kind: ReactKind | ReduxKind | ToolkitKind | StoreKind | RouterKind | LanguageKind;
}

/** It carries values too, and its model in `sources/listing/` is good enough to list a component. */
export interface LikelyRole {
  readonly is: 'likely';
  readonly kind:
    'map' | 'array-from' | 'cached-data' | 'external-store' | 'route-fetcher' | 'mutation';
}

export type ReactKind =
  | 'state'
  | 'reducer-state'
  | 'ref'
  | 'effect'
  | 'computed'
  | 'lazy'
  | 'context'
  | 'context-reader'
  | 'element';

export type ReduxKind =
  | 'redux-store'
  | 'combined-reducers'
  | 'middleware'
  | 'selector-hook'
  | 'dispatch-hook'
  | 'store-hook'
  | 'connect'
  | 'bound-actions'
  | 'selector'
  | 'structured-selector'
  | 'saga-call'
  | 'saga-put';

export type ToolkitKind =
  'slice' | 'case-reducers' | 'action-creator' | 'async-thunk' | 'entity-adapter' | 'endpoints';

export type StoreKind =
  'hook-store' | 'hook-store-reader' | 'atom' | 'atom-state' | 'atom-value' | 'atom-setter';

export type RouterKind =
  | 'routes'
  /** It gives one route, which has its own `useLoaderData`. */
  | 'route'
  | 'loader-data'
  | 'loader-data-by-id'
  | 'location'
  | 'navigate-hook'
  | 'history-hook'
  | 'outlet-context'
  /** What the nearest `await` element above has resolved. */
  | 'async-value'
  /** A name that a route's file exports, whose result `loader-data` gives. */
  | 'route-loader'
  /** A name that a page's file exports, whose result has the page's props under `props`. */
  | 'page-loader'
  /** A static of a page, whose result is its props. */
  | 'page-static';

export type LanguageKind =
  | 'promise'
  | 'assign'
  | 'values'
  | 'entries'
  | 'from-entries'
  | 'nothing'
  | 'identity'
  /** It is told its URL by `open`, and later holds the response. */
  | 'request-object';

/** An element of a router. */
export interface RouterElementRole {
  readonly is: 'router-element';
  readonly kind: 'route' | 'link' | 'outlet' | 'await';
}

/** A table in which each of these exports is of one kind. */
export function plumbing(
  kind: PlumbingRole['kind'],
  ...ways: string[]
): Record<string, PlumbingRole> {
  return Object.fromEntries(ways.map((way) => [way, { is: 'plumbing', kind }]));
}
