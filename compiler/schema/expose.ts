import { fail } from '../diagnostics/catalogue.js';
import {
  diagnosticsOf,
  locate,
  type Diagnostic,
  type SourceText,
} from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { ArgumentNode, DirectiveNode, Span } from '../literals/ast.js';
import { isComposite, isLeaf, isRequired, namedType, refinementOf } from './queries.js';
import type { ExposedField, Schema, SchemaField, SchemaType } from './types.js';

type Types = Pick<Schema, 'types'>;
type Text = Span & { readonly value: string };

/** Reads one `@exposeField`. Its methods throw a DiagnosticError at the first fault. */
class Exposure {
  constructor(
    private readonly schema: Types,
    private readonly source: SourceText,
  ) {}

  read(root: SchemaType, { name: at, args }: DirectiveNode): [SchemaType, ExposedField] {
    if (root.root !== 'Query' && root.root !== 'Mutation') {
      this.invalid(at, `\`${root.name}\` is neither the query type nor the mutation type`);
    }
    this.allowOnly(args, ['field', 'path', 'as', 'fieldMap', 'field_map']);
    const field = this.text(args, 'field') ?? this.invalid(at, 'it has no `field`');
    const [first, ...rest] = [field, this.text(args, 'path')].flatMap((text) =>
      text?.value ? text.value.split('.').map((value) => ({ ...text, value })) : [],
    );
    if (!first) this.invalid(field, '`field` is empty');

    const rootField = this.field(root, first);
    let type = this.target(rootField, first);
    const path = rest.map((step): ExposedField['path'][number] => {
      const narrowed = !type.fields.has(step.value) && refinementOf(this.schema, type, step.value);
      if (narrowed) return { kind: 'Refinement', type: (type = narrowed) };
      const link = this.field(type, step);
      if (link.args.some(isRequired)) this.invalid(step, `\`${step.value}\` requires arguments`);
      type = this.target(link, step);
      return { kind: 'Link', field: link };
    });

    const name = this.text(args, 'as') ?? first;
    if (!/^[A-Za-z_]\w*$/.test(name.value)) this.invalid(name, '`as` is not a field name');
    const fieldMap = this.fieldMap(args, type, rootField);
    return [type, { name: name.value, root, rootField, path, fieldMap }];
  }

  private fieldMap(
    args: readonly ArgumentNode[],
    type: SchemaType,
    rootField: SchemaField,
  ): ExposedField['fieldMap'] {
    const map = args.find(({ name }) => /^field_?map$/i.test(name.value))?.value;
    if (!map) {
      const takesId = rootField.args.some(({ name }) => name.value === 'id');
      return takesId && type.keyField === 'id' ? [['id', 'id']] : [];
    }
    return (map.kind === 'List' ? map.items : [map]).map((entry) => {
      const pairs = entry.kind === 'Object' ? entry.fields : [];
      this.allowOnly(pairs, ['from', 'to']);
      const [from, to] = [this.text(pairs, 'from'), this.text(pairs, 'to')];
      if (!from || !to) this.invalid(entry, 'each entry of `fieldMap` needs `from` and `to`');

      const read = this.field(type, from);
      const readType = namedType(this.schema, read.type);
      if ((readType && !isLeaf(readType)) || read.args.some(isRequired)) {
        this.invalid(from, `\`${from.value}\` is not a scalar that needs no arguments`);
      }
      let inputs = rootField.args;
      for (const step of to.value.split('.')) {
        const names = inputs.map(({ name }) => name.value);
        const input = inputs[names.indexOf(step)];
        if (!input) {
          const problem = `\`${rootField.name.value}\` takes no \`${to.value}\``;
          this.invalid(to, problem, didYouMean(step, names));
        }
        inputs = [...(namedType(this.schema, input.type)?.fields.values() ?? [])];
      }
      return [from.value, to.value];
    });
  }

  private field(type: SchemaType, name: Text): SchemaField {
    const problem = `\`${type.name}\` has no field \`${name.value}\``;
    return (
      type.fields.get(name.value) ??
      this.invalid(name, problem, didYouMean(name.value, type.fields.keys()))
    );
  }

  private target(field: SchemaField, step: Text): SchemaType {
    const type = namedType(this.schema, field.type);
    if (type && isComposite(type)) return type;
    this.invalid(step, `\`${step.value}\` does not lead to an object`);
  }

  private text(args: readonly ArgumentNode[], key: string): Text | undefined {
    const value = args.find(({ name }) => name.value === key)?.value;
    if (!value || value.kind === 'String') return value;
    this.invalid(value, `\`${key}\` must be a string`);
  }

  private allowOnly(args: readonly ArgumentNode[], known: readonly string[]): void {
    const unknown = args.find(({ name }) => !known.includes(name.value))?.name;
    if (!unknown) return;
    this.invalid(unknown, `\`${unknown.value}\` is unknown`, didYouMean(unknown.value, known));
  }

  invalid({ start, end }: Span, problem: string, hint?: string): never {
    fail('invalid-expose-field', locate(this.source, start, end), problem, hint);
  }
}

export function exposeFields(schema: Types): Pick<Schema, 'exposed' | 'diagnostics'> {
  const exposed = new Map<string, ExposedField>();
  const diagnostics: Diagnostic[] = [];
  for (const root of schema.types.values()) {
    for (const { source, directives } of root.definitions) {
      for (const directive of directives) {
        if (directive.name.value !== 'exposeField') continue;
        try {
          const exposure = new Exposure(schema, source);
          const [type, field] = exposure.read(root, directive);
          const key = `${type.name}.${field.name}`;
          if (exposed.has(key) || type.fields.has(field.name)) {
            const hint = 'Give it another name with `as`.';
            exposure.invalid(directive.name, `\`${key}\` already exists`, hint);
          }
          exposed.set(key, field);
        } catch (error) {
          diagnostics.push(...diagnosticsOf(error));
        }
      }
    }
  }
  return { exposed, diagnostics };
}
