import * as React from 'react';
import type { FragmentReference } from '../../runtime/core/source.js';

/** Not by name, and not in a form that bundlers check: React 16 and 17 lack it. */
const useDeferredValue = /* @__PURE__ */ (() =>
  ({ ...React }).useDeferredValue ?? (<T>(value: T): T => value))();

/**
 * A fallback would hide the page and so drop its focus. So when the source changes in an urgent
 * render, this gives the reference that is on screen, and React prepares the new one in the
 * background. The second value is for each commit to call.
 */
export function useHandover(
  key: string,
  fromStore: boolean,
): [outgoing: FragmentReference | undefined, setOnScreen: (reference: FragmentReference) => void] {
  const onScreen = React.useRef<{ key: string; reference: FragmentReference } | null>(null);
  const isChanging = useDeferredValue(fromStore) !== fromStore;
  return [
    isChanging && onScreen.current?.key === key ? onScreen.current.reference : undefined,
    (reference) => (onScreen.current = { key, reference }),
  ];
}
