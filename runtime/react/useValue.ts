import { readValue, withComponents } from '../core/reader/derived.js';
import type { Read } from '../core/reader/reader.js';
import type { FragmentReference } from '../core/reader/source.js';
import { createComponent } from './fieldComponent.js';
import { useSnapshot } from './useSnapshot.js';

/** What `read` gives, subscribed, for a hook to return. It offers its bindings: see `useBinding`. */
export function useValue(reference: FragmentReference, read: Read = readValue): unknown {
  const { value, bindings } = useSnapshot(reference, withComponents(read, createComponent));
  bindings?.forEach(({ slot, reference }) => (slot.offered = { reference }));
  return value;
}
