/** How often a failure has been thrown in this task, or true once a boundary has shown it. */
const throws = new WeakMap<object, number | true>();

/**
 * Call this each time a render is about to throw `failure`. It is true if an error boundary has shown
 * it already, and so has been reset. React doesn't say when a boundary commits, but just before, it
 * renders the failed tree a second time, synchronously.
 */
export function wasShown(failure: object): boolean {
  const count = throws.get(failure) ?? 0;
  if (count === true) return true;
  throws.set(failure, count + 1);
  if (!count) {
    void Promise.resolve().then(() => throws.set(failure, throws.get(failure) !== 1 || 0));
  }
  return false;
}
