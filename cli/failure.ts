import type { DiagnosticError } from '../compiler/diagnostics/diagnostic.js';
import { printDiagnostics } from './diagnostics.js';
import type { Terminal } from './terminal.js';

/** Prints an error that ended a command. Only a fault of ours gets a stack trace. */
export function printFailure(terminal: Terminal, error: unknown): void {
  const label = terminal.errorColors.red('error');
  if (isDiagnosticError(error)) {
    printDiagnostics(terminal, error.diagnostics);
  } else if (error instanceof Error && 'syscall' in error) {
    terminal.error(`${label}: ${error.message}`);
  } else {
    const detail = error instanceof Error ? error.stack : String(error);
    terminal.error(`${label}: This is a bug in isograph-migrate, not in your code.\n${detail}`);
  }
}

// By name, because each of the command line's bundles has a class of its own.
function isDiagnosticError(error: unknown): error is DiagnosticError {
  return error instanceof Error && error.name === 'DiagnosticError';
}
