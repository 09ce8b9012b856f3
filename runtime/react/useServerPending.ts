import * as React from 'react';
import type { Environment } from '../core/environment.js';
import { createRecord, createTable } from '../core/store/store.js';
import { doNothing } from '../core/values.js';
import { useExternalStore } from './useExternalStore.js';

/** Among the store's types. GraphQL reserves such names. */
const PENDING_TABLE = '__Pending';

/** Looked up on a copy, since React 17 lacks it, and has no store to hydrate. */
const useId = /* @__PURE__ */ (() => ({ ...React }).useId ?? String)();
const neverChanges = (): (() => void) => doNothing;

/**
 * Whether this render hydrates HTML that the server wrote without the data. A server doesn't wait for
 * a read that won't suspend, so the data may reach its store later. It notes each such read there.
 */
export function useServerPending(environment: Environment | null, isPending: boolean): boolean {
  const id = useId();
  const forHtml = (): boolean => {
    if (!environment) return false;
    const { store, initialStore } = environment;
    if (initialStore) return !!initialStore[PENDING_TABLE]?.[id];
    if (isPending) (store[PENDING_TABLE] ??= createTable())[id] = createRecord();
    else delete store[PENDING_TABLE]?.[id];
    return false;
  };
  // Where that is true, React renders again once it has hydrated.
  return useExternalStore(neverChanges, () => false, forHtml);
}
