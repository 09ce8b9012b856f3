export type WriteRole =
  | DeferringRole
  | TriggerRole
  | LoadingRole
  | EffectRole
  | UpdateRole
  | DispatchRole
  | StoreReadRole
  | ActionStoreRole;

/** It keeps the functions that it is given for later, and calls none of them itself. */
export interface DeferringRole {
  readonly is: 'deferring';
}

/** The arguments of a hook that calls a function with a key, as `useSWR(key, fetcher)` does. */
export interface KeyedCall {
  readonly key: number;
  readonly fetcher: number;
}

/** It runs the functions that the `deferring` calls on the way to it were given. */
export interface TriggerRole {
  readonly is: 'trigger';
  readonly keyed?: KeyedCall;
  /** Of the options of the first of those calls, it runs this one alone. */
  readonly option?: string;
  /** What the library itself does afterwards. */
  readonly then?: Update;
}

/** It calls its functions to get data, so what they send is a read whatever its method. */
export interface LoadingRole {
  readonly is: 'loading';
  readonly keyed?: KeyedCall;
}

/** It runs its first argument after a render in which an item of the second has changed. */
export interface EffectRole {
  readonly is: 'effect';
}

/**
 * How an app brings the screen up to date. `reload` sends a REST read again, and `refetch` sends
 * Isograph's queries again.
 */
export type Update = 'invalidate' | 'set-cache' | 'set-state' | 'reload' | 'navigate' | 'refetch';

export interface UpdateRole {
  readonly is: 'update';
  readonly does: Update;
  /** Given this argument, it sets the cache instead. */
  readonly data?: number;
}

/** It hands an action or a thunk to a store. */
export interface DispatchRole {
  readonly is: 'dispatch';
}

/** It gives what its first argument picks from a store's state. */
export interface StoreReadRole {
  readonly is: 'store-read';
}

/** It makes a store from a function of `set` and `get`, which returns the state and its actions. */
export interface ActionStoreRole {
  readonly is: 'action-store';
}
