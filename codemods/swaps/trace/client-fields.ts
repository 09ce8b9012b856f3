/** Follows a REST object into the components that have migrated, as the mapping reads it. */
import { getNamedType, isCompositeType } from 'graphql';
import type { SelectionNode } from '../../../compiler/literals/ast.js';
import type { Candidates } from '../../binding/candidates.js';
import type { Entry, MappingModule } from '../../binding/mapping-module.js';
import { clientFieldOn } from '../../binding/outline.js';
import { connectionOf, fieldsOf, isList, type RecordType } from '../../binding/schema.js';
import { coordinateOf, literalIn, type ClientField } from '../../components/literals.js';
import { callBack } from '../../sources/values/calls.js';
import type { Cell } from '../../sources/values/cells.js';
import { render } from '../../sources/values/elements.js';
import { evaluate } from '../../sources/values/expressions.js';
import { ANY, fieldOf, get, isData, listOf, objectOf } from '../../sources/values/keys.js';
import type { Call, Value } from '../../sources/values/types.js';
import { attributeValue, child, children, keyOf, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { Log } from './log.js';

/** The key under which a client field's `data` has the object that it was read from. */
export const LEGACY = 'legacy()';

/** What the models of one run share. */
export interface Tracing {
  readonly mapping: MappingModule;
  readonly candidates: Candidates;
  readonly log: Log;
}

type Entries = Entry['fields'];

const isHolder = ({ kind }: Value): boolean => kind === 'holder';

/** The reads that one call or element of the migration library makes. */
export class FieldReader {
  readonly mapping: MappingModule;
  readonly log: Log;
  readonly candidates: Candidates;
  readonly #world: Call['from']['world'];
  readonly #open: ClientField[] = [];

  constructor(
    readonly call: Call,
    { mapping, log, candidates }: Tracing,
  ) {
    this.mapping = mapping;
    this.log = log;
    this.candidates = candidates;
    this.#world = call.from.world;
  }

  /** `<IsographMigrationRenderer />` */
  render(props: Cell): void {
    const world = this.#world;
    const field = this.#valueAt(
      attributeValue(this.call.site, 'field'),
      get(world, props, 'legacyData'),
    );
    const own = objectOf(world, { legacyData: undefined, runtimeProps: undefined }, props);
    callBack(field, this.call, [world.union(get(world, props, 'runtimeProps'), own)]);
  }

  /** `useMigrationField(field, { legacyData })` */
  read(): Cell {
    const { args, site } = this.call;
    return this.#eachAt(children(site, 'arguments')[0], get(this.#world, args[1], 'legacyData'));
  }

  /** `withLegacyData(View, context, { post: field })` */
  adapt(): Cell {
    const world = this.#world;
    const [view = world.cell()] = this.call.args;
    const table = children(this.call.site, 'arguments')[2];
    const give = (props: Cell | undefined, call: Call): Cell => {
      const adapted = world.holder();
      adapted.spreads.take(props);
      for (const property of table ? children(unwrap(table), 'properties') : []) {
        const prop = keyOf(property.node) ?? ANY;
        const value = this.#eachAt(child(property, 'value'), get(world, props, prop));
        fieldOf(world, adapted, prop).take(value);
        adapted.overrides.add(prop);
      }
      return render({ kind: 'element', tag: view, props: adapted }, call);
    };
    const adapter = world.fn((call) => give(call.args[0], call));
    // `connect` hands its props to the view itself.
    view.each((value) => {
      const component = value.kind === 'closure' && world.index.componentAt(value.path.node);
      if (!component || component.wrappers.every(({ kind }) => kind !== 'connect')) return;
      adapter.add(value);
      give(world.cell().take(world.propsOf(component)), this.call);
    });
    return adapter;
  }

  /** `legacyRecordOf(record)` */
  handBack(): Cell {
    const world = this.#world;
    const [given] = this.call.args;
    const behind = (cell: Cell | undefined): Cell => get(world, world.only(cell, isHolder), LEGACY);
    const result = world.union(behind(given), world.only(given, isData));
    given?.each((value) => {
      if (value.kind !== 'holder' || !value.list) return;
      result.take(listOf(world, behind(get(world, world.of(value), ANY))));
    });
    return result;
  }

  /** A field takes a record or a list of them, and only its readers show which. */
  #eachAt(reference: Path | null | undefined, legacy: Cell): Cell {
    const world = this.#world;
    const field = this.#fieldAt(reference);
    const component = field && world.index.componentOfField(`${field.type}.${field.name}`);
    const prop = component?.migration?.records.find((each) => each.field === field)?.prop;
    if (!component || !prop || !this.candidates.prop(component, prop)?.list)
      return this.#valueAt(reference, legacy);
    return listOf(world, this.#valueAt(reference, get(world, legacy, ANY)));
  }

  #fieldAt(reference: Path | null | undefined): ClientField | undefined {
    const literal = literalIn(reference ?? null);
    return literal ? this.#world.index.clientFields.get(coordinateOf(literal)) : undefined;
  }

  #valueAt(reference: Path | null | undefined, legacy: Cell): Cell {
    const field = this.#fieldAt(reference);
    return field && !this.mapping.isHandWritten ? this.#value(field, legacy) : this.#lose(legacy);
  }

  #value(field: ClientField, legacy: Cell, entries?: Entries): Cell {
    const world = this.#world;
    const type = world.index.graph.project.schema.getType(field.type);
    if (!isCompositeType(type) || !field.resolver || this.#open.includes(field))
      return this.#lose(legacy);
    this.#open.push(field);
    const data = this.#select(legacy, type, field.literal.selections, entries);
    this.#open.pop();
    const param = objectOf(world, { data });
    const resolver = evaluate(world.top, field.resolver);
    return field.isComponent
      ? world.fn((call) => callBack(resolver, call, [param, ...call.args]))
      : callBack(resolver, this.call, [param]);
  }

  #select(
    legacy: Cell,
    type: RecordType,
    selections: readonly SelectionNode[],
    entries?: Entries,
  ): Cell {
    const fields = selections.map((selection) => [
      (selection.alias ?? selection.name).value,
      this.#selection(legacy, type, selection, entries),
    ]);
    return objectOf(this.#world, { ...Object.fromEntries(fields), [LEGACY]: legacy });
  }

  #selection(legacy: Cell, type: RecordType, selection: SelectionNode, entries: Entries): Cell {
    const world = this.#world;
    const {
      alias,
      name: { value: name },
      selections = [],
    } = selection;
    const client = clientFieldOn(world.index, type, name);
    if (client) return this.#value(client, legacy, entries);
    const field = fieldsOf(type)[name];
    const refined = !field && world.index.graph.project.schema.getType(name.replace(/^as/, ''));
    if (isCompositeType(refined)) return this.#select(legacy, refined, selections, entries);
    if (!field) return world.cell();

    const { mapping } = this;
    const entry =
      entries?.[name] ?? mapping.entry(type.name, mapping.nameUsed(type.name, name, alias?.value));
    if (entry.custom) return this.#lose(legacy);
    const target = getNamedType(field.type);
    if (entry.connection && isCompositeType(target))
      return this.#connection(legacy, target, selections, entry);
    const value = this.#follow(legacy, entry.from);
    if (!isCompositeType(target)) return value;
    return isList(field.type)
      ? listOf(world, this.#select(get(world, value, ANY), target, selections, entry.fields))
      : this.#select(value, target, selections, entry.fields);
  }

  /** The array serves all of a connection but the fields that have entries of their own. */
  #connection(
    owner: Cell,
    type: RecordType,
    selections: readonly SelectionNode[],
    entry: Entry,
  ): Cell {
    const world = this.#world;
    const nodes = (inner: readonly SelectionNode[] = []): Cell =>
      this.#select(
        get(world, this.#follow(owner, entry.from), ANY),
        connectionOf(type)?.node ?? type,
        inner,
      );
    const valueOf = (selection: SelectionNode): Cell => {
      const { name, selections: inner } = selection;
      if (name.value === 'nodes') return listOf(world, nodes(inner));
      if (name.value === 'edges') {
        const node = nodes(inner?.find((each) => each.name.value === 'node')?.selections);
        return listOf(world, objectOf(world, { node }));
      }
      return entry.fields?.[name.value]
        ? this.#selection(owner, type, selection, entry.fields)
        : get(world, this.#follow(owner, entry.from), 'length');
    };
    const fields = selections.map((each) => [(each.alias ?? each.name).value, valueOf(each)]);
    return objectOf(world, Object.fromEntries(fields));
  }

  #follow(legacy: Cell, from: string): Cell {
    return (from === '.' ? [] : from.split('.')).reduce((holder, key) => {
      const value = get(this.#world, holder, key);
      this.log.read(this.call.site, value);
      return value;
    }, legacy);
  }

  #lose(legacy: Cell): Cell {
    this.log.escape(this.call, legacy, 'passed');
    return this.#world.cell();
  }
}
