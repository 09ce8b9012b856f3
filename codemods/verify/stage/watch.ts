import type { Case, ServerRecord } from './types.js';

/** A case's REST data, behind proxies that note which keys the app asks for. */
export class WatchedRecords {
  readonly records: Case['records'];
  wasRead = false;
  private readonly servers = new WeakMap<object, ServerRecord>();

  constructor(
    private readonly data: Case,
    private readonly onMissing: (shape: number, key: string) => void,
  ) {
    this.records = this.watch(data.records) as Case['records'];
  }

  serverRecord(legacy: object): ServerRecord | undefined {
    return this.servers.get(legacy);
  }

  /** Runs code whose reads don't show that the data reached the component. */
  aside<T>(work: () => T): T {
    const { wasRead } = this;
    try {
      return work();
    } finally {
      this.wasRead = wasRead;
    }
  }

  private watch(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.watch(item));
    if (typeof value !== 'object' || value === null) return value;
    const copy = Object.fromEntries(Object.entries(value).map(([key, x]) => [key, this.watch(x)]));
    const known = this.data.known.get(value);
    if (known === undefined) return copy;
    const note = (key: string | symbol): void => {
      if (typeof key === 'symbol') return;
      if (Object.hasOwn(copy, key)) this.wasRead = true;
      else if (!(key in copy)) this.onMissing(known.shape, key);
    };
    const proxy = new Proxy(copy, {
      get: (target, key) => (note(key), Reflect.get(target, key)),
      has: (target, key) => (note(key), Reflect.has(target, key)),
    });
    this.servers.set(proxy, known.server);
    return proxy;
  }
}
