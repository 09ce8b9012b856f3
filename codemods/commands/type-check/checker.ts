import type { FileChange, Project } from '../../project/types.js';
import { compileChanges } from '../compile-changes.js';
import { Mirror } from './mirror.js';
import { runTsc, tsconfigsFor, type TypeScriptError } from './tsc.js';

/** Asks the project's TypeScript which errors some changes would add. */
export class TypeChecker {
  readonly #mirror: Mirror;
  readonly #tsconfigs: readonly string[];
  #existing: Promise<TypeScriptError[] | null> | undefined;
  /** An error that keeps `tsc` from looking at the code, such as one in its options. */
  obstacle: TypeScriptError | undefined;

  /** `files` are all that may change. */
  constructor(
    readonly project: Project,
    readonly tsc: string,
    files: readonly string[],
  ) {
    this.#mirror = new Mirror(project.directory);
    this.#tsconfigs = tsconfigsFor(project.config, files);
  }

  async errorsAddedBy(changes: readonly FileChange[]): Promise<TypeScriptError[]> {
    if (changes.length === 0 || this.#tsconfigs.length === 0) return [];
    const after = (await this.#errorsAfter(changes)) ?? [];
    this.obstacle ??= after.find(({ file }) => file === null);
    const inCode = after.filter(({ file }) => file !== null);
    if (inCode.length === 0) return [];
    this.#existing ??= this.#errorsAfter([]);
    return without(inCode, (await this.#existing) ?? []);
  }

  close(): void {
    this.#mirror.remove();
  }

  /** Null when the literals don't compile, which the commit goes on to report. */
  async #errorsAfter(changes: readonly FileChange[]): Promise<TypeScriptError[] | null> {
    const overlay = new Map<string, string | null>(changes.map(({ path, after }) => [path, after]));
    const compiled = await compileChanges(this.project, changes);
    if (!compiled.ok) return null;
    for (const { path, text } of compiled.changes) overlay.set(path, text);
    this.#mirror.show(overlay);
    return runTsc(this.tsc, this.#tsconfigs, this.#mirror);
  }
}

/**
 * Each old error accounts for one new one. A rewrite moves lines, and may rename a type that a
 * message names, so after the exact matches the file and the code are enough.
 */
function without(
  errors: readonly TypeScriptError[],
  existing: readonly TypeScriptError[],
): TypeScriptError[] {
  const unmatched = new Set(existing);
  const matchBy = (keyOf: (error: TypeScriptError) => string) => {
    const byKey = new Map<string, TypeScriptError[]>();
    for (const old of unmatched) byKey.set(keyOf(old), [...(byKey.get(keyOf(old)) ?? []), old]);
    return (error: TypeScriptError): boolean => {
      const match = byKey.get(keyOf(error))?.pop();
      return !match || !unmatched.delete(match);
    };
  };
  return errors
    .filter(matchBy(({ file, code, message }) => `${file} ${code} ${message}`))
    .filter(matchBy(({ file, code }) => `${file} ${code}`));
}
