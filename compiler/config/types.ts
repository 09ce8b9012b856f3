import type { Diagnostic } from '../diagnostics/diagnostic.js';

export type Language = 'typescript' | 'javascript';

export interface PersistedDocuments {
  /** Relative to the artifact directory, with forward slashes. */
  readonly file: string;
  readonly algorithm: 'md5' | 'sha256';
  readonly includeExtraInfo: boolean;
}

export interface ConfigOptions {
  readonly onInvalidIdType: 'ignore' | 'warn' | 'error';
  readonly noBabelTransform: boolean;
  /** `'js'` writes `.js` for TypeScript files too. Undefined leaves it to tsconfig.json. */
  readonly includeFileExtensionsInImportStatements: boolean | 'js' | undefined;
  readonly module: 'commonjs' | 'esmodule';
  readonly generatedFileHeader: string | undefined;
  readonly persistedDocuments: PersistedDocuments | undefined;
  /** Undefined leaves it to the sources: see `projectLanguage`. */
  readonly language: Language | undefined;
  /** The TypeScript type of each custom scalar. */
  readonly scalars: ReadonlyMap<string, string>;
  /** The field that identifies the records of a type, or null for none. */
  readonly keys: ReadonlyMap<string, string | null>;
}

/** isograph.config.json, checked and with its defaults. All paths are absolute. */
export interface Config {
  readonly file: string;
  readonly directory: string;
  readonly projectRoot: string;
  /** Ends in `__isograph`. */
  readonly artifactDirectory: string;
  /** One file or several; a folder stands for the schema files in it. */
  readonly schema: readonly string[];
  readonly schemaExtensions: readonly string[];
  readonly options: ConfigOptions;
  /** Notices about the config, which each compilation passes on. */
  readonly diagnostics: readonly Diagnostic[];
}
