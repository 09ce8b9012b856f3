import type * as Oxc from 'oxc-parser';
import { diagnosticsOf } from '../diagnostics/diagnostic.js';
import { parseLiteral } from '../literals/parse.js';
import { findLiterals, mayHoldLiterals, type FoundLiteral, type FoundLiterals } from './find.js';
import { skimCalls } from './skim.js';

export type LiteralFinder = (text: string, path: string) => FoundLiterals;

type NativeParser = Pick<typeof Oxc, 'parseSync'>;

const bindings = 'oxc-parser/src-js/bindings';

/** Characters of source whose native trees may wait for the garbage collector. */
let unreleased = 2_000_000;

function parses({ parseSync }: NativeParser, text: string, lang: 'ts' | 'tsx' | 'jsx'): boolean {
  const result = parseSync('', text, { lang, astType: 'js', showSemanticErrors: true });
  // Taking the tree frees it at once, but costs as much as the parse.
  if ((unreleased -= text.length) < 0) void result.program;
  return result.errors.length === 0;
}

/** The literals of a file that has no fault and uses `iso` plainly. Undefined for any other file. */
function findPlainLiterals(
  parser: NativeParser,
  text: string,
  path: string,
): FoundLiteral[] | undefined {
  const lang = /\.[mc]?ts$/.test(path) ? 'ts' : path.endsWith('.tsx') ? 'tsx' : 'jsx';
  // Skimming comes first, since it refuses the nesting that would overflow the native stack.
  const calls = skimCalls(text, lang !== 'ts');
  if (!calls || !parses(parser, text, lang)) return undefined;

  const source = { path, text };
  const literals: FoundLiteral[] = [];
  for (const { call, template, exportName } of calls) {
    let literal;
    try {
      literal = parseLiteral(source, template);
    } catch (error) {
      diagnosticsOf(error);
      return undefined;
    }
    if ('selections' in literal !== (exportName !== undefined)) return undefined;
    const cooked = text.slice(template.start, template.end).replace(/\r\n?/g, '\n');
    literals.push({ source, literal, template, cooked, call, exportName });
  }
  return literals;
}

/**
 * `findLiterals`, but without the spans of resolvers, and several times as fast: building Babel's
 * tree would be the largest part of a compilation. A native parser checks the syntax instead.
 * Babel still reads each file that is unusual or has a fault, so every message comes from there.
 */
export async function loadQuickFinder(): Promise<LiteralFinder> {
  // The package is optional, as it has no build for some systems. Its main entry would copy
  // every part of each result into JavaScript.
  const parser = (await import(bindings).catch(() => undefined)) as NativeParser | undefined;
  return (text, path) => {
    const literals = parser && mayHoldLiterals(text) && findPlainLiterals(parser, text, path);
    return literals ? { literals, diagnostics: [], broken: [] } : findLiterals(text, path);
  };
}
