import { isNeverNull, type Parameter } from '../fields/arguments.js';
import type { ValueNode } from '../literals/ast.js';
import { namedType } from '../schema/queries.js';
import type { Schema } from '../schema/types.js';
import type { StandIns } from './stand-ins.js';

type Place = Pick<Parameter, 'type' | 'defaultValue'>;

/**
 * A default lets a nullable variable fill a non-null place, until a caller passes null for it. This
 * tells whether that has happened to a value whose variables are filled in.
 */
export function mayBeWronglyNull(
  schema: Schema,
  variables: StandIns,
  value: ValueNode,
  place: Place | undefined,
): boolean {
  if (!place) return false;
  const { type, defaultValue } = place;
  const within = (inner: ValueNode, at: Place | undefined): boolean =>
    mayBeWronglyNull(schema, variables, inner, at);
  switch (value.kind) {
    case 'Null':
      return type.nonNull && !(value.unset && defaultValue);
    case 'Variable':
      return type.nonNull && !defaultValue && !isNeverNull(variables.find(value.name)!);
    case 'List':
      return (
        type.kind === 'List' &&
        value.items.some((item) => within(item, { type: type.item, defaultValue: undefined }))
      );
    case 'Object': {
      const inputs = namedType(schema, type)?.fields;
      return value.fields.some((pair) => within(pair.value, inputs?.get(pair.name.value)));
    }
    default:
      return false;
  }
}
