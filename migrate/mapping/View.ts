import type { FieldMappings } from './types.js';

export type Served = Readonly<Record<string, unknown>>;

/** A legacy record as one link sees it, where that differs from how its type is mapped. */
export class View {
  declare readonly record: unknown;
  /** The link's own entries. */
  declare readonly fields: FieldMappings | undefined;
  /**
   * Present when `record` is borrowed from another type, and so is no id to look up. Holds the
   * values that the mapping makes up, such as a connection's `nodes`.
   */
  declare readonly served: Served | undefined;

  constructor(record: unknown, fields?: FieldMappings, served?: Served) {
    this.record = record;
    this.fields = fields;
    this.served = served;
  }
}

/** The app's own object. */
export function unwrap(record: unknown): unknown {
  return record instanceof View ? record.record : record;
}
