import { withoutCall } from '../fields/calls.js';
import type { TypeNode, ValueNode } from '../literals/ast.js';
import { unusedName } from '../literals/values.js';
import type { MergedField, MergedSet } from './merge.js';

/** Isograph's spelling, which apps write in `writeData` and optimistic responses. */
function chunk(value: ValueNode): string {
  switch (value.kind) {
    case 'Variable':
      return `v_${value.standsFor ?? value.name}`;
    case 'Int':
    case 'Float':
      return `l_${value.text.replace(/\W/g, '_')}`;
    case 'Boolean':
      return `l_${value.value}`;
    case 'Null':
      return 'l_null';
    case 'String':
      return `s_${value.value.replace(/\W/gu, '_')}`;
    case 'Enum':
      return `e_${value.value}`;
    case 'List':
      return `a_${value.items.map(chunk).join('_')}_c`;
    case 'Object':
      return `o_${value.fields.map((pair) => `${pair.name.value}__${chunk(pair.value)}`).join('_')}_c`;
  }
}

function shape(type: TypeNode, isLink: boolean): string {
  const bare = type.kind === 'List' ? `[${shape(type.item, isLink)}]` : isLink ? '' : type.name;
  return type.nonNull ? `${bare}!` : bare;
}

function wireAlias({ field, args }: MergedField): string {
  let alias = field.name.value;
  for (const { name, value } of withoutCall(args)) alias += `____${name.value}___${chunk(value)}`;
  return alias;
}

/** The keys of one object of the response, which all the refinements at that place share. */
interface Scope {
  readonly taken: Set<string>;
  readonly fields: Map<string, { readonly key: string; readonly scope: Scope | undefined }>;
}

const newScope = (): Scope => ({ taken: new Set(['__typename']), fields: new Map() });

/**
 * Gives each field its key in the response. GraphQL lets two fields share a key only if they have
 * the same arguments and the same shape, even under types that exclude each other.
 */
export function assignResponseKeys(set: MergedSet, scope = newScope()): void {
  for (const [call, merged] of set.fields) {
    const identity = `${call}:${shape(merged.field.type, merged.set !== undefined)}`;
    let entry = scope.fields.get(identity);
    if (!entry) {
      const key = unusedName(wireAlias(merged), (name) => scope.taken.has(name));
      scope.taken.add(key);
      scope.fields.set(identity, (entry = { key, scope: merged.set && newScope() }));
    }
    merged.responseKey = entry.key;
    if (merged.set) assignResponseKeys(merged.set, entry.scope);
  }
  for (const refinement of set.refinements.values()) assignResponseKeys(refinement, scope);
}
