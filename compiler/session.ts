import type { Units } from './artifacts/emit.js';
import { chooseExtensions } from './artifacts/extensions.js';
import { Compiler, type Compilation, type Counts } from './compile.js';
import type { Config } from './config/types.js';
import { diagnosticsOf, type Diagnostic } from './diagnostics/diagnostic.js';
import { absolutePath, applyChanges, compareWithDisk, type Changes } from './output/directory.js';
import type { Schema } from './schema/types.js';
import { findNamesakes, languageOf } from './sources/list.js';
import type { SourceModule } from './sources/module.js';

/** All paths are absolute. */
export interface CompileResult {
  /** No errors, and under `check` nothing stale. After an error, no artifact is touched. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly written: readonly string[];
  readonly removed: readonly string[];
  /** Under `check` and `dryRun`: the files that would be written or removed. */
  readonly stale: readonly string[];
  /** Each artifact that differed from the disk, with its new text, or null to remove it. */
  readonly changes: readonly { readonly path: string; readonly text: string | null }[];
  readonly counts: Counts;
}

export type Mode = 'write' | 'check' | 'dryRun';

const noCounts: Counts = { fields: 0, entrypoints: 0, references: 0 };

export function failure(diagnostics: readonly Diagnostic[], counts = noCounts): CompileResult {
  return { ok: false, diagnostics, written: [], removed: [], stale: [], changes: [], counts };
}

export function filesOf(units: Units): Map<string, string> {
  const files = new Map<string, string>();
  for (const unit of units.values()) unit.files.forEach((text, path) => files.set(path, text));
  return files;
}

function compareUnits(before: Units, after: Units): Changes {
  const old = new Map<string, string>();
  for (const [key, unit] of before) {
    if (after.get(key) !== unit) unit.files.forEach((text, path) => old.set(path, text));
  }
  const write = new Map<string, string>();
  for (const [key, unit] of after) {
    if (before.get(key) === unit) continue;
    for (const [path, text] of unit.files) {
      if (old.get(path) !== text) write.set(path, text);
      old.delete(path);
    }
  }
  return { write, remove: [...old.keys()].sort() };
}

/** One project's compilations, for one config and one schema. */
export class Session {
  private compiler: Compiler | undefined;
  /** What the artifact directory is known to hold. */
  private onDisk: Units | undefined;

  constructor(
    readonly config: Config,
    private readonly schema: Schema,
  ) {}

  /** `modules` are sorted by path. */
  compile(modules: ReadonlyMap<string, SourceModule>): Compilation {
    const { config, schema } = this;
    const language = config.options.language ?? languageOf(modules.keys());
    const namesakes = findNamesakes(modules.keys());
    const last = this.compiler?.target;
    if (
      !this.compiler ||
      last?.language !== language ||
      `${[...last.namesakes]}` !== `${[...namesakes]}`
    ) {
      const extensions = chooseExtensions(config, language);
      this.compiler = new Compiler({ config, schema, language, extensions, namesakes });
    }
    return this.compiler.compile([...modules.values()]);
  }

  /** For when something else may have changed the artifacts. */
  distrustDisk(): void {
    this.onDisk = undefined;
  }

  run(modules: ReadonlyMap<string, SourceModule>, mode: Mode): CompileResult {
    const { config, onDisk } = this;
    const { diagnostics, units, counts } = this.compile(modules);
    if (!units) return failure(diagnostics, counts);

    let changes: Changes;
    try {
      changes = onDisk ? compareUnits(onDisk, units) : compareWithDisk(config, filesOf(units));
      this.onDisk = undefined;
      if (mode === 'write') {
        applyChanges(config, changes);
        this.onDisk = units;
      }
    } catch (error) {
      return failure([...diagnostics, ...diagnosticsOf(error)], counts);
    }

    const removals = changes.remove.map((path) => ({
      path: absolutePath(config, path),
      text: null,
    }));
    const writes = Array.from(changes.write, ([path, text]) => ({
      path: absolutePath(config, path),
      text,
    }));
    const paths = (list: readonly { path: string }[]): string[] => list.map(({ path }) => path);
    const all = [...removals, ...writes];
    return {
      ok: mode !== 'check' || all.length === 0,
      diagnostics,
      written: mode === 'write' ? paths(writes) : [],
      removed: mode === 'write' ? paths(removals) : [],
      stale: mode === 'write' ? [] : [...new Set(paths(all))].sort(),
      changes: all,
      counts,
    };
  }
}
