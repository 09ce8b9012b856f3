import type { MigrationContext } from '../context.js';

/** The one subscription that all readers of a context share. */
export interface Changes {
  /** Differs whenever legacy state may have changed, and is the same within one synchronous run. */
  version(): number;
  subscribe(listener: () => void): () => void;
  notify(): void;
  /** How often the context itself has announced a change. */
  announced: number;
}

export function followChanges(context: MigrationContext): Changes {
  const listeners = new Set<() => void>();
  let version = 0;
  let unsubscribe: (() => void) | undefined;
  let expiring: unknown;

  const changes: Changes = {
    announced: 0,
    version() {
      // Until a reader has mounted, nothing announces a change between the slices of a concurrent
      // render. Assuming one makes React's check for tearing read again.
      if (context.subscribe && !listeners.size) {
        expiring ??= Promise.resolve().then(() => {
          expiring = undefined;
          if (!listeners.size) version++;
        });
      }
      return version;
    },
    notify() {
      version++;
      // A copy, since a reader that renders at once, as in React 16, may subscribe anew.
      new Set(listeners).forEach((listener) => listener());
    },
    subscribe(listener) {
      if (!listeners.size) {
        version++;
        unsubscribe = context.subscribe?.(() => {
          changes.announced++;
          changes.notify();
        });
      }
      listeners.add(listener);
      return () => {
        if (listeners.delete(listener) && !listeners.size) unsubscribe?.();
      };
    },
  };
  return changes;
}
