import { useCallback } from 'react';
import type { ImperativeField } from '../core/types.js';

type Send<Args> = (...args: Parameters<ImperativeField<Args>>) => void;

/** A function that sends an exposed field, under both its names. */
export function useImperativeExposedMutationField<Args>(field: ImperativeField<Args>): {
  readonly loadFragmentReference: Send<Args>;
  readonly loadField: Send<Args>;
} {
  const send = useCallback<Send<Args>>((args, options) => field(args, options)[1](), [field]);
  return { loadFragmentReference: send, loadField: send };
}
