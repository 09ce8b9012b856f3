import { isAbstract, isSubtype } from '../schema/queries.js';
import type { Schema, SchemaType } from '../schema/types.js';
import type { MergedSet, Merger } from './merge.js';

/** Selects, at this place and all below it, the field that identifies each record. */
export function selectKeys(schema: Schema, merger: Merger, set: MergedSet): void {
  for (const inner of linkedSets(set)) selectKeys(schema, merger, inner);

  const select = (type: SchemaType): void => {
    merger.addField(merger.narrow(set, type)!, type.fields.get(type.keyField!)!);
  };
  if (set.type.keyField) select(set.type);
  if (!isAbstract(set.type)) return;

  let members = set.type.possibleTypes.filter(
    ({ keyField }) => keyField && keyField !== set.type.keyField,
  );
  // One `... on Node { id }` does for all the members of a large union.
  const node = schema.types.get('Node');
  if (node?.kind === 'interface' && node.keyField) {
    const rest = members.filter(
      (type) => type.keyField !== node.keyField || !isSubtype(type, node),
    );
    if (members.length - rest.length > 1) {
      select(node);
      members = rest;
    }
  }
  members.forEach(select);
}

/** The sets that the links of a place lead to, those inside refinements included. */
function linkedSets({ fields, refinements }: MergedSet, found: MergedSet[] = []): MergedSet[] {
  for (const { set } of fields.values()) if (set) found.push(set);
  for (const refinement of refinements.values()) linkedSets(refinement, found);
  return found;
}

/** The key in the response under which a record of `type` has its identifying field. */
export function keyInResponse(set: MergedSet, type: SchemaType): string | undefined {
  if (!type.keyField || !isSubtype(type, set.type)) return undefined;
  let key = set.fields.get(type.keyField)?.responseKey;
  for (const refinement of set.refinements.values()) key ??= keyInResponse(refinement, type);
  return key;
}
