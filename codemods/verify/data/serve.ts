import {
  getNamedType,
  isAbstractType,
  isNonNullType,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import type { MigrationSettings } from '../../project/settings/types.js';
import type { ServerRecord } from '../stage/types.js';
import { setPath } from './generate.js';
import type { Entry, FieldStep, Shape } from './shape.js';
import { concreteNames, nameFor, spellingOf, toGraphQL } from './spelling.js';

/** Works out what a GraphQL server would hold, given what REST sent. */
export class ServerRecords {
  readonly known: Map<object, { server: ServerRecord; shape: number }> = new Map();

  /**
   * For the fields and types named in `settled`, the two sources are made to agree: the REST objects
   * get GraphQL's values, and no page size cuts a list.
   */
  constructor(
    private readonly schema: GraphQLSchema,
    private readonly settings: MigrationSettings,
    private readonly settled: ReadonlySet<string>,
  ) {}

  /** Takes a record, a list of them or nothing, and returns the server's version. */
  add(rest: unknown, shape: Shape): unknown {
    if (Array.isArray(rest)) return rest.map((item) => this.add(item, shape));
    if (typeof rest !== 'object' || rest === null) return null;
    const present = shape.entries.filter((entry) => getPath(rest, entry.keys) !== undefined);
    const only = present.find((entry) => entry.only !== null)?.only;
    const server: ServerRecord = { __typename: only ?? this.otherType(shape.type, shape.entries) };
    this.known.set(rest, { server, shape: shape.id });
    for (const entry of shape.entries) this.addEntry(server, rest, entry);
    return server;
  }

  private addEntry(server: ServerRecord, rest: object, entry: Entry): void {
    const last = entry.path.at(-1);
    if (last === undefined) return;
    const sent = getPath(rest, entry.keys);
    const settled = entry.path.some(
      (step) =>
        this.settled.has(`${step.parent}.${step.name}`) ||
        this.settled.has(getNamedType(step.type).name),
    );
    let value = entry.target
      ? this.add(sent, entry.target)
      : toGraphQL(sent, last, spellingOf(entry, last, this.settings));
    if (settled && (!entry.target || sent === undefined)) setPath(rest, entry.keys, value);
    if (entry.connection && value !== null) value = { __items: value, __whole: settled };
    if (last.name === '__typename') {
      const names = concreteNames(this.schema, last.parent);
      value = nameFor(sent, names, spellingOf(entry, last, this.settings));
      if (value === undefined) return;
    }
    this.put(server, entry.path, value);
  }

  private put(record: ServerRecord, [step, ...rest]: readonly FieldStep[], value: unknown): void {
    if (step === undefined) return;
    const held = Object.hasOwn(record, step.key) ? record[step.key] : undefined;
    if (value === null && rest.every(({ type }) => isNonNullType(type))) {
      // A field that can't be null is left to the server's filler: the sample just lacks it.
      if (held === undefined && !isNonNullType(step.type)) record[step.key] = null;
    } else if (rest.length > 0) {
      const link = held ?? { __typename: this.otherType(getNamedType(step.type), []) };
      this.put((record[step.key] = link as ServerRecord), rest, value);
    } else {
      record[step.key] = isRecord(held) && isRecord(value) ? Object.assign(value, held) : value;
    }
  }

  /** A concrete type that none of the entries is special to, if there is one. */
  private otherType(type: GraphQLNamedType, entries: readonly Entry[]): string | undefined {
    if (!isAbstractType(type)) return type.name;
    const names = this.schema.getPossibleTypes(type).map(({ name }) => name);
    return names.find((name) => entries.every(({ only }) => only !== name)) ?? names[0];
  }
}

function getPath(value: unknown, keys: readonly string[]): unknown {
  return keys.reduce(
    (held, key) => (isRecord(held) && Object.hasOwn(held, key) ? held[key] : undefined),
    value,
  );
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
