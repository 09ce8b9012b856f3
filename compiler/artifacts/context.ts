import type { Config, Language } from '../config/types.js';
import type { Schema } from '../schema/types.js';

/** How imports name a TypeScript file: with no extension, with its own, or with `.js`. */
export type Extensions = 'none' | 'own' | 'js';

export interface Target {
  readonly config: Config;
  readonly schema: Schema;
  readonly language: Language;
  readonly extensions: Extensions;
  /** Sources that differ from another only by extension, so that an import must give it. */
  readonly namesakes: ReadonlySet<string>;
}

/** What is being written, for one client field or for the project as a whole. */
export interface Output extends Target {
  /** Text by path, relative to the artifact directory and with forward slashes. */
  readonly files: Map<string, string>;
  /** The persisted documents, by id. */
  readonly documents: Map<string, string>;
}
