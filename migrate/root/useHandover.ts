/**
 * A fallback or a spinner would replace the page, and so drop its state and focus. So when the
 * strategy changes, the reference that is on screen stays there until the other source has its data.
 */
import * as React from 'react';
import { startTimer } from '../../runtime/core/lifetimes/CacheItem.js';
import type { FragmentReference } from '../../runtime/core/reader/source.js';
import { isPlaceholder, MAX_GUESSED_WAIT_MS } from './placeholders.js';
import { rootValues } from './rootValues.js';
import type { LegacyStatus } from './types.js';

/** Not by name, and not in a form that bundlers check: React 16 and 17 lack it. */
const useDeferredValue = /* @__PURE__ */ (() =>
  ({ ...React }).useDeferredValue ?? (<T>(value: T): T => value))();

type Phase = 'store' | 'awaitingLegacy' | 'legacy';

interface OnScreen {
  readonly key: string;
  readonly phase: Phase;
  readonly reference: FragmentReference;
}

/** `legacy` is absent under `'Isograph'`. The second value is for each commit to call. */
export function useHandover(
  key: string,
  legacy: FragmentReference | undefined,
  status: LegacyStatus | undefined,
): [outgoing: FragmentReference | undefined, setOnScreen: (reference: FragmentReference) => void] {
  const onScreen = React.useRef<OnScreen | null>(null);
  const shown = onScreen.current?.key === key ? onScreen.current : undefined;
  const [{ gaveUp }, setWait] = React.useState({ gaveUp: false });
  // The app's legacy request starts in an effect, so this wait has to commit, and can't suspend.
  const isWaiting =
    !!legacy &&
    !!shown &&
    shown.phase !== 'legacy' &&
    (status ? status === 'pending' : !gaveUp && lacksData(legacy, shown.reference));
  const phase = !legacy ? 'store' : isWaiting ? 'awaitingLegacy' : 'legacy';

  const guessedFrom = isWaiting && !status ? legacy.source : undefined;
  React.useEffect(() => {
    if (!guessedFrom) return;
    const lookAgain = (): void => setWait((wait) => ({ ...wait }));
    const unsubscribe = guessedFrom.subscribe?.(lookAgain, []);
    const cancelTimer = startTimer(() => setWait({ gaveUp: true }), MAX_GUESSED_WAIT_MS);
    lookAgain();
    return () => {
      unsubscribe?.();
      cancelTimer();
      setWait({ gaveUp: false });
    };
  }, [guessedFrom]);

  // In an urgent render, React prepares the new phase in the background, where it may suspend.
  const isChanging = useDeferredValue(phase) !== phase;
  return [
    isChanging || isWaiting ? shown?.reference : undefined,
    (reference) => (onScreen.current = { key, phase, reference }),
  ];
}

/** Whether a root field that has a value on screen still has what apps put there while loading. */
function lacksData(legacy: FragmentReference, shown: FragmentReference): boolean {
  try {
    const had = rootValues(shown);
    return Array.from(rootValues(legacy)).some(
      ([field, value]) => isPlaceholder(value) && !isPlaceholder(had.get(field)),
    );
  } catch {
    // The render meets it again, and suspends in the background or fails.
    return false;
  }
}
