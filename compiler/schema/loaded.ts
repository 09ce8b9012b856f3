import type { Schema } from './types.js';

/** What each result of `loadSchema` was built from, so that a compilation need not read it again. */
export const loadedSchemas = new WeakMap<object, Schema>();
