import { fail, type Code, type Details } from '../diagnostics/catalogue.js';
import { locate, type SourceText } from '../diagnostics/diagnostic.js';
import type { Span } from './ast.js';

export type TokenKind = 'Name' | 'Int' | 'Float' | 'String' | 'Punctuation' | 'End';

/** Commas count as white space, as in GraphQL. */
const ignored = /[\s,]*/y;
const comment = /#[^\r\n]*/y;
const name = /[A-Za-z_]\w*/y;
const numberLike = /-?[\w.]*(?:(?<=[eE])[+-]\w*)?/y;
const number = /^-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Holds the current token. */
export class Lexer {
  kind: TokenKind = 'End';
  /** The token's text. Empty for a string: most are descriptions that nothing reads. */
  value = '';
  start = 0;
  end: number;
  /** Where the token before this one ended. */
  previousEnd = 0;
  private readonly text: string;
  protected readonly source: SourceText;

  constructor(source: SourceText, span: Span) {
    this.source = source;
    this.text = source.text.slice(0, span.end);
    this.end = span.start;
    this.advance();
  }

  fail<C extends Code>(code: C, { start, end }: Span, ...details: Details<C>): never {
    fail(code, locate(this.source, start, end), ...details);
  }

  /** The token, for an error message. */
  describe(): string {
    if (this.kind === 'End') return 'the end';
    return this.kind === 'String' ? 'a string' : `\`${this.value.slice(0, 60)}\``;
  }

  advance(): void {
    const { text } = this;
    this.previousEnd = this.end;
    let start = this.skip(ignored, this.end);
    while (text[start] === '#') start = this.skip(ignored, this.skip(comment, start));
    this.start = start;

    const first = text[start];
    if (first === undefined) return this.take('End', start);
    const nameEnd = this.skip(name, start);
    if (nameEnd > start) return this.take('Name', nameEnd);
    if (first === '"')
      return text.startsWith('"""', start) ? this.blockString() : this.quotedString();
    if (first === '-' || (first >= '0' && first <= '9')) return this.number();
    const width = text.startsWith('...', start) ? 3 : text.codePointAt(start)! > 0xffff ? 2 : 1;
    this.take('Punctuation', start + width);
  }

  private skip(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : from;
  }

  private take(kind: TokenKind, end: number, value = this.text.slice(this.start, end)): void {
    this.kind = kind;
    this.end = end;
    this.value = value;
  }

  private number(): void {
    this.take('Int', this.skip(numberLike, this.start));
    const parts = number.exec(this.value);
    if (!parts || !Number.isFinite(Number(this.value))) {
      this.fail('malformed-value', this, `${this.describe()} is not a number`);
    }
    if (parts[1] ?? parts[2]) this.kind = 'Float';
  }

  private quotedString(): void {
    const { text, start } = this;
    let end = start + 1;
    for (; text[end] !== '"'; end += text[end] === '\\' ? 2 : 1) {
      if (end >= text.length || text[end] === '\n' || text[end] === '\r') {
        this.fail('malformed-value', { start, end }, 'the string has no closing quote');
      }
    }
    this.take('String', end + 1, '');
  }

  private blockString(): void {
    const { text, start } = this;
    let end = text.indexOf('"""', start + 3);
    while (end > 0 && text[end - 1] === '\\') end = text.indexOf('"""', end + 3);
    if (end < 0) {
      this.fail('malformed-value', { start, end: start + 3 }, 'the string has no closing quotes');
    }
    this.take('String', end + 3, '');
  }
}
