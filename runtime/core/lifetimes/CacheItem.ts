import type { CleanupFn, Factory, ItemCleanupPair } from '../types.js';

export interface CacheItemOptions {
  /** How long a temporary retain lasts, in milliseconds. By default 5000. */
  readonly temporaryRetainTime?: number;
}

export const TEMPORARY_RETAIN_MS = 5000;

/** A value that is disposed of when the last retain on it ends. */
export class CacheItem<T> {
  readonly value: T;
  private retains = 0;
  private dispose: CleanupFn | undefined;
  private readonly options: CacheItemOptions | undefined;

  constructor(factory: Factory<T>, removeFromParentCache?: CleanupFn, options?: CacheItemOptions) {
    const [value, dispose] = factory();
    this.value = value;
    this.options = options;
    const removeAndDispose = (): void => {
      removeFromParentCache?.();
      dispose();
    };
    this.dispose = removeAndDispose;
  }

  isDisposed(): boolean {
    return !this.dispose;
  }

  getValue(): T {
    if (!this.dispose) throw new Error('This cache item has been disposed of.');
    return this.value;
  }

  permanentRetain(): CleanupFn {
    this.getValue();
    this.retains++;
    let released = false;
    return () => {
      if (released) return;
      released = true;
      if (--this.retains) return;
      const { dispose } = this;
      this.dispose = undefined;
      dispose!();
    };
  }

  /** A retain that ends by itself, for a render that may never commit. */
  temporaryRetain(): CleanupFn {
    const release = this.permanentRetain();
    const cancel = startTimer(release, this.options?.temporaryRetainTime ?? TEMPORARY_RETAIN_MS);
    return () => {
      cancel();
      release();
    };
  }

  /** Turns a temporary retain into a permanent one. */
  permanentRetainIfNotDisposed(endTemporaryRetain: CleanupFn): ItemCleanupPair<T> | null {
    if (!this.dispose) return null;
    const release = this.permanentRetain();
    endTemporaryRetain();
    return [this.value, release];
  }
}

export function createTemporarilyRetainedCacheItem<T>(
  ...parameters: ConstructorParameters<typeof CacheItem<T>>
): [item: CacheItem<T>, endTemporaryRetain: CleanupFn] {
  const item = new CacheItem(...parameters);
  return [item, item.temporaryRetain()];
}

/** A timer that doesn't keep a server process alive. */
export function startTimer(callback: () => void, milliseconds: number): CleanupFn {
  const timer = setTimeout(callback, milliseconds);
  (timer as { unref?: () => void }).unref?.();
  return () => clearTimeout(timer);
}
