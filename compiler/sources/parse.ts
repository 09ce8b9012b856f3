import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type { File } from '@babel/types';
import { fail } from '../diagnostics/catalogue.js';
import { locate } from '../diagnostics/diagnostic.js';

/** Babel can't have both kinds of decorator on at once, so each dialect has two plugin lists. */
function dialect(...plugins: ParserPlugin[]): ParserPlugin[][] {
  const shared: ParserPlugin[] = [
    ...plugins,
    'decoratorAutoAccessors',
    'exportDefaultFrom',
    'deprecatedImportAssert',
    'deferredImportEvaluation',
    'sourcePhaseImports',
  ];
  return [
    [...shared, 'decorators-legacy'],
    [...shared, 'decorators'],
  ];
}

const typescript = dialect('typescript');
const tsx = dialect('typescript', 'jsx');
// Flow's syntax is on for all JavaScript. `f<T>(x)` is a call only under an @flow comment.
const javascript = dialect('jsx', 'flow');

/**
 * Parses JavaScript (with JSX and Flow) or TypeScript, by the file's extension. Throws a
 * DiagnosticError if it does not parse.
 */
export function parseSource(text: string, path: string, options?: ParserOptions): File {
  const attempts = /\.[mc]?ts$/.test(path) ? typescript : path.endsWith('.tsx') ? tsx : javascript;
  let furthest: { pos: number; message: string } | undefined;
  for (const plugins of attempts) {
    try {
      return parse(text, {
        sourceType: 'unambiguous',
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
        plugins,
        ...options,
      });
    } catch (error) {
      if (error instanceof RangeError) fail('source-syntax', path, 'it nests too deeply.');
      const { pos = 0, message } = error as SyntaxError & { pos?: number };
      if (!furthest || pos > furthest.pos) furthest = { pos, message };
    }
  }
  const problem = furthest!.message.replace(/\.? \(\d+:\d+\)$/, '.');
  fail('source-syntax', locate({ path, text }, furthest!.pos), problem);
}
