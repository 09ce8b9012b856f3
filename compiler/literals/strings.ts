import { fail } from '../diagnostics/catalogue.js';
import { locate, type SourceText } from '../diagnostics/diagnostic.js';
import type { Span } from './ast.js';

/** GraphQL's escapes, and the two that a JavaScript template needs. */
const escapes = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }).concat(
    Array.from('"\\/`$', (character) => [character, character]),
  ),
);

function dedent(raw: string): string {
  const lines = raw.split(/\r\n?|\n/);
  const indent = lines
    .slice(1)
    .map((line) => line.search(/[^ \t]/))
    .reduce((least, width) => (width < 0 ? least : Math.min(least, width)), Infinity);
  const trimmed = lines.map((line, index) => (index === 0 ? line : line.slice(indent)));
  const filled = (line: string): boolean => /[^ \t]/.test(line);
  return trimmed.slice(trimmed.findIndex(filled), trimmed.findLastIndex(filled) + 1).join('\n');
}

const escapeSequence = /\\(?:u([\da-fA-F]{4})|u\{([\da-fA-F]{1,6})\}|([^]))/g;

/** What a string token means. Throws a DiagnosticError for an escape that means nothing. */
export function stringValue(source: SourceText, { start, end }: Span): string {
  const token = source.text.slice(start, end);
  const value = token.startsWith('"""')
    ? dedent(token.slice(3, -3).replace(/\\("""|`|\$)/g, '$1'))
    : token.slice(1, -1).replace(escapeSequence, (escape, short, long, single, offset: number) => {
        const code = parseInt(short ?? long ?? '', 16);
        const meaning = code <= 0x10ffff ? String.fromCodePoint(code) : escapes.get(single);
        if (meaning !== undefined) return meaning;
        const place = locate(source, start + 1 + offset, start + 1 + offset + escape.length);
        return fail('malformed-value', place, `\`${escape}\` is not an escape sequence`);
      });
  if (/\p{Surrogate}/u.test(value)) {
    fail('malformed-value', locate(source, start, end), 'it holds half of a surrogate pair');
  }
  return value;
}
