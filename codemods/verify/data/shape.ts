import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isCompositeType,
  isInterfaceType,
  isLeafType,
  isListType,
  isObjectType,
  parse,
  TypeNameMetaFieldDef,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLOutputType,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import type { PlannedRead } from '../../plan/types.js';
import type { MigrationSettings, ValueHint } from '../../project/settings/types.js';
import { fieldKey } from '../stage/server.js';

/** The keys that a REST object has in one place, and the schema fields that hold the same. */
export interface Shape {
  readonly id: number;
  readonly type: GraphQLCompositeType;
  readonly entries: Entry[];
}

export interface Entry {
  readonly keys: readonly string[];
  /** Empty for a key that the schema has no field for. */
  readonly path: readonly FieldStep[];
  /** The concrete type that alone has this key, in a union or interface position. */
  readonly only: string | null;
  /** Of the records that it holds; null for scalars. */
  readonly target: Shape | null;
  readonly connection: boolean;
  readonly spelling: ValueHint | null;
  readonly isDate: boolean;
  /** The code doesn't read it, but client fields tell one record from another by it. */
  readonly isKey?: boolean;
}

export interface FieldStep {
  readonly parent: string;
  readonly name: string;
  readonly key: string;
  readonly type: GraphQLOutputType;
}

export type AskedKeys = ReadonlyMap<number, ReadonlySet<string>>;

/** Keys that libraries try on any object, and paths, which `get` tries as one key first. */
const probes =
  /[.[]|^([_$@]|(then|toJSON|length|size|constructor|nodeType|prototype|asymmetricMatch|\d+)$)/;

/** Builds shapes from the plan, and widens them by what the legacy code turns out to read. */
export class Shapes {
  private readonly all: Shape[] = [];

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly settings: MigrationSettings,
    private readonly keys: ReadonlyMap<string, string | null>,
  ) {}

  create(type: GraphQLCompositeType, reads: readonly PlannedRead[]): Shape {
    const shape: Shape = { id: this.all.length, type, entries: [] };
    this.all.push(shape);
    for (const read of reads) shape.entries.push(this.entry(type, read));
    const key = this.keys.get(type.name) ?? 'id';
    const isRead = shape.entries.some(({ keys, path }) => keys[0] === key || path[0]?.name === key);
    if (!isRead && fieldsOf(type)[key]) {
      shape.entries.push({ ...this.entry(type, this.guess(type, key)), isKey: true });
    }
    return shape;
  }

  /**
   * Adds the keys that a render missed, so that a read which the analysis overlooked gets a value
   * and shows as a difference. Returns whether any was new.
   */
  widen(askedKeys: AskedKeys): boolean {
    let widened = false;
    for (const [id, keys] of askedKeys) {
      const shape = this.all[id];
      for (const key of keys) {
        if (!shape || probes.test(key) || shape.entries.some((x) => x.keys[0] === key)) continue;
        shape.entries.push(this.entry(shape.type, this.guess(shape.type, key)));
        widened = true;
      }
    }
    return widened;
  }

  private entry(type: GraphQLCompositeType, read: PlannedRead): Entry {
    const path = this.follow(type, read.fields);
    const last = path.at(-1);
    const named = last && getNamedType(last.type);
    const connection = read.shape === 'connection';
    const held = connection && isCompositeType(named) ? nodeType(named) : named;
    const parent = path[0]?.parent ?? type.name;
    return {
      keys: read.keys,
      path,
      only: parent === type.name ? null : parent,
      target: isCompositeType(held) ? this.create(held, read.reads) : null,
      connection,
      spelling: read.value ?? null,
      isDate: read.date ?? false,
    };
  }

  private follow(start: GraphQLCompositeType, fields: readonly string[]): FieldStep[] {
    const path: FieldStep[] = [];
    let type: unknown = start;
    for (const text of fields) {
      if (!isCompositeType(type)) return [];
      const { name, arguments: args } = parseField(text);
      if (name.value === TypeNameMetaFieldDef.name) {
        const step = { parent: type.name, name: name.value, key: name.value };
        return [...path, { ...step, type: TypeNameMetaFieldDef.type }];
      }
      const holder = this.holders(type).find((candidate) => fieldsOf(candidate)[name.value]);
      const field = holder && fieldsOf(holder)[name.value];
      if (!holder || !field) {
        type = this.schema.getType(name.value.replace(/^as/, ''));
        continue;
      }
      const key = fieldKey(field.name, args);
      path.push({ parent: holder.name, name: field.name, key, type: field.type });
      type = getNamedType(field.type);
    }
    return path;
  }

  private guess(type: GraphQLCompositeType, key: string): PlannedRead {
    const { fields: hints } = this.settings;
    const hint = hints.get(`${type.name}.${key}`) ?? hints.get(`*.${key}`);
    const named = this.holders(type)
      .flatMap((holder) => Object.keys(fieldsOf(holder)))
      .find((name) => letters(name) === letters(key));
    const fields = hint?.split(/\.(?![^(]*\))/) ?? (named ? [named] : []);
    const held = this.follow(type, fields).at(-1)?.type;
    const target = held && getNamedType(held);
    let shape: PlannedRead['shape'] = 'scalar';
    if (held && !isLeafType(target)) shape = isListType(getNullableType(held)) ? 'list' : 'record';
    if (shape === 'record' && isCompositeType(target) && nodeType(target)) shape = 'connection';
    return { keys: [key], fields, shape, reads: [] };
  }

  private holders(type: GraphQLCompositeType): readonly GraphQLCompositeType[] {
    return [type, ...(isAbstractType(type) ? this.schema.getPossibleTypes(type) : [])];
  }
}

/** Whether the key names the type of the record that holds it. */
export function isTypeKey({ path }: Entry): boolean {
  return path[0]?.name === TypeNameMetaFieldDef.name;
}

/** The paths below a shape that were never asked for, each as short as it can be. */
export function unreachedIn({ id, entries }: Shape, path: string, asked: AskedKeys): string[] {
  return entries.flatMap(({ keys, target, isKey }) => {
    if (isKey) return [];
    const inner = [path, ...keys].join('.');
    if (!asked.get(id)?.has(keys[0] ?? '')) return inner;
    return target ? unreachedIn(target, inner, asked) : [];
  });
}

/** A name without its case and separators, so that `very-high` and `VERY_HIGH` meet. */
export function letters(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}

function fieldsOf(type: unknown): Record<string, GraphQLField<unknown, unknown>> {
  return isObjectType(type) || isInterfaceType(type) ? type.getFields() : Object.create(null);
}

function nodeType(connection: GraphQLCompositeType): GraphQLCompositeType | undefined {
  const { nodes, edges } = fieldsOf(connection);
  const field = nodes ?? fieldsOf(edges && getNamedType(edges.type))['node'];
  const type = field && getNamedType(field.type);
  return isCompositeType(type) ? type : undefined;
}

function parseField(text: string): FieldNode {
  const [operation] = parse(`{ ${text} }`).definitions;
  return (operation as OperationDefinitionNode).selectionSet.selections[0] as FieldNode;
}
