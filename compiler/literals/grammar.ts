import { limits } from '../limits.js';
import type { ArgumentNode, DirectiveNode, NameNode, TypeNode, Value, ValueNode } from './ast.js';
import { Lexer } from './lexer.js';
import { stringValue } from './strings.js';

export const none: readonly never[] = [];

/** The productions that literals and schemas share. */
export class Grammar extends Lexer {
  private depth = 0;

  protected type(): TypeNode {
    const { start, value: name } = this;
    if (this.at('[')) {
      this.enter('[');
      const item = this.type();
      this.leave(']');
      return { kind: 'List', item, nonNull: this.eat('!'), start, end: this.previousEnd };
    }
    if (this.kind !== 'Name') this.fail('malformed-type', this, this.describe());
    this.advance();
    return { kind: 'Named', name, nonNull: this.eat('!'), start, end: this.previousEnd };
  }

  protected directives(): readonly DirectiveNode[] {
    if (!this.at('@')) return none;
    const directives: DirectiveNode[] = [];
    while (this.at('@')) {
      directives.push({ name: this.prefixedName('@', 'a directive name'), args: this.args() });
    }
    return directives;
  }

  /** `constant` names the place, if variables are not allowed there. */
  protected args(constant?: string): readonly ArgumentNode[] {
    return this.at('(') ? this.list('(', ')', () => this.argument(')', constant)) : none;
  }

  private argument(close: string, constant: string | undefined): ArgumentNode {
    const name = this.name(`a name or \`${close}\``);
    this.expect(':');
    return { name, value: this.valueNode(constant) };
  }

  protected valueNode(constant: string | undefined): ValueNode {
    const { start } = this;
    return Object.assign(this.bareValue(constant), { start, end: this.previousEnd });
  }

  private bareValue(constant: string | undefined): Value {
    if (this.at('$')) {
      const name = this.prefixedName('$', 'a variable name');
      if (constant) this.fail('variable-in-constant', name, name.value, constant);
      return { kind: 'Variable', name: name.value };
    }
    if (this.at('[')) {
      return { kind: 'List', items: this.list('[', ']', () => this.valueNode(constant)) };
    }
    if (this.at('{')) {
      return { kind: 'Object', fields: this.list('{', '}', () => this.argument('}', constant)) };
    }
    if (this.kind === 'String') return { kind: 'String', value: this.string() };
    const { kind, value } = this;
    if (kind === 'Punctuation' || kind === 'End') {
      const problem =
        value === "'" ? 'strings take double quotes' : `it can't start with ${this.describe()}`;
      this.fail('malformed-value', this, problem);
    }
    this.advance();
    if (kind !== 'Name') return { kind, text: value };
    if (value === 'true' || value === 'false') return { kind: 'Boolean', value: value === 'true' };
    return value === 'null' ? { kind: 'Null' } : { kind: 'Enum', value };
  }

  protected list<T>(open: string, close: string, item: (this: this) => T): T[] {
    const items: T[] = [];
    this.enter(open);
    while (this.value !== close) items.push(item.call(this));
    this.leave(close);
    return items;
  }

  private enter(open: string): void {
    if (++this.depth > limits.literalDepth) {
      this.fail('literal-too-deep', this, limits.literalDepth);
    }
    this.expect(open);
  }

  private leave(close: string): void {
    this.depth--;
    this.expect(close);
  }

  protected prefixedName(prefix: string, expected: string): NameNode {
    const { start } = this;
    if (!this.eat(prefix)) this.fail('unexpected-token', this, expected, this.describe());
    const { value, end } = this.name(expected);
    return { value, start, end };
  }

  protected name(expected: string): NameNode {
    if (this.kind !== 'Name') this.fail('unexpected-token', this, expected, this.describe());
    const name = { value: this.value, start: this.start, end: this.end };
    this.advance();
    return name;
  }

  protected string(): string {
    const value = stringValue(this.source, this);
    this.advance();
    return value;
  }

  protected at(punctuation: string): boolean {
    return this.value === punctuation;
  }

  protected eat(punctuation: string): boolean {
    const found = this.value === punctuation;
    if (found) this.advance();
    return found;
  }

  protected expect(punctuation: string): void {
    if (this.eat(punctuation)) return;
    this.fail('unexpected-token', this, `\`${punctuation}\``, this.describe());
  }
}
