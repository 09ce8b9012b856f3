import { isRequired, namedType, overlap } from './queries.js';
import type { Schema, SchemaField, SchemaType } from './types.js';

/** `node(id:)`, through which any one record is fetched. */
export function nodeField(schema: Schema): SchemaField | undefined {
  const field = schema.roots.get('Query')?.fields.get('node');
  const takesId = field?.args.some(({ name }) => name.value === 'id');
  const needsMore = field?.args.some((arg) => arg.name.value !== 'id' && isRequired(arg));
  return takesId && !needsMore && field?.type.kind === 'Named' ? field : undefined;
}

/** Why a query can't start at this type, if it can't. */
export function whyUnfetchable(schema: Schema, type: SchemaType): string | undefined {
  if (type.root) return undefined;
  const lacking = type.possibleTypes.find(({ keyField }) => keyField !== 'id');
  if (lacking) return `\`${lacking.name}\` is not identified by an \`id\``;
  const node = nodeField(schema);
  const returned = node && namedType(schema, node.type);
  if (!returned) return 'the query type has no field `node(id:)`';
  return overlap(returned, type).length > 0
    ? undefined
    : `\`node\` returns \`${returned.name}\`, which \`${type.name}\` is not`;
}
