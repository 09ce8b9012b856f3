import type { Path } from '../syntax/source.js';

/** What a TypeScript or Flow type says of a value. */
export type Declared = {
  /** The names that it goes by, nearest first: `PostDetail`, then the `Post` that it extends. */
  readonly names: readonly string[];
  readonly null: boolean;
  readonly undefined: boolean;
  /** Some of it takes a type checker to work out, and none has. */
  readonly partial?: boolean;
} & (
  | {
      readonly kind: 'object';
      /** For a union, the members of all its variants. */
      readonly members: ReadonlyMap<string, Member>;
      /** The two sides of `Dog | Kennel`. */
      readonly variants?: readonly Declared[];
    }
  | { readonly kind: 'array'; readonly item: InnerType; readonly mutable: boolean }
  | { readonly kind: 'string' | 'number' | 'boolean' | 'any' }
  /** `builtIn` for what JSON can't hold: a function, an `Error`, a `ReactNode`. */
  | { readonly kind: 'other'; readonly builtIn?: boolean }
  /** `nominal` for an enum, which no plain string satisfies. */
  | { readonly kind: 'literals'; readonly values: readonly string[]; readonly nominal: boolean }
);

/** The type of a member or of an array's items. It is worked out on demand, since types may recur. */
export interface InnerType {
  /** Null where no syntax spells it: it is inferred, or it is a generic's with the arguments put in. */
  readonly node: Path | null;
  resolve(): Declared;
}

export interface Member extends InnerType {
  readonly optional: boolean;
}

export const PLAIN = { names: [], null: false, undefined: false } as const;
export const OTHER: Declared = { ...PLAIN, kind: 'other' };
export const UNRESOLVED: Declared = { ...OTHER, partial: true };
export const BUILT_IN: Declared = { ...PLAIN, kind: 'other', builtIn: true };

export function typeOfMember(member: Member): Declared {
  return member.optional ? { ...member.resolve(), undefined: true } : member.resolve();
}

/** Where two parts have the same key, the first gives its type, and either may rule out its absence. */
export function intersectionOf(parts: readonly Declared[]): Declared {
  const objects = parts.filter((part) => part.kind === 'object');
  const names = parts.flatMap((part) => part.names);
  // A branded id, `string & { brand: 'Post' }`, is a string.
  const primitive = parts.find(({ kind }) => kind === 'string' || kind === 'number');
  if (primitive) return { ...primitive, names };
  const variants = objects.find((part) => part.variants)?.variants;
  return {
    ...PLAIN,
    kind: 'object',
    names,
    members: membersOfAll(objects),
    partial: parts.some((part) => part.partial),
    ...(variants && { variants }),
  };
}

function membersOfAll(
  parts: readonly Extract<Declared, { kind: 'object' }>[],
): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const [key, member] of parts.toReversed().flatMap((part) => [...part.members])) {
    const later = members.get(key);
    members.set(key, later ? memberOfBoth(member, later) : member);
  }
  return members;
}

function memberOfBoth(first: Member, second: Member): Member {
  return {
    node: first.node,
    optional: first.optional && second.optional,
    resolve() {
      const [type, other] = [typeOfMember(first), typeOfMember(second)];
      if (other.kind === 'any' || other.partial) return type;
      return {
        ...type,
        null: type.null && other.null,
        undefined: type.undefined && other.undefined,
      };
    },
  };
}

/** `parts` are the sides other than `null` and `undefined`. */
export function unionOf(
  parts: readonly Declared[],
  absence: Pick<Declared, 'null' | 'undefined'>,
): Declared {
  const shared = {
    null: absence.null || parts.some((part) => part.null),
    undefined: absence.undefined || parts.some((part) => part.undefined),
    partial: parts.some((part) => part.partial),
  };
  if (parts.length <= 1) return { ...(parts[0] ?? OTHER), ...shared };
  if (parts.every((part) => part.kind === 'literals')) {
    const values = parts.flatMap((part) => part.values);
    const nominal = parts.some((part) => part.nominal);
    return { ...shared, names: [], kind: 'literals', values, nominal };
  }
  if (parts.every((part) => part.kind === 'object')) {
    const variants = parts.flatMap((part) => part.variants ?? part);
    return { ...shared, names: [], kind: 'object', members: membersOfAny(parts), variants };
  }
  const has = (kind: Declared['kind']): boolean => parts.some((part) => part.kind === kind);
  // `string | Date` takes what GraphQL sends; `string | number` doesn't say which REST does.
  if (has('string')) return { ...shared, names: [], kind: has('number') ? 'any' : 'string' };
  const [{ kind }] = parts as [Declared];
  if ((kind === 'number' || kind === 'boolean') && parts.every((part) => part.kind === kind))
    return { ...shared, names: [], kind };
  const builtIn = parts.some((part) => part.kind === 'other' && part.builtIn) && !has('object');
  return { ...shared, names: [], kind: 'other', builtIn };
}

/** A key that tells the variants apart, such as `type`, has the literals of them all. */
function membersOfAny(
  variants: readonly Extract<Declared, { kind: 'object' }>[],
): Map<string, Member> {
  const keys = new Set(variants.flatMap(({ members }) => [...members.keys()]));
  return new Map(
    [...keys].map((key): [string, Member] => {
      const sides = variants.flatMap(({ members }) => members.get(key) ?? []);
      const resolve = (): Declared => {
        const types = sides.map((side) => side.resolve());
        return types.every(({ kind }) => kind === 'literals') ? unionOf(types, PLAIN) : types[0]!;
      };
      return [key, sides.length === 1 ? sides[0]! : { ...sides[0]!, resolve }];
    }),
  );
}
