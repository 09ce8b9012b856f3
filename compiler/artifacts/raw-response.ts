import { always, isConditional, type Guard } from '../operations/guards.js';
import type { MergedField, MergedSet } from '../operations/merge.js';
import { isAbstract, isSubtype, namedType } from '../schema/queries.js';
import type { SchemaType } from '../schema/types.js';
import type { Target } from './context.js';
import { leafType, nameUnion, objectType, wrapType } from './schema-values.js';

/** The sets at one place whose fields a record of `type` gets. */
function setsFor(type: SchemaType, sets: Iterable<MergedSet>): MergedSet[] {
  return [...sets]
    .filter((set) => isSubtype(type, set.type))
    .flatMap((set) => [set, ...setsFor(type, set.refinements.values())]);
}

/** Past this, a type is left open: unions within unions multiply. */
const maxLength = 200_000;

class RawTypes {
  private length = 0;

  constructor(private readonly target: Target) {}

  /** `sets` are all that select at one key of the response, which is there under `guard`. */
  place(sets: readonly MergedSet[], guard: Guard, indent: string): string {
    if (this.length > maxLength) return 'Readonly<Record<string, unknown>>';
    if (sets.length === 1 && !isAbstract(sets[0]!.type))
      return this.object(sets[0]!, guard, indent);
    const { type } = sets.find((set) => !isAbstract(set.type)) ?? sets[0]!;
    const required = sets.some((set) => isAbstract(set.type));
    const shapes = new Map<string, { names: string[]; sets: MergedSet[] }>();
    const numbers = new Map<MergedSet, number>();
    for (const member of type.possibleTypes) {
      const own = setsFor(member, sets).filter((set) => set.fields.size > 0);
      for (const set of own) if (!numbers.has(set)) numbers.set(set, numbers.size);
      const id = own.map((set) => numbers.get(set)).join();
      if (!shapes.has(id)) shapes.set(id, { names: [], sets: own });
      shapes.get(id)!.names.push(member.name);
    }
    const members = Array.from(shapes.values(), ({ names, sets: own }) => {
      const typename = `readonly __typename${required ? '' : '?'}: ${nameUnion(names)};`;
      return objectType([typename, ...this.members(own, guard, `${indent}  `)], indent);
    });
    return members.join(' | ') || 'never';
  }

  /** The usual place, which has one type and so no two fields with one key. */
  private object({ type, fields }: MergedSet, guard: Guard, indent: string): string {
    const members = [`readonly __typename?: '${type.name}';`];
    fields.forEach((field) => members.push(this.member([field], guard, `${indent}  `)));
    return objectType(members, indent);
  }

  private members(sets: readonly MergedSet[], guard: Guard, indent: string): string[] {
    const byKey = new Map<string, MergedField[]>();
    for (const set of sets) {
      for (const field of set.fields.values()) {
        byKey.set(field.responseKey, [...(byKey.get(field.responseKey) ?? []), field]);
      }
    }
    return Array.from(byKey.values(), (fields) => this.member(fields, guard, indent));
  }

  private member(fields: readonly MergedField[], parent: Guard, indent: string): string {
    const {
      field: { type, clientOnly },
      responseKey: key,
      set,
    } = fields[0]!;
    const guard = fields.length === 1 ? fields[0]!.guard : fields.flatMap((field) => field.guard);
    const isRequired = type.nonNull && !clientOnly && !isConditional(guard, parent);
    const value = set
      ? this.place(
          fields.map((field) => field.set!),
          guard,
          indent,
        )
      : leafType(this.target, namedType(this.target.schema, type)!);
    this.length += key.length + indent.length + 20;
    return `readonly ${key}${isRequired ? '' : '?'}: ${wrapType(type, value)};`;
  }
}

/** The type of a response's `data`, as `writeData` and optimistic responses take it. */
export function rawResponseType(target: Target, root: MergedSet): string {
  return new RawTypes(target).place([root], always, '');
}
