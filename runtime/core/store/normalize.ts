/** Writes a response into the store. */
import type { NormalizationAst, NormalizationLinked } from '../artifacts.js';
import { allHold } from '../reader/arguments.js';
import { keyFieldOf, pathId, ROOT_ID, sameRecord, storageKey } from './keys.js';
import { noteDropped, setValue, type Transaction } from './layers.js';
import { isSameEdge, repeats } from './listItems.js';
import { claimField } from './precedence.js';
import {
  createRecord,
  createTable,
  findRecord,
  type IsographStore,
  type RecordTable,
  type StoreRecord,
} from './store.js';
import type { StoreLink, Variables } from '../types.js';
import { getOwn, isEqual, isList, isObject, sameItems } from '../values.js';

type ResponseObject = Readonly<Record<string, unknown>>;

/** A field with its keys worked out, once for each response and type rather than for each record. */
export interface Step {
  readonly responseKey: string;
  readonly storageKey: string;
  readonly link: NormalizationLinked | undefined;
  /** No response from the server holds it, so data without it leaves it as it is. */
  readonly clientOnly: boolean;
  /** Whether a plain object inherits something under `responseKey`. */
  readonly inherited: boolean;
  /** For a link: the type that it last led to, and all that it has led to. */
  target: Target | undefined;
  targets: Map<string, Target> | undefined;
}

/** What is the same for all records of one concrete type at one place of an operation. */
interface Target {
  readonly type: string;
  readonly keyField: string | null | undefined;
  readonly steps: readonly Step[];
  table: RecordTable | null | undefined;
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
    if (node.kind === 'Conditional') {
      const counts = node.anyOf.some((conditions) => allHold(conditions, variables));
      if (counts) planSteps(node.selections, type, variables, steps);
      continue;
    }
    const responseKey = (node as { alias?: string }).alias ?? node.name;
    steps.push({
      responseKey,
      storageKey: storageKey(node, variables),
      link: node.kind === 'Linked' ? node : undefined,
      clientOnly: 'clientOnly' in node,
      inherited: responseKey in {},
      target: undefined,
      targets: undefined,
    });
  }
  return steps;
}

export function targetOf(step: Step, type: string, variables: Variables): Target {
  if (step.target?.type === type) return step.target;
  let target = (step.targets ??= new Map<string, Target>()).get(type);
  if (!target) {
    const steps = planSteps(step.link!.selections, type, variables);
    target = { type, keyField: keyFieldOf(step.link!, type), steps, table: undefined };
    step.targets.set(type, target);
  }
  return (step.target = target);
}

/** For a field of the response that is null because of an error, where to report what it holds. */
export type FindFailure = (
  holder: object,
  responseKey: string,
) => ((path: string, value: unknown, stored: unknown) => void) | undefined;

interface Writer {
  readonly store: IsographStore;
  readonly transaction: Transaction;
  readonly variables: Variables;
  readonly findFailure: FindFailure | undefined;
  /** The list items with no id that this response has written. It may select more of them elsewhere. */
  readonly written: Set<StoreRecord>;
}

/**
 * What becomes of a record with no id: it is merged into the one at its path, takes the place of
 * that one, or, below a link that was refused, stays out of the store.
 */
type Placement = 'merge' | 'replace' | 'refuse';

export function normalize(
  store: IsographStore,
  transaction: Transaction,
  selections: NormalizationAst,
  data: unknown,
  variables: Variables,
  root: StoreLink,
  findFailure?: FindFailure,
): void {
  if (!isObject(data) || isList(data)) throw wrongShape('data', 'an object', data);
  const steps = planSteps(selections, root.__typename, variables);
  // A server may leave out keys that are null, but one that has only other keys answers another query.
  const keys = Object.keys(data);
  const sent = steps.find((step) => !step.clientOnly);
  if (keys.length && sent && !steps.some((step) => keys.includes(step.responseKey))) {
    throw wrongShape('data', `the key ${sent.responseKey}`, keys[0]);
  }
  const target = { type: root.__typename, keyField: null, steps, table: undefined };
  const writer = { store, transaction, variables, findFailure, written: new Set<StoreRecord>() };
  writeRecord(writer, target, data, root, 'merge');
}

function writeRecord(
  writer: Writer,
  target: Target,
  data: ResponseObject,
  link: StoreLink,
  placement: Placement,
): StoreRecord {
  const { store, transaction, findFailure } = writer;
  const { type, steps } = target;
  let table = (target.table ??= store[type]);
  if (!table) setValue(transaction, store, type, (table = createTable()));
  const old = table[link.__link];
  // Undoing the creation of a record undoes its fields, so they need no log.
  const isNew = !old || placement !== 'merge';
  const record = isNew ? createRecord() : old;
  if (placement === 'refuse') transaction.refused.push(table, link.__link, record);
  else if (isNew) {
    transaction.undo.push(table, link.__link, old);
    table[link.__link] = record;
    if (old) noteDropped(transaction.undo, old);
  }

  // Most of a response: a new record, with no error in it and no other request to weigh it against.
  const isUncontested = isNew && !findFailure && !transaction.stamps;
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i]!;
    const key = step.storageKey;
    const sent = step.inherited ? getOwn(data, step.responseKey) : data[step.responseKey];
    if (sent === undefined && step.clientOnly) continue;
    let value: unknown = sent ?? null;
    if (isUncontested && !step.link) {
      record[key] = value;
      continue;
    }
    const reportFailure = findFailure?.(data, step.responseKey);
    const wins = !reportFailure && claimField(transaction, record, key);
    const was = isNew ? undefined : record[key];
    if (step.link && value !== null) {
      if (!step.link.list === isList(value)) {
        const expected = step.link.list ? 'a list' : 'an object';
        throw wrongShape(`${type}.${step.link.name}`, expected, value);
      }
      const isSame = was && (!step.link.list || repeats(writer, step, value, was));
      const below = isSame ? 'merge' : wins && placement !== 'refuse' ? 'replace' : 'refuse';
      value = writeLinks(writer, step, value, link, key, -1, was, below);
    }
    if (reportFailure) reportFailure(pathId(link, key), value, was);
    else if (!wins) transaction.refused.push(record, key, value);
    else if (isNew) record[key] = value;
    else if (was !== value && (step.link || !isEqual(was, value))) {
      setValue(transaction, record, key, value);
    }
  }
  return record;
}

/** `index` is the value's place in its list, or -1. Gives `was` if that leads to the same records. */
function writeLinks(
  writer: Writer,
  step: Step,
  value: unknown,
  parent: StoreLink,
  path: string,
  index: number,
  was: unknown,
  placement: Placement,
): unknown {
  if (value === null || value === undefined) return null;
  if (isList(value)) {
    const old = isList(was) ? was : undefined;
    const links = new Array<unknown>(value.length);
    for (let i = 0, inner = pathTo(path, index); i < value.length; i++) {
      links[i] = writeLinks(writer, step, value[i], parent, inner, i, old?.[i], placement);
    }
    return old && sameItems(old, links) ? old : links;
  }
  const field = step.link!;
  if (!isObject(value)) throw wrongShape(`${parent.__typename}.${field.name}`, 'an object', value);
  const type = field.abstract ? value.__typename : field.type;
  if (typeof type !== 'string') {
    throw wrongShape(`the __typename of ${parent.__typename}.${field.name}`, 'a string', type);
  }
  const target = targetOf(step, type, writer.variables);
  const { keyField } = target;
  const key = field.root ? ROOT_ID : keyField && value[keyField];
  if (isObject(key)) throw wrongShape(`${type}.${keyField}`, 'a scalar', key);
  const hasKey = key !== null && key !== undefined;
  // In a list that was edited, the item that the response repeats is not keyed by its index.
  const repeated = placement === 'merge' && index >= 0 && (was as StoreLink | undefined)?.__link;
  const link: StoreLink = {
    __link: hasKey ? `${key}` : repeated || pathId(parent, pathTo(path, index)),
    __typename: type,
  };
  const isLinked = !!was && sameRecord(was as StoreLink, link);
  const merges =
    hasKey ||
    placement === 'merge' ||
    (isLinked && isSameEdge(writer, target.steps, value, link)) ||
    (isLinked && placement === 'replace' && writer.written.has(findRecord(writer.store, link)!));
  const record = writeRecord(writer, target, value, link, merges ? 'merge' : placement);
  if (!hasKey && index >= 0) writer.written.add(record);
  return merges && isLinked ? was : link;
}

function pathTo(path: string, index: number): string {
  return index < 0 ? path : `${path}.${index}`;
}

export function wrongShape(place: string, expected: string, found: unknown): Error {
  const shown = isList(found) ? 'a list' : JSON.stringify(found)?.slice(0, 80);
  return new TypeError(
    `Expected ${expected} for ${place}, but the response has ${shown ?? 'none'}.`,
  );
}
