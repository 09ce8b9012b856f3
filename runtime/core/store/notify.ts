/** Who is told of a change: the mounted readers of what changed, and all that are suspended. */
import type { ReaderAst } from '../artifacts.js';
import type { Environment } from '../environment.js';
import type { CleanupFn } from '../types.js';

/** For each listener, the selection sets that it reads a record with. */
export type Listeners = Map<() => void, ReaderAst[]>;

/** In place of a selection set, for a reader that any change concerns. */
export const ANY_KEY: ReaderAst = [];

/** `seen` holds flat pairs: a record, table or request, and what was selected on it. */
export function subscribeTo(
  { subscribers }: Environment,
  seen: readonly object[],
  onChange: () => void,
): CleanupFn {
  for (let i = 0; i < seen.length; i += 2) {
    let listeners = subscribers.get(seen[i]!);
    if (!listeners) subscribers.set(seen[i]!, (listeners = new Map()));
    const sets = listeners.get(onChange);
    const selections = seen[i + 1] as ReaderAst;
    if (!sets) listeners.set(onChange, [selections]);
    else if (!sets.includes(selections)) sets.push(selections);
  }
  return () => {
    for (const item of seen) {
      const listeners = subscribers.get(item);
      if (listeners?.delete(onChange) && !listeners.size) subscribers.delete(item);
    }
  };
}

/** `changes` are undo logs. An entry with no key concerns all the readers of its target. */
export function notify(environment: Environment, changes: readonly (readonly unknown[])[]): void {
  environment.version++;
  wakeSuspended(environment);
  const due = new Set<() => void>();
  for (const log of environment.subscribers.size ? changes : []) {
    for (let i = 0; i < log.length; i += 3) {
      const listeners = environment.subscribers.get(log[i] as object);
      if (!listeners) continue;
      const key = log[i + 1] as string | undefined;
      const concerns = (selections: ReaderAst): boolean =>
        !key ||
        selections === ANY_KEY ||
        selections.some(({ name }) => key === name || key.startsWith(`${name}____`));
      listeners.forEach((sets, listener) => sets.some(concerns) && due.add(listener));
    }
  }
  due.forEach((listener) => listener());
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
