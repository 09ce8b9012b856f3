import type { Strategy } from '../root/types.js';

/** The value of `globalThis.ISOGRAPH_STRATEGY`. A production build ignores it. */
export function strategyOverride(): Strategy | undefined {
  if (process.env.NODE_ENV === 'production') return undefined;
  const given = (globalThis as { ISOGRAPH_STRATEGY?: unknown }).ISOGRAPH_STRATEGY;
  return given == null ? undefined : checkStrategy(given, 'ISOGRAPH_STRATEGY is');
}

export function checkStrategy(value: unknown, subject: string): Strategy {
  if (value === 'Legacy' || value === 'Isograph' || value === 'Shadow') return value;
  throw new TypeError(`${subject} ${JSON.stringify(value)}. Use 'Legacy', 'Isograph' or 'Shadow'.`);
}
