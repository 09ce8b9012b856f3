export { loadConfig } from './config/load.js';
export type { Config, ConfigOptions, Language } from './config/types.js';
export { DiagnosticError, type Diagnostic, type Location } from './diagnostics/diagnostic.js';
export { formatDiagnostic, type FormatOptions } from './diagnostics/format.js';
export type { Literal } from './literals/ast.js';
export { parseLiteral } from './literals/parse.js';
export { printLiteral } from './literals/print.js';
export { loadSchema } from './schema/load.js';
export { findLiterals, type FoundLiteral, type FoundLiterals } from './sources/find.js';
