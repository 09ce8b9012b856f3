import type { TracedRole } from './roles/functions.js';
import type { HttpRole } from './roles/requests.js';
import type { RouteRole } from './roles/routes.js';
import type { SourceRole } from './roles/sources.js';
import type { WriteRole } from './roles/writes.js';

/** All that the codemods know of one library. It is plain data: the passes give it its meaning. */
export interface Library {
  /** As its users call it. */
  readonly name: string;
  /**
   * By import specifier. `global` stands for the names that nothing declares, and `route-file` for
   * those that a framework looks for in a page's file.
   */
  readonly modules: Readonly<Record<string, Exports | readonly Exports[]>>;
}

/**
 * By the way from the import to the function: `memo`, `default`, or `create().get` for the `get` of
 * what `create` returns. A key of the default export is written as a named export is. For styles
 * and lists, `styled*` is all that is got from `styled` by keys and calls, and `*` from any export.
 */
export type Exports = Readonly<Record<string, Role | readonly Role[]>>;

export type Role = HttpRole | RouteRole | SourceRole | TracedRole | WrapperRole | WriteRole;

/** It takes a component, and gives one that renders it. */
export interface WrapperRole {
  readonly is: 'wrapper';
  readonly kind: 'connect' | 'memo' | 'forwardRef' | 'adapter' | 'observer';
}
