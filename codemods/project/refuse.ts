import { DiagnosticError, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';

/** Stops a command for a cause that the user can mend. The CLI prints it with no stack trace. */
export function refuse(problem: Omit<Diagnostic, 'severity'>): never {
  throw new DiagnosticError([{ severity: 'error', ...problem }]);
}
