import type { OperationKind } from '../../runtime/core/artifacts.js';
import { fail } from '../diagnostics/catalogue.js';
import { locate } from '../diagnostics/diagnostic.js';
import type { ClientField, ImperativeSelection, PointerSelection } from '../fields/types.js';
import type { VariableNode } from '../literals/ast.js';
import { printType, printVariables } from '../literals/print.js';
import { passVariable, unusedName } from '../literals/values.js';
import { nodeField } from '../schema/fetchable.js';
import { isSubtype } from '../schema/queries.js';
import type { ExposedField, Schema, SchemaField, SchemaType } from '../schema/types.js';
import { assignResponseKeys } from './aliases.js';
import { always, isConditional } from './guards.js';
import { selectKeys } from './keys.js';
import { Merger, type MergedSet } from './merge.js';
import { printSelectionSet, type UsedVariables } from './print.js';
import { StandIns, type OperationVariable } from './stand-ins.js';

export interface OperationPlan {
  readonly kind: OperationKind;
  readonly name: string;
  readonly root: MergedSet;
  readonly text: string;
  /** Those that its selections use. */
  readonly variables: readonly OperationVariable[];
  /** Those of them that only client-only fields use, and the text does not declare. */
  readonly unsent: readonly string[];
  readonly idVariable: string | undefined;
  readonly argumentVariables: ReadonlyMap<string, string> | undefined;
  readonly refetches: ReadonlyMap<string, OperationPlan>;
}

/** An operation whose selections are being gathered. */
class Draft {
  readonly merger: Merger;
  private readonly variables: VariableNode[];
  private root!: MergedSet;
  private idVariable: string | undefined;
  private argumentVariables: Map<string, string> | undefined;

  constructor(
    private readonly schema: Schema,
    private readonly owner: ClientField,
    private readonly standIns = new StandIns(owner.variables),
  ) {
    this.merger = new Merger(schema, owner, standIns);
    this.variables = [...owner.variables];
  }

  /** Starts at a root type, or else at `node(id:)`. Returns where selections on `type` go. */
  startAt(type: SchemaType, sharesId = false): MergedSet {
    const { merger, schema } = this;
    this.root = merger.newSet(type.root ? type : schema.roots.get('Query')!);
    if (type.root) return this.root;

    const node = nodeField(schema)!;
    const argument = node.args.find(({ name }) => name.value === 'id')!;
    const id = { ...argument, type: { ...argument.type, nonNull: true } };
    const isOwn = ({ name, type }: VariableNode): boolean =>
      name.value === 'id' && printType(type) === printType(id.type);
    this.idVariable = sharesId && this.variables.some(isOwn) ? 'id' : this.declare(id);
    const { set } = merger.addField(this.root, node, [passVariable('id', this.idVariable)]);
    return merger.narrow(set!, type)!;
  }

  /** Starts at the root field of an exposed field, and follows its path. */
  startAtExposed({ root, rootField, path }: ExposedField): MergedSet | undefined {
    const { merger } = this;
    const variables = new Map(rootField.args.map((arg) => [arg.name.value, this.declare(arg)]));
    const args = Array.from(variables, ([argument, variable]) => passVariable(argument, variable));
    this.argumentVariables = variables;
    this.root = merger.newSet(root);
    let { set } = merger.addField(this.root, rootField, args);
    for (const step of path) {
      set &&=
        step.kind === 'Link' ? merger.addField(set, step.field).set : merger.narrow(set, step.type);
    }
    return set;
  }

  private declare({ name, type, defaultValue }: SchemaField): string {
    const isTaken = (candidate: string): boolean =>
      this.variables.some((variable) => variable.name.value === candidate);
    const value = unusedName(name.value, isTaken);
    this.variables.push({ name: { ...name, value }, type, defaultValue });
    return value;
  }

  finish(name: string): OperationPlan {
    const { schema, merger, root, idVariable, argumentVariables } = this;
    const kind = root.type.root!;
    if (kind === 'Subscription') this.checkSubscription();
    const refetches = new Map(
      Array.from(merger.imperatives, ([key, selection]) => [key, this.refetch(name, selection)]),
    );
    selectKeys(schema, merger, root);
    assignResponseKeys(root);
    const used: UsedVariables = { sent: new Set(), unsent: new Set() };
    const body = printSelectionSet(root, used);
    const isSent = (variable: VariableNode): boolean => used.sent.has(variable.name.value);
    const variables = [...this.variables, ...this.standIns.all()].filter(
      (variable) => isSent(variable) || used.unsent.has(variable.name.value),
    );
    const unsent = [...used.unsent].filter((variable) => !used.sent.has(variable));
    const text = `${kind.toLowerCase()} ${name}${printVariables(variables.filter(isSent))} ${body}`;
    return { kind, name, root, text, variables, unsent, idVariable, argumentVariables, refetches };
  }

  private checkSubscription(): void {
    const { title, body } = this.owner;
    const place = locate(body.source, body.name.start, body.name.end);
    const sent = [...this.root.fields.values()].filter(({ field }) => !field.clientOnly);
    if (sent.length !== 1) fail('invalid-subscription', place, title, sent.length);
    if (isConditional(sent[0]!.guard, always)) fail('conditional-subscription', place, title);
  }

  /** Selects again all that this operation selects on the type, wherever it does. */
  private refetch(prefix: string, { type, name, exposed }: ImperativeSelection): OperationPlan {
    const draft = new Draft(this.schema, this.owner, this.standIns);
    const target = exposed ? draft.startAtExposed(exposed) : draft.startAt(type);
    for (const set of this.merger.sets) {
      const isOwnLookup = set === this.root && this.idVariable !== undefined;
      const applies = isSubtype(type, set.type) || isSubtype(set.type, type);
      if (target && applies && !isOwnLookup) draft.merger.copy(target, set);
    }
    return draft.finish(`${prefix}__${type.name}__${name.value.replace(/^__/, '')}`);
  }
}

function planField(schema: Schema, field: ClientField, sharesId: boolean): OperationPlan {
  const { parent, name, body } = field;
  const draft = new Draft(schema, field);
  draft.merger.merge(draft.startAt(parent, sharesId), body.selections);
  return draft.finish(parent.root ? name : `${parent.name}__${name}`);
}

/** An entrypoint on a record takes that record's id as `id`, which the field may declare too. */
export function planEntrypoint(schema: Schema, field: ClientField): OperationPlan {
  return planField(schema, field, true);
}

export function planLoadable(schema: Schema, field: ClientField): OperationPlan {
  return planField(schema, field, false);
}

export function planPointer(
  schema: Schema,
  owner: ClientField,
  { type, selections, field }: PointerSelection,
): OperationPlan {
  const draft = new Draft(schema, owner);
  draft.merger.merge(draft.startAt(type), selections);
  return draft.finish(`${owner.name}__${field.name}`);
}
