import { diagnosticsOf } from '../diagnostics/diagnostic.js';
import { limits } from '../limits.js';
import { readCode } from '../text/encoding.js';
import type { FoundLiterals } from './find.js';
import type { LiteralFinder } from './quick.js';

/** What a compilation keeps of one source file. */
export interface SourceModule extends FoundLiterals {
  readonly usesSchemaTypes: boolean;
}

export function scanModule(find: LiteralFinder, path: string, text: string): SourceModule {
  const { literals, diagnostics, broken } = find(text, path);
  const usesSchemaTypes = /schema_types|isograph-migrate\/migrate/.test(text);
  return { literals, diagnostics, broken, usesSchemaTypes };
}

export function readModule(find: LiteralFinder, path: string): SourceModule {
  try {
    return scanModule(find, path, readCode(path, limits.sourceFileBytes).text);
  } catch (error) {
    return { literals: [], diagnostics: diagnosticsOf(error), broken: [], usesSchemaTypes: false };
  }
}
