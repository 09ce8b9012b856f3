import { getNamedType, isCompositeType, type GraphQLSchema } from 'graphql';
import type { SelectionNode } from '../../compiler/literals/ast.js';
import type { ComponentIndex } from '../components/index.js';
import type { ClientField } from '../components/literals.js';
import type { Path } from '../syntax/source.js';
import { entryName, type Entry, type MappingModule } from './mapping-module.js';
import { fieldsOf, type RecordType } from './schema.js';
import { isTypeRead, type Read } from './types.js';

export type Claimed = Pick<Read, 'keys' | 'steps' | 'connection' | 'value' | 'path' | 'alias'>;

/** The mapping entry that a read needs for its first field. */
export function entryFor({ keys, steps, connection, value }: Claimed): Entry {
  const last: Entry = {
    from: keys.join('.'),
    ...(connection && { connection: 'whole' }),
    ...(value.spellings && { enum: value.spellings }),
    ...(isTypeRead({ steps, value }) && { otherwise: 'any' }),
  };
  return steps
    .slice(1)
    .reduceRight<Entry>(
      (inner, { field }) => ({ from: '.', fields: { [field.name]: inner } }),
      last,
    );
}

/** One entry that serves both; null when they disagree. */
export function mergeEntries(old: Entry, added: Entry): Entry | null {
  // REST often has a count beside the array, and a connection's own entries can read that.
  const [array, count] = old.connection ? [old, added] : [added, old];
  if (
    !old.custom &&
    array.connection &&
    count.from === '.' &&
    Object.keys(count.fields ?? {}).join() === 'totalCount'
  ) {
    const merged = mergeEntries({ from: '.', fields: array.fields ?? {} }, count);
    return merged && { ...array, fields: merged.fields! };
  }
  if (old.custom || old.from !== added.from || old.connection !== added.connection) return null;
  // Each component may know other types of a union.
  if (added.otherwise) {
    const spellings = { ...added.enum, ...old.enum };
    const agrees = Object.entries(added.enum!).every(([name, value]) => spellings[name] === value);
    return agrees ? { ...added, enum: spellings } : null;
  }
  if (
    old.enum &&
    added.enum &&
    Object.entries(old.enum).some(([name, value]) => added.enum![name] !== value)
  )
    return null;
  if (old.fields && !added.fields && !old.connection) return null;
  const fields = { ...old.fields };
  for (const [name, inner] of Object.entries(added.fields ?? {})) {
    const merged = Object.hasOwn(fields, name) ? mergeEntries(fields[name]!, inner) : inner;
    if (!merged) return null;
    fields[name] = merged;
  }
  return { ...added, ...old, ...(added.fields && { fields }) };
}

interface Visited {
  readonly type: RecordType;
  readonly selection: SelectionNode;
}

/** Calls `visit` for each server field that a client field selects. */
export function visitServerFields(
  schema: GraphQLSchema,
  field: ClientField,
  visit: (type: RecordType, selection: SelectionNode, parent: Visited | null) => void,
): void {
  const walk = (
    type: unknown,
    selections: readonly SelectionNode[],
    parent: Visited | null,
  ): void => {
    if (!isCompositeType(type)) return;
    for (const selection of selections) {
      const name = selection.name.value;
      const server = fieldsOf(type)[name];
      if (server || name === '__typename') visit(type, selection, parent);
      const target = server ? getNamedType(server.type) : schema.getType(name.replace(/^as/, ''));
      walk(target, selection.selections ?? [], { type, selection });
    }
  };
  walk(schema.getType(field.type), field.literal.selections, null);
}

/** Two reads of one field that no single entry of the mapping can serve. */
export interface Conflict {
  readonly at: Path;
  readonly coordinate: string;
  readonly wanted: Entry;
  readonly other: Entry;
}

/** The one way in which each field is read from REST, across all that has migrated or is about to. */
export class Claims {
  constructor(
    readonly mapping: MappingModule,
    /** By `Type.field`. */
    readonly entries: Map<string, Entry>,
  ) {}

  /** Takes all of a component's reads or, if any of them conflicts, none. */
  claim(reads: readonly Claimed[]): Conflict[] {
    const taken = new Map<string, Entry>();
    const conflicts: Conflict[] = [];
    for (const read of reads) {
      const [step] = read.steps;
      const name = entryName(step!.field.name, read.alias);
      const coordinate = `${step!.parent.name}.${name}`;
      const wanted = entryFor(read);
      const other =
        taken.get(coordinate) ??
        this.entries.get(coordinate) ??
        this.mapping.declared(step!.parent.name, name);
      const merged = other ? mergeEntries(other, wanted) : wanted;
      if (merged) taken.set(coordinate, merged);
      else conflicts.push({ at: read.path, coordinate, wanted, other: other! });
    }
    if (conflicts.length === 0)
      for (const [coordinate, entry] of taken) this.entries.set(coordinate, entry);
    return conflicts;
  }
}

/** What existing literals select relies on the mapping as it stands, its defaults included. */
export function claimsOfLiterals(index: ComponentIndex, mapping: MappingModule): Claims {
  const entries = new Map<string, Entry>();
  const nameOf = ({ type, selection }: Visited): string =>
    mapping.nameUsed(type.name, selection.name.value, selection.alias?.value);
  for (const field of mapping.file ? index.clientFields.values() : []) {
    visitServerFields(index.graph.project.schema, field, (type, selection, parent) => {
      const outer = parent && mapping.entry(parent.type.name, nameOf(parent));
      if (outer?.fields?.[selection.name.value]) return;
      if (selection.name.value === '__typename') return;
      const name = nameOf({ type, selection });
      entries.set(`${type.name}.${name}`, mapping.entry(type.name, name));
    });
  }
  return new Claims(mapping, entries);
}
