import type { ComponentIndex } from '../../components/index.js';
import type { Declared } from '../../declared/types.js';
import { trace } from '../../flow/tracer.js';
import { DATA, LIST, type Access, type Shape, type Usage } from '../../flow/types.js';

/** All that is done with a value, in the components that it goes to as well. */
export function traceThrough(
  index: ComponentIndex,
  accesses: readonly Access[],
  shape: Shape,
): Usage {
  return trace({ index, stopsAt: () => false }, accesses, shape);
}

/** Whether a read-only list will do for all that is done with a list of scalars. */
export function isOnlyIterated({ annotations, uses }: Usage): boolean {
  return (
    annotations.length === 0 &&
    uses.every((use) => use.kind !== 'escape' || /^(join|includes|indexOf)$/.test(use.target ?? ''))
  );
}

/** `Pick<Post, 'title'> & { author: Pick<Post['author'], 'name'> }` */
export function narrowType(
  index: ComponentIndex,
  name: string,
  declared: Declared,
  usage: Usage,
  depth = 0,
): string {
  if (declared.kind !== 'object' && declared.kind !== 'other') return name;
  const flat: string[] = [];
  const nested: string[] = [];
  for (const [key, accesses] of usage.fields) {
    const member = index.types.memberOf(declared, key);
    const item = index.types.itemOf(member) ?? member;
    if (!member || item?.kind !== 'object' || depth > 6) {
      // A selected list is read-only.
      if (
        member?.kind === 'array' &&
        member.mutable &&
        isOnlyIterated(traceThrough(index, accesses, LIST))
      )
        nested.push(`${key}${member.undefined ? '?' : ''}: Readonly<${name}['${key}']>`);
      else flat.push(`'${key}'`);
      continue;
    }
    const indexed =
      member.null || member.undefined ? `NonNullable<${name}['${key}']>` : `${name}['${key}']`;
    const isArray = member.kind === 'array';
    const inner = narrowType(
      index,
      isArray ? `${indexed}[number]` : indexed,
      item,
      traceThrough(index, accesses, isArray ? LIST : DATA),
      depth + 1,
    );
    nested.push(
      `${key}${member.undefined ? '?' : ''}: ${isArray ? `ReadonlyArray<${inner}>` : inner}${member.null ? ' | null' : ''}`,
    );
  }
  if (
    declared.kind === 'object' &&
    nested.length === 0 &&
    [...declared.members.keys()].every((key) => usage.fields.has(key))
  )
    return name;
  const parts = [
    ...(flat.length > 0 ? [`Pick<${name}, ${flat.join(' | ')}>`] : []),
    ...(nested.length > 0 ? [`{ ${nested.join('; ')} }`] : []),
  ];
  return parts.join(' & ') || 'object';
}
