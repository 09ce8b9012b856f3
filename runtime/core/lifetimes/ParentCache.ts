import { CacheItem } from './CacheItem.js';
import type { CleanupFn, Factory, ItemCleanupPair } from '../types.js';

/** One shared slot, filled on demand and emptied when its item is disposed of. */
export class ParentCache<T> {
  readonly factory: Factory<T>;
  private item: CacheItem<T> | undefined;

  constructor(factory: Factory<T>) {
    this.factory = factory;
  }

  getOrPopulateAndTemporaryRetain(): [item: CacheItem<T>, value: T, endTemporaryRetain: CleanupFn] {
    const item: CacheItem<T> = (this.item ??= new CacheItem(this.factory, () => {
      if (this.item === item) this.empty();
    }));
    return [item, item.value, item.temporaryRetain()];
  }

  getAndPermanentRetainIfPresent(): ItemCleanupPair<T> | null {
    return this.item ? [this.item.value, this.item.permanentRetain()] : null;
  }

  empty(): void {
    this.item = undefined;
  }

  isEmpty(): boolean {
    return !this.item;
  }
}
