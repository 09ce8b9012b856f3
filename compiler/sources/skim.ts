import type { Span } from '../literals/ast.js';

/** iso(`…`) with a plain template. */
export interface PlainCall {
  readonly call: Span;
  readonly template: Span;
  /** Given if the statement is exactly `export const Name = iso(…)(resolver)`. */
  readonly exportName: string | undefined;
}

/** What the last token says about the next: after an operator, `/` and `<` open something. */
type Previous = 'operator' | 'operand' | 'dot' | 'condition' | 'unsure';

const keywords = new Map<string, Previous>(
  (
    [
      ['operator', 'case default delete do else in instanceof return throw'],
      ['condition', 'for if while with'],
      ['unsure', 'as await extends function new of satisfies typeof void yield'],
    ] as const
  ).flatMap(([previous, words]) => words.split(' ').map((word) => [word, previous] as const)),
);

const blank = /\s*/y;
const word = /[A-Za-z_$][\w$]*|\d[\w.]*/y;
const comment = /\/\/.*|\/\*[^]*?\*\//y;
const string = /'(?:[^'\\\r\n]|\\[^])*'|"(?:[^"\\\r\n]|\\[^])*"/y;
const pattern = /\/(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\/\w*/y;
const templateText = /(?:[^`\\$]+|\\[^]|\$(?!\{))*/y;
const tagName = /[\w$.:-]*/y;
const attributeText = /(?:[\s\w$:=-]+|"[^"]*"|'[^']*')*/y;
const childText = /[^<>{}]*/y;

const exportHead = /\s+const\s+([\w$]+)\s*=\s*/y;
const listEnd = /\s*[,}]/y;
const plainArgument = /\s*\(\s*`[^`\\]*`\s*(?:,\s*)?\)/y;
const resolverStart = /\s*\((?!\s*[)./])/y;
const statementEnd = /\s*(?:;|$)|[ \t]*\r?\n\s*(?:export|const|let|function|import|type)\b/y;

/** No construct nests deeper than the tokens that are open around it, which a parser's stack must hold. */
const maxOpenTokens = 1000;

const unsure = new Error('This source needs a parser.');

class Skimmer {
  readonly calls: PlainCall[] = [];
  private at = 0;
  /** Where the value of the last `export const` starts, and its name. */
  private exported: { readonly start: number; readonly name: string } | undefined;

  constructor(
    private readonly text: string,
    private readonly hasJsx: boolean,
  ) {}

  /** Steps past `close`, or with none to the end. Returns whether a comma separated anything. */
  code(close: string | undefined, open: number): boolean {
    const { text } = this;
    let previous: Previous = 'operator';
    let previousEnd = this.at;
    let afterComma = false;
    let isList = false;
    for (;;) {
      this.eat(blank);
      const start = this.at;
      const character = text[start];
      if (character === '/' && this.eat(comment)) continue;
      if (character === close) {
        this.at++;
        return isList;
      }
      if (character === undefined || ++open > maxOpenTokens) throw unsure;
      isList ||= afterComma;
      afterComma = character === ',';

      if (this.eat(word)) {
        previous = previous === 'dot' ? 'operand' : this.word(start, previous, open, !close);
      } else if (character === '/' || (character === '<' && this.hasJsx)) {
        // At the start of a line, an inserted semicolon may have ended the operand's statement.
        const isInfix: boolean =
          previous === 'operand' && !/[\r\n]/.test(text.slice(previousEnd, start));
        previous = isInfix ? this.punctuation(previous, open) : this.opener(previous, open);
      } else {
        previous = this.punctuation(previous, open);
      }
      previousEnd = this.at;
    }
  }

  private word(start: number, previous: Previous, open: number, isTopLevel: boolean): Previous {
    const name = this.text.slice(start, this.at);
    if (name === 'export' && isTopLevel) {
      exportHead.lastIndex = this.at;
      const head = exportHead.exec(this.text);
      if (head) this.exported = { start: exportHead.lastIndex, name: head[1]! };
    } else if (name === 'iso' && !this.sees(listEnd)) {
      if (previous === 'unsure') throw unsure;
      this.call(start, open);
    }
    return keywords.get(name) ?? 'operand';
  }

  private call(start: number, open: number): void {
    const { text, exported } = this;
    this.expect(plainArgument);
    const template = {
      start: text.indexOf('`', start) + 1,
      end: text.lastIndexOf('`', this.at - 1),
    };
    if (text.slice(template.start, template.end).includes('${')) throw unsure;
    const call = { start, end: this.at };
    const isDeclared = exported?.start === start && this.eat(resolverStart);
    this.calls.push({ call, template, exportName: isDeclared ? exported.name : undefined });
    if (isDeclared && (this.code(')', open) || !this.sees(statementEnd))) throw unsure;
  }

  /** A regular expression or an element. */
  private opener(previous: Previous, open: number): Previous {
    if (previous !== 'operator') throw unsure;
    if (this.text[this.at] === '/') this.expect(pattern);
    else this.element(open);
    return 'operand';
  }

  private punctuation(previous: Previous, open: number): Previous {
    const { text, at } = this;
    const character = text[this.at++]!;
    switch (character) {
      case '(':
        this.code(')', open);
        return previous === 'condition' ? 'operator' : previous === 'unsure' ? previous : 'operand';
      case '[':
        this.code(']', open);
        return 'operand';
      case '{':
        this.code('}', open);
        return 'unsure';
      case '`':
        while (this.eat(templateText) && text[this.at++] !== '`') {
          if (text[this.at++] !== '{') throw unsure;
          this.code('}', open);
        }
        return 'operand';
      case "'":
      case '"':
        this.at = at;
        this.expect(string);
        // An import or a pattern may name `iso` in quotes.
        if (this.at === at + 5 && text.startsWith('iso', at + 1)) throw unsure;
        return 'operand';
      case '.':
        return text[at - 1] === '.' && text[at - 2] === '.' ? 'operator' : 'dot';
      case '#':
        if (text[this.at] === '!') throw unsure;
        return 'dot';
      case '<':
        if (text.startsWith('!--', this.at)) throw unsure;
        return text[this.at] === '<' ? 'unsure' : 'operator';
      case '>':
        if (text.startsWith('--', at - 2)) throw unsure;
        return text[at - 1] === '=' ? 'operator' : 'unsure';
      case '+':
      case '-':
        return text[at - 1] === character ? 'unsure' : 'operator';
      case '!':
        return previous === 'operator' ? previous : 'unsure';
      default:
        if (!'=;,:?&|*/%^~@'.includes(character)) throw unsure;
        return 'operator';
    }
  }

  /** Type parameters look like a tag too, but never reach a matching closing tag. */
  private element(open: number): void {
    const { text } = this;
    if (open > maxOpenTokens) throw unsure;
    const start = ++this.at;
    this.eat(tagName);
    const closing = `</${text.slice(start, this.at)}>`;
    open += closing.length;
    while (this.eat(attributeText) && text[this.at] !== '>') {
      if (this.eatText('/>')) return;
      if (this.eatText('{')) this.code('}', open);
      else this.expect(comment);
    }
    this.at++;
    while (this.eat(childText) && !this.eatText(closing)) {
      if (this.eatText('{')) this.code('}', open);
      else if (text[this.at] === '<' && text[this.at + 1] !== '/') this.element(open);
      else throw unsure;
    }
  }

  private sees(expected: RegExp): boolean {
    expected.lastIndex = this.at;
    return expected.test(this.text);
  }

  private eat(expected: RegExp): boolean {
    if (!this.sees(expected)) return false;
    this.at = expected.lastIndex;
    return true;
  }

  private eatText(expected: string): boolean {
    if (!this.text.startsWith(expected, this.at)) return false;
    this.at += expected.length;
    return true;
  }

  private expect(expected: RegExp): void {
    if (!this.eat(expected)) throw unsure;
  }
}

/**
 * Finds the calls of `iso` from tokens alone, at a small part of the cost of a tree. It checks no
 * syntax, and never guesses: where a token could be read in two ways, or `iso` is used in any but
 * the usual ways, it returns undefined.
 */
export function skimCalls(text: string, hasJsx: boolean): readonly PlainCall[] | undefined {
  const skimmer = new Skimmer(text, hasJsx);
  try {
    skimmer.code(undefined, 0);
    return skimmer.calls;
  } catch (error) {
    // A regular expression runs out of stack on a string of megabytes.
    if (error === unsure || error instanceof RangeError) return undefined;
    throw error;
  }
}
