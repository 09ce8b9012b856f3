import { useEffect } from 'react';
import { startTimer, TEMPORARY_RETAIN_MS } from '../../runtime/core/lifetimes/CacheItem.js';
import { internals } from '../../runtime/core/environment.js';
import { entrypointValue } from '../../runtime/core/requests/loadEntrypoint.js';
import { logMessage } from '../../runtime/core/logging.js';
import { readPromise } from '../../runtime/core/requests/promiseWrapper.js';
import { isThenable } from '../../runtime/core/values.js';
import { legacyObjects, type LegacyRecord } from '../legacy/LegacyRecord.js';
import { isPlaceholder } from './placeholders.js';
import { rootValues } from './rootValues.js';
import type { RootRender } from './types.js';

/** Kept outside React, which forgets a first render that suspends or fails. */
interface Timing {
  readonly start: number;
  render: RootRender;
  logged?: true;
  /** The root's values at the first look, as JSON, if all were placeholders. Otherwise empty. */
  placeholders?: string;
  mounts: number;
}

const timingsOf = /* @__PURE__ */ new WeakMap<object, Map<string, Timing>>();

/** Logs one `MigrationRoot` message for each root, variables and strategy that is rendered. */
export function useRootLog(rootKey: string, render: RootRender): void {
  const { environment, entrypoint, variables, reference } = render;
  const { strategy } = render.migration;
  const key = strategy + rootKey;
  let timings: Map<string, Timing> | undefined;
  let timing: Timing | undefined;
  if (environment && internals(environment).loggers.size) {
    timingsOf.set(environment, (timings = timingsOf.get(environment) ?? new Map()));
    timing = timings!.get(key) ?? { start: performance.now(), render, mounts: 0 };
    timings!.set(key, timing);
    timing.render = render;
  }

  const forget = (): void => {
    if (!timing!.mounts && timings!.get(key) === timing) timings!.delete(key);
  };
  const check = (): void => {
    if (!timing || timing.logged) return;
    let error: unknown;
    let failed = strategy !== 'Isograph' && timing.render.migration.legacyStatus === 'error';
    try {
      if (!failed && !isReady(timing)) return;
    } catch (thrown) {
      if (isThenable(thrown)) return void thrown.then(check, check);
      [failed, error] = [true, thrown];
    }
    timing.logged = true;
    startTimer(forget, TEMPORARY_RETAIN_MS);
    const root = entrypointValue(entrypoint).operation.name;
    const outcome = { durationMs: performance.now() - timing.start, failed, error };
    // Not during render, where a logger that sets state would be an error.
    void Promise.resolve().then(() =>
      logMessage(environment!, { kind: 'MigrationRoot', root, variables, strategy, ...outcome }),
    );
  };
  check();

  useEffect(() => {
    if (!timing) return;
    timing.mounts++;
    const unsubscribe = timing.logged ? undefined : reference.source.subscribe?.(check, []);
    return () => {
      unsubscribe?.();
      timing.mounts--;
      // Later, since StrictMode mounts it again at once.
      void Promise.resolve().then(forget);
    };
  }, [timing]);
}

/** Suspends and fails as a read would. */
function isReady(timing: Timing): boolean {
  const { reference, migration } = timing.render;
  const isFirst = timing.placeholders === undefined;
  timing.placeholders ??= '';
  readPromise(reference.networkRequest);
  if (migration.strategy === 'Isograph') return true;
  if (migration.legacyStatus === 'pending') return false;
  const root = reference.root as LegacyRecord;
  root.lacks = false;
  const values = Array.from(rootValues(reference).values());
  if (migration.legacyStatus) return true;
  if (root.lacks) return false;
  if (!values.length || !values.every(isPlaceholder)) return true;
  // Only a change tells an empty result from one that has not come yet.
  const placeholders = JSON.stringify(legacyObjects(values));
  if (isFirst) timing.placeholders = placeholders;
  return placeholders !== timing.placeholders;
}
