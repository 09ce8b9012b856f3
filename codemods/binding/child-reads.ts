import type { Component } from '../components/types.js';
import type { Handoff } from '../flow/types.js';
import { emptyOutline, mergeOutline, outlineAt, outlineOfField } from './outline.js';
import type { Selecting } from './select.js';
import { recordOf, type Outline, type Selection } from './types.js';

/** The REST keys that a child reads of a record, its own children's included. Null when unknown. */
export function readsOfChild(
  selecting: Selecting,
  { component, prop }: Handoff,
  open: ReadonlySet<Component> = new Set(),
): Outline | null {
  const { binder, units } = selecting;
  const { index } = binder.candidates;
  const field = component.migration?.records.find((record) => record.prop === prop)?.field;
  if (field)
    return outlineOfField(index.graph.project.schema, index, binder.matcher.mapping, field);
  // A child that is held back holds back its parent too, and has its own reasons to show.
  if (open.has(component) || units.get(component)!.problems.length > 0) return emptyOutline();
  let isKnown = true;
  const add = (outline: Outline, selection: Selection | null): Outline => {
    for (const read of selection?.reads ?? []) {
      add(outlineAt(outline, read.keys), read.selection).list ||=
        read.shape === 'list' || read.shape === 'connection';
    }
    for (const variant of selection?.variants ?? []) add(outline, variant.selection);
    for (const { handoff } of selection?.feeds.filter(({ direct }) => direct) ?? []) {
      const inner = readsOfChild(selecting, handoff, new Set([...open, component]));
      isKnown &&= inner !== null;
      mergeOutline(outline, inner ?? undefined);
    }
    return outline;
  };
  const outline = add(emptyOutline(), recordOf(units, component, prop)!.selection);
  return isKnown ? outline : null;
}
