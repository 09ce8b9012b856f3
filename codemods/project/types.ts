import type { GraphQLSchema } from 'graphql';
import type { Config } from '../../compiler/index.js';
import type { MigrationSettings } from './settings/types.js';

/** All that the analysis may know. Paths are absolute. */
export interface Project {
  /** The folder of `isograph.config.json`. */
  readonly directory: string;
  readonly config: Config;
  readonly settings: MigrationSettings;
  readonly schema: GraphQLSchema;
  /**
   * The text of each source file, sorted by path, decoded and with no byte-order mark. Files outside
   * `project_root` (tests, stories, other workspaces) are here too, since they may use a component.
   * An MDX, Astro, Vue or Svelte file is here as a stand-in, which must not be edited.
   */
  readonly sources: ReadonlyMap<string, string>;
  /** Source files that could not be read, with the cause. */
  readonly unreadable: ReadonlyMap<string, string>;
  /** The files that an import may load: several for platform variants, none for a package. */
  resolve(specifier: string, importer: string): readonly string[];
  /** The specifier by which `importer` reaches the generated `iso`. For a new file, `text` is one to imitate. */
  isoSpecifier(importer: string, text?: string): string;
  /** Whether a tsconfig says that this file's JSX needs no `React` in scope. */
  hasAutomaticJsx(path: string): boolean;
}

/** One file's new text. `before` is null for a new file, and `after` for a deleted one. */
export interface FileChange {
  readonly path: string;
  readonly before: string | null;
  readonly after: string | null;
}
