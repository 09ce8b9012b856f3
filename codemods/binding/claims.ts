import { getNamedType, isCompositeType, type GraphQLSchema } from 'graphql';
import type { SelectionNode } from '../../compiler/literals/ast.js';
import type { ComponentIndex } from '../components/index.js';
import type { ClientField } from '../components/literals.js';
import type { Report } from '../plan/reasons.js';
import { coordinateOfStep } from './fields.js';
import type { Entry, MappingModule } from './mapping-module.js';
import { fieldsOf, type RecordType } from './schema.js';
import type { Read } from './types.js';

export type Claimed = Pick<Read, 'keys' | 'steps' | 'connection' | 'value' | 'path'>;

/** The mapping entry that a read needs for its first field. */
export function entryFor({ keys, steps, connection, value }: Claimed): Entry {
  const last: Entry = {
    from: keys.join('.'),
    ...(connection && { connection: 'whole' }),
    ...(value.spellings && { enum: value.spellings }),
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

function describe({ from, fields, connection, custom }: Entry): string {
  if (custom) return 'a hand-written entry';
  const inner = Object.values(fields ?? {})[0];
  return from === '.' && inner ? describe(inner) : `${connection ? 'the array ' : ''}\`${from}\``;
}

/** Calls `visit` for each server field that a client field selects. */
export function visitServerFields(
  schema: GraphQLSchema,
  field: ClientField,
  visit: (type: RecordType, selection: SelectionNode, parent: string | null) => void,
): void {
  const walk = (
    type: unknown,
    selections: readonly SelectionNode[],
    parent: string | null,
  ): void => {
    if (!isCompositeType(type)) return;
    for (const selection of selections) {
      const name = selection.name.value;
      const server = fieldsOf(type)[name];
      if (server) visit(type, selection, parent);
      const target = server ? getNamedType(server.type) : schema.getType(name.replace(/^as/, ''));
      walk(target, selection.selections ?? [], `${type.name}.${name}`);
    }
  };
  walk(schema.getType(field.type), field.literal.selections, null);
}

/** The one way in which each field is read from REST, across all that has migrated or is about to. */
export class Claims {
  readonly #entries = new Map<string, Entry>();

  constructor(
    index: ComponentIndex,
    readonly mapping: MappingModule,
  ) {
    // What existing literals select relies on the mapping as it stands, its defaults included.
    for (const field of mapping.file ? index.clientFields.values() : []) {
      visitServerFields(index.graph.project.schema, field, (type, { name }, parent) => {
        const [parentType, parentField] = parent?.split('.') ?? [];
        if (parent && mapping.entry(parentType!, parentField!).fields?.[name.value]) return;
        this.#entries.set(`${type.name}.${name.value}`, mapping.entry(type.name, name.value));
      });
    }
  }

  /** Takes all of a component's reads, or none of them. */
  claim(reads: readonly Claimed[], report: Report): boolean {
    const taken = new Map<string, Entry>();
    let agreed = true;
    for (const read of reads) {
      const [step] = read.steps;
      const coordinate = coordinateOfStep(step!);
      const wanted = entryFor(read);
      const old =
        taken.get(coordinate) ??
        this.#entries.get(coordinate) ??
        this.mapping.declared(step!.parent.name, step!.field.name);
      const merged = old ? mergeEntries(old, wanted) : wanted;
      if (merged) taken.set(coordinate, merged);
      else report(read.path, 'mapping-conflict', coordinate, describe(wanted), describe(old!));
      agreed &&= merged !== null;
    }
    if (agreed) for (const [coordinate, entry] of taken) this.#entries.set(coordinate, entry);
    return agreed;
  }
}
