/**
 * What a request's readers see in place of the store. When a write moves a link to records that
 * lack what the request selects, its readers go on following the link that they had.
 */
import type { NormalizationAst } from '../artifacts.js';
import type { FieldErrors } from '../errors/fieldErrors.js';
import type { StoreLink, Variables } from '../types.js';
import { isEqual, isList } from '../values.js';
import { pathId, recordKey } from './keys.js';
import { planSteps, targetOf, type Step } from './normalize.js';
import { findRecord, type IsographStore, type StoreRecord } from './store.js';

/** Links by the path of their field, and the records without an id below them by their key. */
export type Held = ReadonlyMap<string, unknown>;

export function findHeldRecord(held: Held | undefined, link: StoreLink): StoreRecord | undefined {
  return held?.get(recordKey(link)) as StoreRecord | undefined;
}

/** What is held for a field, or else what the record has. */
export function findHeldLinks(
  held: Held | undefined,
  link: StoreLink,
  record: StoreRecord,
  key: string,
): unknown {
  const value = held?.get(pathId(link, key));
  return value === undefined ? record[key] : value;
}

/** A state of the store other than today's. It gives undefined where the two agree. */
export type Version = (target: object, key: string, path: string) => unknown;

export interface Holding {
  readonly held: Held | undefined;
  /** With `held`, all that is selected is there. */
  readonly isWhole: boolean;
  /** The fields that are held although the store is known to have something newer. */
  readonly outdated: readonly Field[];
}

interface Field {
  readonly record: StoreRecord;
  readonly key: string;
}

interface Pin {
  readonly path: string;
  readonly value: unknown;
  readonly outdated?: Field | false;
}

/**
 * Follows each link as the store has it, or else as the first of `versions` under which nothing is
 * missing. `errors` are read as the first version has them, and lose those that the store has mended.
 */
export function findHolding(
  store: IsographStore,
  selections: NormalizationAst,
  variables: Variables,
  root: StoreLink,
  versions: readonly Version[],
  errors: FieldErrors | undefined,
): Holding {
  const pins: Pin[] = [];
  /** How many values have been met that differ from the store's. */
  let differences = 0;

  function hasRecord(link: StoreLink, steps: readonly Step[], version?: Version): boolean {
    const stored = findRecord(store, link);
    let record = stored;
    if (version) {
      const path = recordKey(link);
      record = (version(store[link.__typename]!, link.__link, path) as StoreRecord) ?? stored;
      pins.push({ path, value: record });
    }
    let isWhole = true;
    for (const step of steps) {
      const key = step.storageKey;
      if (step.clientOnly || key === '__typename') continue;
      // A deleted record is null, and reads as that.
      if (!record) return record === null;
      if (stored?.[key] !== undefined && !isEqual(stored[key], record[key])) differences++;
      if (!hasField(link, record, step, version)) isWhole = false;
    }
    return isWhole;
  }

  function hasField(link: StoreLink, record: StoreRecord, step: Step, within?: Version): boolean {
    const key = step.storageKey;
    const stored = record[key];
    if (!step.link && !errors) return stored !== undefined;
    const path = pathId(link, key);
    const error = errors?.get(path);
    const start = pins.length;
    if (error) {
      if (stored === error.stored || !hasValue(link, step, stored)) {
        pins.length = start;
        pins.push({ path, value: error.value });
        return hasValue(link, step, error.value, versions[0]);
      }
      return errors!.delete(path);
    }
    if (!step.link) return stored !== undefined;

    const hold = (value: unknown, version: Version): boolean => {
      const before = differences;
      if (!isEqual(value, stored)) differences++;
      const isWhole = hasValue(link, step, value, version);
      pins.push({ path, value, outdated: differences > before && { record, key } });
      return isWhole;
    };
    if (within) return hold(within(record, key, path) ?? stored, within);
    if (hasValue(link, step, stored)) return true;
    const partial = pins.splice(start);
    for (const version of versions) {
      const value = version(record, key, path);
      if (value !== undefined && hold(value, version)) return true;
      pins.length = start;
    }
    pins.push(...partial);
    return false;
  }

  function hasValue(parent: StoreLink, step: Step, value: unknown, version?: Version): boolean {
    if (!step.link || !value) return value !== undefined;
    if (isList(value)) {
      return value.map((item) => hasValue(parent, step, item, version)).every(Boolean);
    }
    const link = value as StoreLink;
    // A record with an id is the same in every version, and is read as it is now.
    const isKeyedByPath = version && link.__link.startsWith(pathId(parent, ''));
    const { steps } = targetOf(step, link.__typename, variables);
    return hasRecord(link, steps, isKeyedByPath ? version : undefined);
  }

  const isWhole = hasRecord(root, planSteps(selections, root.__typename, variables));
  return {
    held: pins.length ? new Map(pins.map(({ path, value }) => [path, value])) : undefined,
    isWhole,
    outdated: pins.flatMap(({ outdated }) => outdated || []),
  };
}
