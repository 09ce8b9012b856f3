import type { SourceText } from '../diagnostics/diagnostic.js';
import type { FieldLiteral, Literal, SelectionNode, Span, VariableNode } from './ast.js';
import { Grammar, none } from './grammar.js';

const keywords = ['field', 'pointer', 'entrypoint', 'reference'];

type Body = Pick<FieldLiteral, 'description' | 'selections' | 'body'>;

class Parser extends Grammar {
  literal(): Literal {
    const literal = this.declaration();
    if (this.kind !== 'End') this.fail('trailing-tokens', this, literal.kind);
    return literal;
  }

  private declaration(): Literal {
    if (this.kind !== 'Name') this.fail('unknown-keyword', this, '', keywords);
    const keyword = this.name('a keyword');
    if (this.eat('.')) {
      const current = `\`field ${keyword.value}.${this.value}\``;
      this.fail('early-syntax', keyword, 'A declaration with no keyword', current);
    }
    const kind = keyword.value;
    if (!keywords.includes(kind)) this.fail('unknown-keyword', keyword, kind, keywords);

    const parentType = this.name('a type name');
    this.expect('.');
    const name = this.name('a field name');
    const title = `${parentType.value}.${name.value}`;

    if (kind === 'entrypoint') return { kind, parentType, name, directives: this.directives() };
    if (kind === 'reference') {
      const args = this.args('An argument of a `reference`');
      return { kind, parentType, name, args, directives: this.directives() };
    }
    const variables = this.at('(') ? this.list('(', ')', this.variable) : none;
    const directives = this.directives();
    const fetchable = directives.find((directive) => directive.name.value === 'fetchable');
    if (fetchable) {
      const current = `iso(\`entrypoint ${title}\`) where the field is fetched, and remove the directive`;
      this.fail('early-syntax', fetchable.name, '`@fetchable`', current);
    }
    if (kind === 'field') {
      return { kind, parentType, name, variables, directives, ...this.body(title) };
    }
    if (this.kind !== 'Name' || this.value !== 'to') {
      this.fail('missing-pointer-target', this, title);
    }
    this.advance();
    const target = this.type();
    return {
      kind: 'pointer',
      parentType,
      name,
      variables,
      target,
      directives: [...directives, ...this.directives()],
      ...this.body(title),
    };
  }

  private body(title: string): Body {
    const description = this.kind === 'String' ? this.string() : undefined;
    if (this.kind === 'End') this.fail('missing-selection-set', this, title);
    const { start } = this;
    const selections = this.list('{', '}', this.selection);
    return { description, selections, body: { start, end: this.previousEnd } };
  }

  private selection(): SelectionNode {
    if (this.at('...')) this.fail('spread-used', this);
    const first = this.name('a field name or `}`');
    const aliased = this.eat(':');
    return {
      alias: aliased ? first : undefined,
      name: aliased ? this.name('a field name') : first,
      args: this.args(),
      directives: this.directives(),
      selections: this.at('{') ? this.list('{', '}', this.selection) : undefined,
      start: first.start,
      end: this.previousEnd,
    };
  }

  private variable(): VariableNode {
    const name = this.prefixedName('$', 'a variable, such as `$id`, or `)`');
    this.expect(':');
    const type = this.type();
    return { name, type, defaultValue: this.eat('=') ? this.valueNode('A default') : undefined };
  }
}

/**
 * Parses the text between a literal's backticks: a string by itself, or a span of a source file.
 * Throws a DiagnosticError at the first syntax error.
 */
export function parseLiteral(source: string | SourceText, span?: Span): Literal {
  const file = typeof source === 'string' ? { path: '<literal>', text: source } : source;
  return new Parser(file, span ?? { start: 0, end: file.text.length }).literal();
}
