/** Each is far above real use. Past one, the compiler refuses instead of running out of memory. */
export const limits = {
  sourceFileBytes: 8 * 1024 * 1024,
  schemaFileBytes: 64 * 1024 * 1024,
  /** Braces and brackets inside one literal. */
  literalDepth: 100,
  /** Client fields inside client fields. */
  clientFieldDepth: 500,
  /** Links inside links, in a merged query. */
  queryDepth: 200,
  /** Selections merged into one query, repeats included. */
  querySelections: 100_000,
  /** The printed arguments of one field, once variables are filled in. */
  argumentCharacters: 100_000,
} as const;
