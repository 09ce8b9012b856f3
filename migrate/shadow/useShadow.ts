import { useEffect, useRef } from 'react';
import { startTimer } from '../../runtime/core/lifetimes/CacheItem.js';
import { entrypointValue, loadEntrypoint } from '../../runtime/core/requests/loadEntrypoint.js';
import { logMessage, runCallback } from '../../runtime/core/logging.js';
import type { FragmentReference } from '../../runtime/core/reader/source.js';
import { isThenable } from '../../runtime/core/values.js';
import { requireEnvironment } from '../../runtime/react/environmentContext.js';
import { MAX_GUESSED_WAIT_MS } from '../root/placeholders.js';
import type { RootRender } from '../root/types.js';
import { compare } from './compare.js';

interface Shadow {
  /** Compares what has loaded since the last time. */
  wake(): void;
  stop(): void;
}

/** Under `'Shadow'`, fetches the root once it has committed, and compares the two sources. */
export function useShadow(
  key: string,
  { environment, migration }: RootRender,
  committed: { readonly current: RootRender },
): void {
  const isOn = migration.strategy === 'Shadow';
  const shadow = useRef<Shadow | null>(null);
  useEffect(() => {
    if (!isOn) return;
    shadow.current = startShadow(committed);
    return shadow.current.stop;
  }, [isOn, key, environment]);
  useEffect(() => shadow.current?.wake());
}

function startShadow(committed: { readonly current: RootRender }): Shadow {
  const { environment, entrypoint, variables, migration, reference } = committed.current;
  const root = entrypointValue(entrypoint).operation.name;
  const compared = new Set<string>();
  const cleanups: (undefined | (() => void))[] = [];
  let stored: FragmentReference | undefined;
  let stopped = false;
  let due: unknown;
  let awaitsPlaceholders = true;
  let mismatches = 0;

  function stop(): void {
    stopped = true;
    cleanups.splice(0).forEach((cleanup) => cleanup?.());
  }

  function send(): void {
    if (stopped || Math.random() >= (migration.sampleRate ?? 1)) return stop();
    const start = performance.now();
    const [loaded, dispose] = loadEntrypoint(
      requireEnvironment(environment),
      entrypoint,
      variables,
      {
        shouldFetch: 'Yes',
      },
    );
    cleanups.push(dispose, reference.source.subscribe?.(wake, []));
    const settle = (failed: boolean, error?: unknown): void => {
      const outcome = { durationMs: performance.now() - start, failed, error };
      logMessage(environment!, { kind: 'MigrationShadow', root, variables, ...outcome });
      stored = loaded;
      if (failed || stopped) return stop();
      cleanups.push(startTimer(giveUp, MAX_GUESSED_WAIT_MS));
      wake();
    };
    loaded.networkRequest.promise.then(
      () => settle(false),
      (error: unknown) => settle(true, error),
    );
  }

  function run(): void {
    due = undefined;
    const { migration, reference } = committed.current;
    const { legacyStatus, ignoreFields, onMismatch } = migration;
    if (stopped || (legacyStatus ?? 'success') !== 'success') return;
    let complete = true;
    const postpone = (promise?: PromiseLike<unknown>): void => {
      complete = false;
      promise?.then(wake, wake);
    };
    try {
      compare(reference, stored!, {
        ignored: ignoreFields ?? [],
        compared,
        allLoaded: !!legacyStatus,
        awaitsPlaceholders,
        postpone,
        report(mismatch) {
          mismatches++;
          if (process.env.NODE_ENV !== 'production' && !onMismatch)
            console.warn(`'Shadow' found a difference in ${root}, at ${mismatch.path}.`, mismatch);
          runCallback(environment!, () => {
            // An async callback must not fail the page either.
            Promise.resolve(onMismatch?.(mismatch)).catch(() => {});
          });
        },
      });
    } catch (thrown) {
      if (isThenable(thrown)) postpone(thrown);
      else logMessage(environment!, { kind: 'CallbackError', error: thrown });
    }
    // From here on the legacy side changes with every write, and the response does not.
    if (!complete) return;
    stop();
    if (process.env.NODE_ENV !== 'production' && !onMismatch)
      console.info(`'Shadow' compared ${root} with its query. Differences: ${mismatches}.`);
  }

  function wake(): void {
    if (stored && !stopped) due ??= Promise.resolve().then(run);
  }

  function giveUp(): void {
    awaitsPlaceholders = false;
    wake();
  }

  // A moment later, when StrictMode has stopped the first of its two.
  Promise.resolve()
    .then(send)
    .catch((error: unknown) => {
      if (process.env.NODE_ENV !== 'production') {
        console.warn(`${root} renders from legacy data, but 'Shadow' could not start.`, error);
      }
    });
  return { wake, stop };
}
