import { fail } from '../diagnostics/catalogue.js';
import { locate } from '../diagnostics/diagnostic.js';
import type { Parameter } from '../fields/arguments.js';
import { allVariables, CALL, withoutCall } from '../fields/calls.js';
import { conditionType } from '../fields/conditions.js';
import type { ClientField, ImperativeSelection, Selection } from '../fields/types.js';
import { limits } from '../limits.js';
import type { ArgumentNode, NameNode, ValueNode, VariableNode } from '../literals/ast.js';
import { printArguments } from '../literals/print.js';
import {
  isSet,
  substitute,
  substituteValue,
  unsetValue,
  type Bindings,
} from '../literals/values.js';
import { isComposite, isSubtype, namedType, overlap } from '../schema/queries.js';
import type { Schema, SchemaField, SchemaType } from '../schema/types.js';
import { always, openWay, restrict, widen, type Guard, type Way } from './guards.js';
import { mayBeWronglyNull } from './nulls.js';
import type { StandIns } from './stand-ins.js';

/** All that a query selects at one place. */
export interface MergedSet {
  readonly type: SchemaType;
  readonly depth: number;
  /** By name and arguments. */
  readonly fields: Map<string, MergedField>;
  readonly refinements: Map<SchemaType, MergedSet>;
  /** The client fields that are merged in, with their arguments and conditions. This keeps diamonds linear. */
  readonly included: Map<ClientField, Set<string>>;
}

export interface MergedField {
  readonly field: SchemaField;
  readonly args: readonly ArgumentNode[];
  readonly set: MergedSet | undefined;
  guard: Guard;
  /** Given once the whole query is known. */
  responseKey: string;
}

const unbound: Bindings = new Map();
const noCall: Bindings = new Map([[CALL, unsetValue]]);

/** Builds the selections of one operation. Throws a DiagnosticError if it passes a limit. */
export class Merger {
  readonly sets: MergedSet[] = [];
  /** The `__refetch` and exposed fields that were met, by `Type.field`. */
  readonly imperatives = new Map<string, ImperativeSelection>();
  private work = 0;
  private nesting = 0;

  constructor(
    private readonly schema: Schema,
    /** The field that the operation is for, whose variables it declares. */
    private readonly owner: ClientField,
    private readonly standIns: StandIns,
  ) {}

  newSet(type: SchemaType, depth = 0): MergedSet {
    if (depth > limits.queryDepth) this.refuse(`links more than ${limits.queryDepth} levels deep`);
    const set = { type, depth, fields: new Map(), refinements: new Map(), included: new Map() };
    this.sets.push(set);
    return set;
  }

  merge(
    set: MergedSet,
    selections: readonly Selection[],
    from = this.owner,
    bindings = from.parent.root === 'Mutation' ? noCall : unbound,
    outer = openWay,
  ): void {
    if (++this.nesting > limits.clientFieldDepth) {
      this.refuse(`selections nested more than ${limits.clientFieldDepth} levels deep`);
    }
    for (const selection of selections) {
      this.count();
      const way = selection.conditions ? this.wayTo(selection, from, bindings, outer) : outer;
      if (!way) continue;
      const args = substitute(selection.args, bindings);
      switch (selection.kind) {
        case 'Scalar':
        case 'Linked': {
          const { set: inner } = this.addField(set, selection.field, args, way);
          if (args !== selection.args) this.checkArguments(from, selection, args);
          if (selection.kind === 'Linked') {
            this.merge(inner!, selection.selections, from, bindings, way);
          }
          break;
        }
        case 'Refinement': {
          const inner = this.narrow(set, selection.type);
          if (inner) this.merge(inner, selection.selections, from, bindings, way);
          break;
        }
        case 'Loadable':
          if (!selection.lazy.data) this.include(set, selection.field, args, way);
          break;
        case 'ClientField':
        case 'Pointer':
          this.include(set, selection.field, args, way);
          break;
        case 'Imperative':
          this.imperatives.set(refetchKey(selection), selection);
          for (const [name] of selection.exposed?.fieldMap ?? []) {
            this.addField(set, selection.type.fields.get(name)!, [], way);
          }
          break;
        case 'List':
        case 'Typename':
        case 'Link':
          break;
      }
    }
    this.nesting--;
  }

  addField(
    set: MergedSet,
    declared: SchemaField,
    args: readonly ArgumentNode[] = [],
    way = openWay,
  ): MergedField {
    const name = declared.name.value;
    const key = name + this.printArguments(args);
    let merged = set.fields.get(key);
    if (!merged) {
      // A selection on an interface may land on an implementation, whose field is narrower.
      const field = set.type.fields.get(name) ?? declared;
      const type = namedType(this.schema, field.type)!;
      const inner = isComposite(type) ? this.newSet(type, set.depth + 1) : undefined;
      const guard = way === openWay ? always : [way];
      set.fields.set(key, (merged = { field, args, set: inner, guard, responseKey: name }));
    } else if (merged.guard !== always) {
      this.count(merged.guard.length);
      merged.guard = widen(merged.guard, way);
    }
    return merged;
  }

  /** Where selections on `type` go. Undefined if no record here can be of that type. */
  narrow(set: MergedSet, type: SchemaType): MergedSet | undefined {
    if (isSubtype(set.type, type)) return set;
    let inner = set.refinements.get(type);
    if (!inner && overlap(set.type, type).length > 0) {
      set.refinements.set(type, (inner = this.newSet(type, set.depth + 1)));
    }
    return inner;
  }

  /** Adds what `source` selects to `set`, for the records that both can hold. */
  copy(set: MergedSet, source: MergedSet): void {
    const target = this.narrow(set, source.type);
    if (!target) return;
    for (const { field, args, set: inner, guard } of source.fields.values()) {
      this.count();
      const [copied] = guard.map((way) => this.addField(target, field, args, way));
      if (inner) this.copy(copied!.set!, inner);
    }
    for (const refinement of source.refinements.values()) this.copy(target, refinement);
  }

  /** Undefined if the selection's conditions can never hold here. */
  private wayTo(
    { conditions = [] }: Selection,
    from: ClientField,
    bindings: Bindings,
    outer: Way,
  ): Way | undefined {
    let way: Way | undefined = outer;
    for (const { name, value: written, is } of conditions) {
      const value = substituteValue(written, bindings);
      const place = { type: conditionType, defaultValue: undefined };
      this.checkNull(from, `@${name.value}`, { ...name, value: 'if' }, value, place);
      if (value.kind === 'Boolean' && value.value !== is) return undefined;
      if (value.kind === 'Variable') way &&= restrict(way, { variable: value.name, is });
    }
    return way;
  }

  private include(
    set: MergedSet,
    field: ClientField,
    args: readonly ArgumentNode[],
    way: Way,
  ): void {
    const key = this.printArguments(args) + (way === openWay ? '' : JSON.stringify(way));
    const seen = set.included.get(field) ?? new Set();
    if (seen.has(key)) return;
    set.included.set(field, seen.add(key));
    const valueOf = (variable: VariableNode): [string, ValueNode] => {
      const name = variable.name.value;
      const given = args.find((argument) => argument.name.value === name && isSet(argument));
      return [
        name,
        given ? this.standIns.pass(given.value, variable) : (variable.defaultValue ?? unsetValue),
      ];
    };
    const variables = allVariables(field);
    const bindings = variables.length > 0 ? new Map(variables.map(valueOf)) : unbound;
    this.merge(set, field.body.selections, field, bindings, way);
  }

  private checkArguments(
    from: ClientField,
    { name, field }: Selection & { field: SchemaField },
    args: readonly ArgumentNode[],
  ): void {
    for (const argument of withoutCall(args)) {
      const place = field.args.find((input) => input.name.value === argument.name.value)!;
      this.checkNull(from, name.value, argument.name, argument.value, place);
    }
  }

  private checkNull(
    from: ClientField,
    taker: string,
    argument: NameNode,
    value: ValueNode,
    parameter: Pick<Parameter, 'type' | 'defaultValue'>,
  ): void {
    if (!mayBeWronglyNull(this.schema, this.standIns, value, parameter)) return;
    const place = locate(from.body.source, argument.start, argument.end);
    fail('null-reaches-argument', place, taker, argument.value, this.owner.title);
  }

  private printArguments(args: readonly ArgumentNode[]): string {
    if (args.length === 0) return '';
    const printed = printArguments(args, true);
    if (printed.length > limits.argumentCharacters) {
      this.refuse(`arguments of more than ${limits.argumentCharacters} characters`);
    }
    // Long arguments count as many selections, so that the two limits don't multiply.
    this.count(printed.length >> 7);
    return printed;
  }

  private count(amount = 1): void {
    this.work += amount;
    if (this.work <= limits.querySelections) return;
    this.refuse(`more than ${limits.querySelections} selections, with all that it includes`);
  }

  private refuse(what: string): never {
    const { source, name } = this.owner.body;
    fail('query-too-large', locate(source, name.start, name.end), this.owner.title, what);
  }
}

export function refetchKey({ type, name }: ImperativeSelection): string {
  return `${type.name}.${name.value}`;
}
