import { getNamedType } from 'graphql';
import { isList } from '../../binding/schema.js';
import type { Read } from '../../binding/types.js';
import type { Declared } from '../../declared/types.js';
import { isTested } from '../../forms/nullability.js';

const PRIMITIVES: Readonly<Record<string, string>> = {
  Int: 'number',
  Float: 'number',
  Boolean: 'boolean',
};

/** The type that the code expects of a scalar, written out, for where no declaration can be named. */
export function spellType(read: Read): string {
  if (read.declared) return spell(read.declared);
  const { type } = read.steps.at(-1)!.field;
  const item = read.value.numeric ? 'number' : (PRIMITIVES[getNamedType(type).name] ?? 'string');
  return `${item}${isList(type) ? '[]' : ''}${isTested(read) ? ' | null' : ''}`;
}

function spell(declared: Declared): string {
  const absences = [declared.null && 'null', declared.undefined && 'undefined'];
  return [...sidesOf(declared), ...absences].filter(Boolean).join(' | ');
}

function sidesOf(declared: Declared): readonly string[] {
  switch (declared.kind) {
    case 'array':
      return [`Array<${spell(declared.item.resolve())}>`];
    case 'literals':
      if (!declared.nominal) return declared.values.map((value) => JSON.stringify(value));
      return declared.names.slice(0, 1);
    case 'object':
    case 'other':
      return [declared.names[0] ?? 'unknown'];
    default:
      return [declared.kind];
  }
}
