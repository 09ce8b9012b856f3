import type { Case, ServerRecord } from './types.js';

type Rest = Readonly<Record<string, unknown>>;

/** A case's REST data, behind proxies that note which keys the app asks for. */
export class WatchedRecords {
  readonly records: Case['records'];
  private readonly servers = new WeakMap<object, ServerRecord>();
  private readonly originals: (readonly [Rest, ServerRecord])[] = [];
  private isAside = false;

  constructor(
    private readonly data: Case,
    private readonly onAsk: (shape: number, key: string) => void,
  ) {
    this.records = this.watch(data.records) as Case['records'];
    this.originals.sort(([a], [b]) => Object.keys(b).length - Object.keys(a).length);
  }

  /** A copy counts as its original, as long as it only adds keys: reducers make many. */
  serverRecord(legacy: object): ServerRecord | undefined {
    const isCopyOf = ([original]: readonly [Rest, ServerRecord]): boolean =>
      Object.keys(original).length > 0 &&
      Object.entries(original).every(([key, value]) => Object.is(Reflect.get(legacy, key), value));
    return this.servers.get(legacy) ?? this.aside(() => this.originals.find(isCopyOf))?.[1];
  }

  /** Runs code whose reads don't show that the data reached the component. */
  aside<T>(work: () => T): T {
    const { isAside } = this;
    this.isAside = true;
    try {
      return work();
    } finally {
      this.isAside = isAside;
    }
  }

  private watch(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.watch(item));
    if (typeof value !== 'object' || value === null || value instanceof Date) return value;
    const copy = Object.fromEntries(Object.entries(value).map(([key, x]) => [key, this.watch(x)]));
    const known = this.data.known.get(value);
    if (known === undefined) return copy;
    const note = (key: string | symbol): void => {
      if (typeof key === 'symbol' || this.isAside || key in Object.prototype) return;
      this.onAsk(known.shape, key);
    };
    const proxy = new Proxy(copy, {
      get: (target, key) => (note(key), Reflect.get(target, key)),
      has: (target, key) => (note(key), Reflect.has(target, key)),
    });
    this.servers.set(proxy, known.server);
    this.originals.push([copy, known.server]);
    return proxy;
  }
}
