import type { OperationKind } from '../../runtime/core/artifacts.js';
import { diagnose } from '../diagnostics/catalogue.js';
import { diagnosticsOf, type Diagnostic, type SourceText } from '../diagnostics/diagnostic.js';
import type { NameNode, Span } from '../literals/ast.js';
import { Grammar, none } from '../literals/grammar.js';
import type { Definition, SchemaField, TypeKind } from './types.js';

const typeKinds = new Set(['type', 'interface', 'union', 'enum', 'scalar', 'input']);

export const operationKinds = new Map<string, OperationKind>([
  ['query', 'Query'],
  ['mutation', 'Mutation'],
  ['subscription', 'Subscription'],
]);

/** Reads what the passes need from SDL, and steps over descriptions, which are most of its bytes. */
class Reader extends Grammar {
  /** Where the definition that is being read starts, after its description. */
  definitionStart = this.start;

  private readonly knownNames = new Map<string, string>();

  /** Cut from a schema with one wide character, a name would make each artifact a two-byte string. */
  protected override name(expected: string): NameNode {
    const { value, start, end } = super.name(expected);
    let narrow = this.knownNames.get(value);
    if (narrow === undefined) this.knownNames.set(value, (narrow = Buffer.from(value).toString()));
    return { value: narrow, start, end };
  }

  readInto(definitions: Definition[]): void {
    while (this.kind !== 'End') {
      this.definitionStart = this.start;
      this.description();
      this.definitionStart = this.start;
      const isExtension = this.eatWord('extend');
      if (this.eatWord('directive')) this.directiveDefinition();
      else definitions.push(this.definition(isExtension));
    }
  }

  private definition(isExtension: boolean): Definition {
    const { source } = this;
    if (this.value !== 'schema' && !typeKinds.has(this.value)) {
      this.fail('unexpected-token', this, 'the definition of a type', this.describe());
    }
    const keyword = this.name('a keyword');
    if (keyword.value === 'schema') {
      this.directives();
      return { source, kind: 'schema', isExtension, name: keyword, roots: this.block(this.root) };
    }
    const kind = keyword.value as TypeKind;
    const name = this.name('a type name');
    const hasFields = kind === 'type' || kind === 'interface';
    const interfaces = hasFields && this.eatWord('implements') ? this.names('&') : none;
    const directives = this.directives();
    let fields: readonly SchemaField[] = none;
    let members: readonly NameNode[] = none;
    if (hasFields) fields = this.block(this.field);
    else if (kind === 'input') fields = this.block(this.inputValue);
    else if (kind === 'enum') members = this.block(this.enumValue);
    else if (kind === 'union' && this.eat('=')) members = this.names('|');
    return { source, kind, isExtension, name, interfaces, directives, fields, members };
  }

  private root(): [OperationKind, NameNode] {
    const kind = operationKinds.get(this.value);
    if (!kind) this.fail('unexpected-token', this, 'a kind of operation', this.describe());
    this.advance();
    this.expect(':');
    return [kind, this.name('a type name')];
  }

  private field(isInput = false): SchemaField {
    const description = this.description();
    const name = this.name('a name');
    const args = !isInput && this.at('(') ? this.filled('(', ')', this.inputValue) : none;
    this.expect(':');
    const type = this.type();
    const defaultValue = isInput && this.eat('=') ? this.valueNode('A default') : undefined;
    const directives = this.directives();
    return { source: this.source, name, description, args, type, defaultValue, directives };
  }

  private inputValue(): SchemaField {
    return this.field(true);
  }

  private enumValue(): NameNode {
    this.description();
    const name = this.name('an enum value');
    this.directives();
    return name;
  }

  private directiveDefinition(): void {
    this.prefixedName('@', 'a directive name');
    if (this.at('(')) this.filled('(', ')', this.inputValue);
    this.eatWord('repeatable');
    if (!this.eatWord('on')) this.fail('unexpected-token', this, '`on`', this.describe());
    this.names('|');
  }

  private block<T>(item: (this: this) => T): readonly T[] {
    return this.at('{') ? this.filled('{', '}', item) : none;
  }

  private filled<T>(open: string, close: string, item: (this: this) => T): T[] {
    const { start } = this;
    const items = this.list(open, close, item);
    if (items.length > 0) return items;
    this.fail('unexpected-token', { start, end: this.previousEnd }, 'a name', `\`${close}\``);
  }

  private names(separator: string): NameNode[] {
    const names: NameNode[] = [];
    this.eat(separator);
    do names.push(this.name('a name'));
    while (this.eat(separator));
    return names;
  }

  private description(): Span | undefined {
    if (this.kind !== 'String') return undefined;
    const span = { start: this.start, end: this.end };
    if (!this.source.text.startsWith('"""', span.start)) this.string();
    else this.advance();
    return span;
  }

  private eatWord(word: string): boolean {
    const found = this.kind === 'Name' && this.value === word;
    if (found) this.advance();
    return found;
  }
}

const typeHeading = /(extend\s+)?(type|interface|union|enum|scalar|input)\s+([A-Za-z_]\w*)/y;
const nextDefinition =
  /^[ \t]*(?:extend\s+)?(?:(?:type|interface|union|enum|scalar|input)\s+\w+\s*(?:[{=@]|implements\b)|scalar \w+$|schema\s*[{@]|directive\s*@)/gm;
const maxSyntaxErrors = 20;

/** Keeps the name of a type that does not parse, so that what uses it can still be checked. */
function outlineAt(source: SourceText, start: number): Definition[] {
  typeHeading.lastIndex = start;
  const [, extend, kind, value] = typeHeading.exec(source.text) ?? [];
  if (!value) return [];
  const name = { value, start: typeHeading.lastIndex - value.length, end: typeHeading.lastIndex };
  const empty = { interfaces: none, directives: none, fields: none, members: none };
  return [{ source, kind: kind as TypeKind, isExtension: extend !== undefined, name, ...empty }];
}

export interface SchemaDocument {
  readonly definitions: readonly Definition[];
  readonly diagnostics: readonly Diagnostic[];
  /** The text of the definitions that have a syntax error. */
  readonly unread: string;
}

/** After a syntax error, goes on at the next definition. */
export function readDefinitions(source: SourceText): SchemaDocument {
  const { text } = source;
  const definitions: Definition[] = [];
  const diagnostics: Diagnostic[] = [];
  let unread = '';
  for (let start = 0; start < text.length;) {
    let reader: Reader | undefined;
    try {
      reader = new Reader(source, { start, end: text.length });
      reader.readInto(definitions);
      break;
    } catch (error) {
      const [{ location, message }] = diagnosticsOf(error) as [Diagnostic];
      diagnostics.push(diagnose('schema-syntax', location!, message));
    }
    const broken = reader?.definitionStart ?? start;
    definitions.push(...outlineAt(source, broken));
    nextDefinition.lastIndex = broken + 1;
    const next = diagnostics.length < maxSyntaxErrors ? nextDefinition.exec(text) : null;
    start = next?.index ?? text.length;
    unread += `${text.slice(broken, start)}\n`;
  }
  return { definitions, diagnostics, unread };
}
