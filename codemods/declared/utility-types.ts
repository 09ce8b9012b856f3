import {
  OTHER,
  PLAIN,
  UNRESOLVED,
  type Declared,
  type InnerType,
  type Member,
} from './declared.js';

/** The generics of TypeScript, Flow and React that take no checker. Null for any other name. */
export function applyUtilityType(
  name: string,
  [first, second]: readonly InnerType[],
): Declared | null {
  if (!first) return name === 'Object' ? { ...PLAIN, kind: 'any' } : null;
  switch (name) {
    case 'Array':
    case 'ReadonlyArray':
    case '$ReadOnlyArray':
      return { ...PLAIN, kind: 'array', item: first, mutable: name === 'Array' };
    case 'NonNullable':
      return { ...first.resolve(), null: false, undefined: false };
    case 'Readonly':
    case '$ReadOnly':
    case '$Exact':
    case 'PropsWithChildren':
      return first.resolve();
    case 'Partial':
    case 'Required':
      return mapMembers(first, (_key, member) => ({ ...member, optional: name === 'Partial' }));
    case 'Pick':
    case 'Omit': {
      const keys = second?.resolve();
      if (keys?.kind !== 'literals') return { ...first.resolve(), partial: true };
      return mapMembers(first, (key, member) =>
        keys.values.includes(key) === (name === 'Pick') ? member : null,
      );
    }
    case 'Record':
      return OTHER;
    default:
      return null;
  }
}

function mapMembers(
  type: InnerType,
  change: (key: string, member: Member) => Member | null,
): Declared {
  const declared = type.resolve();
  if (declared.kind !== 'object') return declared.partial ? UNRESOLVED : OTHER;
  const members = [...declared.members].flatMap(([key, member]) => {
    const changed = change(key, member);
    return changed ? [[key, changed] as const] : [];
  });
  return { ...declared, members: new Map(members) };
}
