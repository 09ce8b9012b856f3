/** Who is told of a change: the mounted readers of what changed, and all that are suspended. */
import type { Environment } from './environment.js';
import type { CleanupFn } from './types.js';

export function subscribeTo(
  { subscribers }: Environment,
  seen: readonly object[],
  onChange: () => void,
): CleanupFn {
  for (const item of seen) {
    if (!subscribers.get(item)?.add(onChange)) subscribers.set(item, new Set([onChange]));
  }
  return () => {
    for (const item of seen) {
      const listeners = subscribers.get(item);
      if (listeners?.delete(onChange) && !listeners.size) subscribers.delete(item);
    }
  };
}

export function notify(environment: Environment, changed: Iterable<object>): void {
  environment.version++;
  wakeSuspended(environment);
  const { subscribers } = environment;
  if (!subscribers.size) return;
  const listeners = new Set<() => void>();
  for (const item of changed) subscribers.get(item)?.forEach((listener) => listeners.add(listener));
  listeners.forEach((listener) => listener());
}

export function wakeSuspended(environment: Environment): void {
  environment.nextChange?.resolve();
  environment.nextChange = undefined;
}

export function nextChange(environment: Environment): Promise<void> {
  if (!environment.nextChange) {
    let resolve!: () => void;
    const promise = new Promise<void>((done) => (resolve = done));
    environment.nextChange = { promise, resolve };
  }
  return environment.nextChange.promise;
}
