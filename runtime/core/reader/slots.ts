/**
 * Components, loadable fields, links and `startUpdate` keep their identity from one read to the next,
 * while the record object and even the source behind them change. So each is a slot: a stable value,
 * which every read binds to a reference.
 */
import type { FragmentReference } from './source.js';

export interface Slot {
  readonly key: string;
  /** What `data` holds. */
  value: object;
  /** The binding on screen, which event handlers use. */
  committed: FragmentReference;
  /** The binding of the latest render, which may never commit. Each render makes a new box. */
  offered: { readonly reference: FragmentReference };
  listeners?: Set<() => void>;
}

export interface Binding {
  readonly slot: Slot;
  readonly reference: FragmentReference;
}

export type Bindings = ReadonlyMap<string, Binding>;

interface SlotValue {
  __slot?: Slot;
}

export function createSlot(
  key: string,
  reference: FragmentReference,
  createValue: (slot: Slot) => object,
): Slot {
  const slot: Slot = { key, value: reference, committed: reference, offered: { reference } };
  ((slot.value = createValue(slot)) as SlotValue).__slot = slot;
  return slot;
}

export function slotOf(value: unknown): Slot | undefined {
  return (value as SlotValue | null | undefined)?.__slot;
}

export function commitBindings(bindings: Bindings): void {
  bindings.forEach(({ slot, reference }) => {
    slot.committed = reference;
    if (slot.offered.reference !== reference) slot.offered = { reference };
    slot.listeners?.forEach((listener) => listener());
  });
}
