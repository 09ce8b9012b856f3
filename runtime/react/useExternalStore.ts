import * as React from 'react';

export type Subscribe = (onChange: () => void) => () => void;

/** React 16 and 17 never pause a render, so nothing can tear, and an effect is all it takes. */
function useSubscription<T>(subscribe: Subscribe, current: () => T): T {
  const [, renderAgain] = React.useState({});
  const rendered = React.useRef<() => boolean>(null!);
  const value = current();
  rendered.current = () => current() === value;
  React.useEffect(() => {
    const check = (): void => {
      try {
        if (rendered.current()) return;
      } catch {
        // The render will meet it again.
      }
      renderAgain({});
    };
    const unsubscribe = subscribe(check);
    check();
    return unsubscribe;
  }, [subscribe]);
  return value;
}

/**
 * Renders again when `current` gives something else. React's own shim does the same, but is CommonJS,
 * and with the code to import it would be a sixth of what a first leaf adds to a bundle. The hook is
 * looked up on a copy, so that no bundler takes it for a named import that React 17 lacks.
 */
export const useExternalStore: <T>(subscribe: Subscribe, current: () => T, onServer: () => T) => T =
  /* @__PURE__ */ (() => ({ ...React }).useSyncExternalStore ?? useSubscription)();
