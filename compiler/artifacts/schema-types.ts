import { isComposite, isRequired, namedType } from '../schema/queries.js';
import type { SchemaField } from '../schema/types.js';
import type { Output } from './context.js';
import { Module } from './module.js';
import { leafType, typenames, wrapType } from './schema-values.js';

/** Writes the `Schema` type, against which `createMigrationContext` checks a mapping. */
export function writeSchemaTypes(output: Output): void {
  const { schema } = output;

  function valueType({ type }: SchemaField): string {
    const named = namedType(schema, type)!;
    if (named.kind === 'input') return wrapType(type, 'Readonly<Record<string, unknown>>');
    return wrapType(
      type,
      named.kind === 'enum' ? `Enums['${named.name}']` : leafType(output, named),
    );
  }

  function fieldEntry(field: SchemaField): string {
    const named = namedType(schema, field.type)!;
    const parts = isComposite(named) ? [`link: '${named.name}'`] : [`value: ${valueType(field)}`];
    if (named.kind === 'enum') parts.push(`enum: Enums['${named.name}']`);
    if (isComposite(named) && field.type.kind === 'List') parts.push('list: true');
    const args = field.args.map(
      (arg) => `${arg.name.value}${isRequired(arg) ? '' : '?'}: ${valueType(arg)}`,
    );
    if (args.length > 0) parts.push(`args: { ${args.join('; ')} }`);
    return `      ${field.name.value}: { ${parts.join('; ')} };\n`;
  }

  let types = '';
  let enums = '';
  for (const name of [...schema.types.keys()].sort()) {
    const type = schema.types.get(name)!;
    if (type.kind === 'enum') enums += `  ${name}: ${leafType(output, type)};\n`;
    if (!isComposite(type)) continue;
    const fields = [...type.fields.keys()].sort().map((key) => fieldEntry(type.fields.get(key)!));
    types += `  ${name}: {\n    fields: {\n${fields.join('')}    };\n    possibleTypes: ${typenames(type)};\n  };\n`;
  }
  new Module(output, 'schema_types').writeTypes(
    `// @ts-nocheck\nexport interface Schema {\n${types}}\n\nexport interface Enums {\n${enums}}\n`,
  );
}
