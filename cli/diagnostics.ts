import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { formatDiagnostic } from '../compiler/diagnostics/format.js';
import type { Terminal } from './terminal.js';

export function printDiagnostics(terminal: Terminal, diagnostics: readonly Diagnostic[]): void {
  const color = terminal.errorColors.isColorSupported;
  for (const diagnostic of diagnostics) {
    const text = `${formatDiagnostic(diagnostic, { color })}\n`;
    if (diagnostic.severity === 'error') terminal.error(text);
    else terminal.warn(text);
  }
}
