import type { Config } from '../config/types.js';
import { diagnose } from '../diagnostics/catalogue.js';
import { locate, type Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { printType } from '../literals/print.js';
import { isComposite, isLeaf, isRequired, namedType } from './queries.js';
import type { Schema, SchemaField, SchemaType } from './types.js';

type Types = Pick<Schema, 'types'>;

function canIdentify(schema: Types, field: SchemaField | undefined): boolean {
  if (field?.type.kind !== 'Named' || field.args.some(isRequired)) return false;
  const type = namedType(schema, field.type);
  return type !== undefined && isLeaf(type);
}

function checkKeysOption(schema: Types, { file, options }: Config): Diagnostic[] {
  return [...options.keys].flatMap(([name, key]) => {
    const type = schema.types.get(name);
    const invalid = (problem: string, hint?: string): Diagnostic[] => [
      diagnose('invalid-key', file, name, problem, hint),
    ];
    if (!type || !isComposite(type)) {
      return invalid('the schema has no such type', didYouMean(name, schema.types.keys()));
    }
    if (key === null || canIdentify(schema, type.fields.get(key))) return [];
    return type.fields.has(key)
      ? invalid(`\`${key}\` is not a single scalar that needs no arguments`)
      : invalid(`that has no field \`${key}\``, didYouMean(key, type.fields.keys()));
  });
}

/** The entry of `keys` for a type, or else for one of its interfaces. */
function configuredKey(type: SchemaType, { options }: Config): string | null | undefined {
  if (options.keys.size === 0) return undefined;
  const owner = [type, ...type.supertypes].find(({ name }) => options.keys.has(name));
  return owner && options.keys.get(owner.name);
}

/** Sets each type's `keyField`, and reports the keys that won't do. */
export function assignKeys(schema: Types, config: Config): Diagnostic[] {
  const diagnostics = checkKeysOption(schema, config);
  const { onInvalidIdType } = config.options;
  for (const type of schema.types.values()) {
    if (!isComposite(type) || type.root) continue;
    const configured = configuredKey(type, config);
    const field = configured === null ? undefined : type.fields.get(configured ?? 'id');
    if (!field) continue;
    if (canIdentify(schema, field)) type.keyField = field.name.value;
    const isId = field.type.kind === 'Named' && field.type.name === 'ID';
    if (isId || configured !== undefined || onInvalidIdType === 'ignore') continue;
    const place = locate(field.source, field.type.start, field.type.end);
    diagnostics.push({
      ...diagnose('invalid-id-type', place, type.name, printType(field.type)),
      severity: onInvalidIdType === 'warn' ? 'warning' : 'error',
    });
  }
  return diagnostics;
}
