/** Writes a response into the store. */
import type { NormalizationAst, NormalizationLinked } from './artifacts.js';
import { keyFieldOf, pathId, ROOT_ID, sameRecord, storageKey } from './keys.js';
import { setValue, type Transaction } from './layers.js';
import { createRecord, createTable, type IsographStore, type StoreRecord } from './store.js';
import type { StoreLink, Variables } from './types.js';
import { getOwn, isEqual, isList, sameItems } from './values.js';

type ResponseObject = Readonly<Record<string, unknown>>;

/** A field with its keys worked out, once for each response and type rather than for each record. */
export interface Step {
  readonly responseKey: string;
  readonly storageKey: string;
  readonly link: NormalizationLinked | undefined;
  /** Whether a plain object inherits something under `responseKey`. */
  readonly inherited: boolean;
  /** For a link: the type that it last led to, its steps, and those of the other types. */
  type: string | undefined;
  steps: readonly Step[];
  byType: Map<string, readonly Step[]> | undefined;
}

/** The fields that `selections` select on a record of the concrete `type`. */
export function planSteps(
  selections: NormalizationAst,
  type: string,
  variables: Variables,
  steps: Step[] = [],
): Step[] {
  for (const item of selections) {
    const node = typeof item === 'string' ? ({ kind: 'Scalar', name: item } as const) : item;
    if (node.kind === 'Refinement') {
      if (node.types.includes(type)) planSteps(node.selections, type, variables, steps);
      continue;
    }
    const responseKey = (node as { alias?: string }).alias ?? node.name;
    steps.push({
      responseKey,
      storageKey: storageKey(node, variables),
      link: node.kind === 'Linked' ? node : undefined,
      inherited: responseKey in {},
      type: undefined,
      steps,
      byType: undefined,
    });
  }
  return steps;
}

export function stepsBelow(step: Step, type: string, variables: Variables): readonly Step[] {
  if (step.type !== type) {
    let steps = (step.byType ??= new Map<string, readonly Step[]>()).get(type);
    if (!steps) step.byType.set(type, (steps = planSteps(step.link!.selections, type, variables)));
    step.type = type;
    step.steps = steps;
  }
  return step.steps;
}

interface Writer {
  readonly store: IsographStore;
  readonly transaction: Transaction;
  readonly variables: Variables;
}

export function normalize(
  store: IsographStore,
  transaction: Transaction,
  selections: NormalizationAst,
  data: unknown,
  variables: Variables,
  root: StoreLink,
): void {
  if (!data || typeof data !== 'object' || isList(data))
    throw wrongShape('data', 'an object', data);
  const steps = planSteps(selections, root.__typename, variables);
  // A server may leave out keys that are null, but one that has only other keys answers another query.
  const keys = Object.keys(data);
  if (keys.length && steps.length && !steps.some((step) => keys.includes(step.responseKey))) {
    throw wrongShape('data', `the key ${steps[0]!.responseKey}`, keys[0]);
  }
  writeRecord({ store, transaction, variables }, steps, data as ResponseObject, root);
}

function writeRecord(
  writer: Writer,
  steps: readonly Step[],
  data: ResponseObject,
  link: StoreLink,
): void {
  const { store, transaction } = writer;
  let table = store[link.__typename];
  if (!table) setValue(transaction, store, link.__typename, (table = createTable()));
  let record = table[link.__link];
  // Undoing the creation of a record undoes its fields, so they need no log.
  const isNew = !record;
  if (!record) {
    transaction.push(table, link.__link, record);
    table[link.__link] = record = createRecord();
  } else if (record.__errors) clearErrors(transaction, record, steps);

  for (const step of steps) {
    const key = step.storageKey;
    let value: unknown =
      (step.inherited ? getOwn(data, step.responseKey) : data[step.responseKey]) ?? null;
    if (step.link && value !== null) {
      if (!step.link.list === isList(value)) {
        const expected = step.link.list ? 'a list' : 'an object';
        throw wrongShape(`${link.__typename}.${step.link.name}`, expected, value);
      }
      value = writeLinks(writer, step, value, link, key, isNew ? undefined : record[key]);
    }
    if (isNew) record[key] = value;
    else if (record[key] !== value && !isEqual(record[key], value)) {
      setValue(transaction, record, key, value);
    }
  }
}

function writeLinks(
  writer: Writer,
  step: Step,
  value: unknown,
  parent: StoreLink,
  path: string,
  was: unknown,
): unknown {
  if (value === null || value === undefined) return null;
  if (isList(value)) {
    const old = isList(was) ? was : undefined;
    const links = value.map((item, i) =>
      isList(item) || !item
        ? writeLinks(writer, step, item, parent, `${path}.${i}`, old?.[i])
        : writeLink(writer, step, item, parent, path, i, old?.[i]),
    );
    return old && sameItems(old, links) ? old : links;
  }
  return writeLink(writer, step, value, parent, path, -1, was);
}

function writeLink(
  writer: Writer,
  step: Step,
  value: unknown,
  parent: StoreLink,
  path: string,
  index: number,
  was: unknown,
): StoreLink {
  const field = step.link!;
  const data = value as ResponseObject;
  if (typeof value !== 'object') {
    throw wrongShape(`${parent.__typename}.${field.name}`, 'an object', value);
  }
  const type = field.abstract ? data.__typename : field.type;
  if (typeof type !== 'string') {
    throw wrongShape(`the __typename of ${parent.__typename}.${field.name}`, 'a string', type);
  }
  const keyField = keyFieldOf(field, type);
  const key = field.root ? ROOT_ID : keyField ? data[keyField] : undefined;
  let id: string;
  if (typeof key === 'string') id = key;
  else if (key === null || key === undefined) {
    id = pathId(parent, index < 0 ? path : `${path}.${index}`);
  } else if (typeof key === 'object') throw wrongShape(`${type}.${keyField}`, 'a scalar', key);
  else id = String(key);

  const link: StoreLink = { __link: id, __typename: type };
  writeRecord(writer, stepsBelow(step, type, writer.variables), data, link);
  return was && sameRecord(was as StoreLink, link) ? (was as StoreLink) : link;
}

export function clearErrors(
  transaction: Transaction,
  record: StoreRecord,
  written: readonly Pick<Step, 'storageKey'>[],
): void {
  const errors = Object.entries(record.__errors ?? {});
  const left = errors.filter(([key]) => !written.some((step) => step.storageKey === key));
  if (left.length === errors.length) return;
  setValue(transaction, record, '__errors', left.length ? Object.fromEntries(left) : undefined);
}

export function wrongShape(place: string, expected: string, found: unknown): Error {
  const shown = isList(found) ? 'a list' : JSON.stringify(found)?.slice(0, 80);
  return new TypeError(
    `Expected ${expected} for ${place}, but the response has ${shown ?? 'none'}.`,
  );
}
