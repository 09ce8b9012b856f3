/** `@list`, which names a list or a connection so that it can be edited, and fetches nothing. */
import type { PagingArgument } from '../../runtime/core/artifacts.js';
import { isComposite, namedType } from '../schema/queries.js';
import type { Schema, SchemaField, SchemaType } from '../schema/types.js';
import type { Parameter } from './arguments.js';

export interface ListShape {
  readonly item: SchemaType;
  readonly isConnection: boolean;
  /** For a connection that has `edges`. */
  readonly edge?: SchemaType | undefined;
}

const paging: Record<PagingArgument, true> = {
  first: true,
  last: true,
  limit: true,
  take: true,
  after: true,
  before: true,
  skip: true,
  offset: true,
};

/** A list stands for all its pages, so it needs none of the arguments that pick one. */
export function listParameters({ args }: SchemaField): readonly Parameter[] {
  return args.map((parameter) =>
    Object.hasOwn(paging, parameter.name.value)
      ? { ...parameter, type: { ...parameter.type, nonNull: false } }
      : parameter,
  );
}

/** The type that a field links to, if it does so through exactly `depth` lists. */
function linked(
  schema: Schema,
  field: SchemaField | undefined,
  depth: 0 | 1,
): SchemaType | undefined {
  if (!field) return undefined;
  const { type } = field;
  const found = type.kind !== 'List' ? 0 : type.item.kind !== 'List' ? 1 : 2;
  const target = namedType(schema, type);
  return found === depth && target && isComposite(target) ? target : undefined;
}

/** Undefined for a field that is neither a list of records nor a connection. */
export function listShape(schema: Schema, field: SchemaField): ListShape | undefined {
  const listed = linked(schema, field, 1);
  if (listed) return { item: listed, isConnection: false };
  const members = linked(schema, field, 0)?.fields;
  const edge = linked(schema, members?.get('edges'), 1);
  const node = linked(schema, edge?.fields.get('node'), 0);
  if (node) return { item: node, isConnection: true, edge };
  const item = linked(schema, members?.get('nodes'), 1);
  return item && { item, isConnection: true };
}
