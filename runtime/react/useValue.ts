import { readValue, type Read } from '../core/reader.js';
import type { FragmentReference } from '../core/source.js';
import { createComponent } from './useFieldElement.js';
import { useSnapshot } from './useSnapshot.js';

/** What `read` gives, subscribed, for a hook to return. It offers its bindings: see `useBinding`. */
export function useValue(reference: FragmentReference, read: Read = readValue): unknown {
  const { value, bindings } = useSnapshot(reference, read, createComponent);
  bindings?.forEach(({ slot, reference }) => (slot.offered = { reference }));
  return value;
}
