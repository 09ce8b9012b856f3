import { diagnosticsOf, type Diagnostic } from '../diagnostics/diagnostic.js';
import { formatDiagnostic } from '../diagnostics/format.js';

/** An error that a build tool prints as our messages with their code frames, and no stack. */
export function buildError(diagnostics: readonly Diagnostic[]): Error {
  const error = new Error(diagnostics.map((entry) => formatDiagnostic(entry)).join('\n\n'));
  error.stack = error.message;
  // webpack's own mark for an error that is the user's.
  return Object.assign(error, { hideStack: true });
}

export function withBuildErrors<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw buildError(diagnosticsOf(error));
  }
}
