import type { Target } from './artifacts/context.js';
import { emitArtifacts, type Units } from './artifacts/emit.js';
import { isError, type Diagnostic } from './diagnostics/diagnostic.js';
import { changedSince, takeSnapshot, type Snapshot } from './fields/changes.js';
import { findCycles } from './fields/cycles.js';
import { bodyDiagnostics, buildProgram, updateProgram, type Program } from './fields/program.js';
import { withoutConsequences } from './schema/consequences.js';
import type { SourceModule } from './sources/module.js';

export interface Counts {
  readonly fields: number;
  readonly entrypoints: number;
  readonly references: number;
}

export interface Compilation {
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined if there are errors. */
  readonly units: Units | undefined;
  readonly counts: Counts;
}

/** The passes, in order. Compiling again after an edit redoes only what the edit touched. */
export class Compiler {
  private program: Program | undefined;
  private emitted:
    { readonly units: Units; readonly program: Program; readonly snapshot: Snapshot } | undefined;

  constructor(readonly target: Target) {}

  compile(modules: readonly SourceModule[]): Compilation {
    const { config, schema } = this.target;
    const program = this.resolve(schema.usable ? modules : []);
    const counts = {
      fields: program.fields.size,
      entrypoints: program.entrypoints.size,
      references: program.references.size,
    };
    const problems = [
      ...modules.flatMap((module) => module.diagnostics),
      ...withoutConsequences([...program.diagnostics, ...bodyDiagnostics(program)], schema.unread),
      ...findCycles(program.fields.values()),
    ];
    const general = [...config.diagnostics, ...schema.diagnostics];
    let units: Units | undefined;
    if (!general.some(isError) && !problems.some(isError)) {
      const withSchemaTypes = modules.some((module) => module.usesSchemaTypes);
      units = this.emit(program, withSchemaTypes);
      for (const unit of units.values()) problems.push(...unit.diagnostics);
    }
    const diagnostics = [...general, ...problems.sort(byPlace)];
    return { diagnostics, units: diagnostics.some(isError) ? undefined : units, counts };
  }

  private resolve(modules: readonly SourceModule[]): Program {
    const { schema } = this.target;
    const literals = modules.flatMap((module) => module.literals);
    const unparsed = modules.flatMap((module) => module.broken);
    const { program } = this;
    if (program && unparsed.length === 0 && updateProgram(schema, program, literals))
      return program;
    return (this.program = buildProgram(schema, literals, unparsed));
  }

  private emit(program: Program, withSchemaTypes: boolean): Units {
    const previous = this.emitted && {
      units: this.emitted.units,
      outdated: changedSince(this.emitted.snapshot, program),
      hasSameLiterals: this.emitted.program === program,
    };
    const units = emitArtifacts(this.target, program, withSchemaTypes, previous);
    this.emitted = { units, program, snapshot: takeSnapshot(program) };
    return units;
  }
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  const [fileA = '', fileB = ''] = [a, b].map(({ location, file }) => location?.file ?? file);
  if (fileA !== fileB) return fileA < fileB ? -1 : 1;
  if (!a.location || !b.location) return 0;
  return a.location.line - b.location.line || a.location.column - b.location.column;
}
