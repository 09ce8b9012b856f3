import { TypeNameMetaFieldDef } from 'graphql';
import { trace } from '../../flow/tracer.js';
import { DATA, type Access, type Usage } from '../../flow/types.js';
import type { Binder, Place } from '../bind.js';
import { emptyOutline, mergeOutline, outlineAt } from '../outline.js';
import type { RecordType } from '../schema.js';
import type { Outline, Read } from '../types.js';
import { Guards } from './guards.js';
import { membersOf, type Member } from './members.js';

/** What the code does with a record of several types, by the type that it does it for. */
export interface Split {
  /** Of the key that tells them apart. */
  readonly typeRead: Read;
  readonly shared: Part;
  readonly variants: readonly (Part & { readonly member: Member })[];
}

interface Part {
  readonly usage: Usage;
  readonly outline: Outline;
}

/** Null if no key tells the types apart, or the code needs nothing but their interface. */
export function splitByType(
  binder: Binder,
  type: RecordType,
  usage: Usage,
  outline: Outline,
  place: Place,
): Split | null {
  const found = membersOf(binder, type, usage, place.declared);
  if (!found) return null;
  const { key: typeKey, members } = found;
  const { index } = binder.candidates;
  const typeAccesses = usage.fields.get(typeKey)!;
  const typeUsage = trace({ index, stopsAt: () => false }, typeAccesses, DATA);
  const emptyPart = (): Part => ({
    usage: { ...usage, fields: new Map(), handoffs: [], uses: [], annotations: [] },
    outline: emptyOutline(),
  });
  const shared: Part = {
    usage: { ...usage, fields: new Map(), handoffs: [] },
    outline: emptyOutline(),
  };
  const variants = members.map((member) => ({
    ...emptyPart(),
    member,
    guards: new Guards(index, typeUsage.uses, member.spelling),
  }));
  const isShared = (key: string): boolean => binder.matcher.match(type, key) !== null;
  const addOutline = (from: Outline | undefined, to: readonly Part[]): void => {
    for (const [key, inner] of from?.keys ?? []) {
      for (const part of key === typeKey ? [] : isShared(key) || to.length === 0 ? [shared] : to)
        mergeOutline(outlineAt(part.outline, [key]), inner).list ||= inner.list;
    }
  };

  for (const [key, accesses] of usage.fields) {
    for (const access of key === typeKey ? [] : accesses) {
      const parts = isShared(key)
        ? []
        : variants.filter(({ guards }) => isUsed(binder, access, guards));
      for (const {
        usage: { fields },
      } of parts.length > 0 ? parts : [shared])
        fields.set(key, [...(fields.get(key) ?? []), access]);
    }
  }
  for (const handoff of usage.handoffs) {
    const parts = variants.filter(({ guards }) => guards.reachesChild(handoff));
    (parts.length === 1 ? parts[0]! : shared).usage.handoffs.push(handoff);
    addOutline(binder.legacyReads(handoff), parts);
  }
  addOutline(outline, variants);

  const isEmpty = ({ usage: { fields, handoffs }, outline: { keys } }: Part): boolean =>
    fields.size + handoffs.length + keys.size === 0;
  const own = binder.matcher.match(type, typeKey)?.[0]!.field;
  if (own && own.name !== '__typename' && variants.every(isEmpty)) return null;
  const isShown = typeUsage.uses.some(({ kind }) => kind !== 'compare' && kind !== 'key');
  const isUnsettled =
    (isShown || outline.keys.has(typeKey)) && members.some((each) => each.isGuess);
  const typeRead: Read = {
    keys: [typeKey],
    steps: [{ parent: type, field: TypeNameMetaFieldDef, args: '' }],
    shape: 'scalar',
    connection: null,
    accesses: typeAccesses,
    // The variants are merged into one object, and that keeps REST's keys.
    unseen: true,
    usage: typeUsage,
    selection: null,
    declared: null,
    typeNode: null,
    constrained: false,
    samples: [],
    path: typeAccesses[0]!.path,
    value: {
      spellings: Object.fromEntries(members.map((each) => [each.type.name, each.spelling])),
      ...(isUnsettled && { open: ['enum-spelling'] }),
    },
  };
  return { typeRead, shared, variants };
}

/** `const { title } = item` may stand above the test, with only the uses of `title` behind it. */
function isUsed({ options }: Binder, access: Access, guards: Guards): boolean {
  if (!guards.reaches(access.path, access.context)) return false;
  if (access.syntax !== 'pattern') return true;
  const { uses, fields, handoffs } = trace(options, [access], DATA);
  const places = [
    ...uses,
    ...[...fields.values()].flat(),
    ...handoffs.map(({ attribute, context }) => ({ path: attribute, context })),
  ];
  return places.length === 0 || places.some(({ path, context }) => guards.reaches(path, context));
}
