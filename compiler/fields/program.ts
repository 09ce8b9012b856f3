import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { printHeader } from '../literals/print.js';
import type { Schema } from '../schema/types.js';
import type { FoundLiteral } from '../sources/find.js';
import { declareFields, isDeclaration, type Declared } from './declare.js';
import { assignFolders } from './folders.js';
import { resolveBody } from './select.js';
import { resolveUses, type Uses } from './uses.js';

/** All of a project's literals, resolved. `diagnostics` leaves out those of the bodies. */
export interface Program extends Declared, Uses {
  literals: readonly FoundLiteral[];
}

export function buildProgram(
  schema: Schema,
  literals: readonly FoundLiteral[],
  unparsed: readonly string[],
): Program {
  const declarations = literals.filter(isDeclaration);
  const table = declareFields(schema, declarations, unparsed);
  const uses = resolveUses(schema, table, literals);
  const clashes = assignFolders(table.fields, uses.entrypoints.values());
  table.declared.forEach((field, index) => {
    if (field) field.body = resolveBody(schema, table, field, declarations[index]!);
  });
  const diagnostics = [...table.diagnostics, ...uses.diagnostics, ...clashes];
  return { ...table, ...uses, diagnostics, literals };
}

export function bodyDiagnostics({ declared }: Program): Diagnostic[] {
  return declared.flatMap((field) => field?.body.diagnostics ?? []);
}

/** All that other literals can depend on. */
function outline(found: FoundLiteral): string {
  const text = isDeclaration(found) ? printHeader(found.literal) : found.cooked;
  return `${found.source.path}\0${found.exportName}\0${text}`;
}

/**
 * Brings a program up to date after an edit that changed only selections, which most edits are.
 * Returns false if it must be built again.
 */
export function updateProgram(
  schema: Schema,
  program: Program,
  literals: readonly FoundLiteral[],
): boolean {
  const before = program.literals;
  const isSame = (found: FoundLiteral, index: number): boolean =>
    found === before[index] || outline(found) === outline(before[index]!);
  if (program.diagnostics.length > 0 || program.broken.size > 0) return false;
  if (literals.length !== before.length || !literals.every(isSame)) return false;

  let count = 0;
  literals.forEach((found, index) => {
    if (!isDeclaration(found)) return;
    const field = program.declared[count++]!;
    if (found === before[index]) return;
    field.body = resolveBody(schema, program, field, found);
  });
  program.literals = literals;
  return true;
}
