import { fail, type Code, type Details } from '../diagnostics/catalogue.js';
import { locate, type SourceText } from '../diagnostics/diagnostic.js';
import type { Span } from './ast.js';

export type TokenKind = 'Name' | 'Int' | 'Float' | 'String' | 'Punctuation' | 'End';

/** Commas count as white space, as in GraphQL. */
const ignored = /[\s,]*/y;
const comment = /#[^\r\n]*/y;
const name = /[A-Za-z_]\w*/y;
const plainCharacters = /[^"\\\r\n]*/y;
const numberLike = /-?[\w.]*(?:(?<=[eE])[+-]\w*)?/y;
const number = /^-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

const [quote, hash, comma, minus, dot] = [0x22, 0x23, 0x2c, 0x2d, 0x2e];
const [zero, nine, letterA, tilde] = [0x30, 0x39, 0x41, 0x7e];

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

  /** Runs for each token of a schema before anything is optimized, so it makes few calls. */
  advance(): void {
    const { text } = this;
    let start = (this.previousEnd = this.end);
    let code = text.charCodeAt(start);
    while (code <= hash || code === comma || code > tilde) {
      const end = this.skip(code === hash ? comment : ignored, start);
      if (end === start) break;
      code = text.charCodeAt((start = end));
    }
    this.start = name.lastIndex = start;

    if (start >= text.length) {
      this.take('End', start);
    } else if (code >= letterA && name.test(text)) {
      this.kind = 'Name';
      this.value = text.slice(start, (this.end = name.lastIndex));
    } else if (code === quote) {
      if (text.startsWith('"""', start)) this.blockString();
      else this.quotedString();
    } else if (code === minus || (code >= zero && code <= nine)) {
      this.number();
    } else if (code === dot || code > tilde) {
      const width = text.startsWith('...', start) ? 3 : text.codePointAt(start)! > 0xffff ? 2 : 1;
      this.take('Punctuation', start + width);
    } else {
      this.take('Punctuation', start + 1);
    }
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
    let end = this.skip(plainCharacters, start + 1);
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
