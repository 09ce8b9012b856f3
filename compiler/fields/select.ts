import type { SelectionNode } from '../literals/ast.js';
import { whyUnfetchable } from '../schema/fetchable.js';
import { isAbstract, isComposite, namedType } from '../schema/queries.js';
import type { Schema, SchemaField, SchemaType } from '../schema/types.js';
import { ArgumentChecker } from './arguments.js';
import { withCall } from './calls.js';
import { isCondition, readConditions } from './conditions.js';
import type { Declaration } from './declare.js';
import { readDirective, type Directive } from './directives.js';
import { listParameters, listShape } from './lists.js';
import { makeLoadable } from './loadable.js';
import { lookUp, selectableNames, type Meaning } from './lookup.js';
import { Reporter } from './reporter.js';
import type { Body, ClientField, Dependency, FieldTable, Laziness, Selection } from './types.js';

function lazinessOf(directive: Directive | undefined): Laziness | undefined {
  if (directive?.name !== 'loadable') return undefined;
  const { flags } = directive;
  return {
    artifact: flags.get('lazyLoadArtifact') ?? false,
    data: flags.get('lazyLoadData') ?? true,
  };
}

const keyOf = (node: SelectionNode): string => (node.alias ?? node.name).value;

/** Resolves the selections of one declaration against the schema and the other client fields. */
class Selector {
  private readonly reporter: Reporter;
  private readonly checker: ArgumentChecker;
  private readonly dependencies: Dependency[] = [];
  /** False inside what is fetched by a query of its own. */
  private merged = true;
  private madeUp = 0;

  constructor(
    private readonly schema: Schema,
    private readonly table: FieldTable,
    private readonly owner: ClientField,
    private readonly declaration: Declaration,
  ) {
    this.reporter = new Reporter(declaration.source);
    this.checker = new ArgumentChecker(
      schema,
      this.reporter,
      owner.title,
      declaration.literal.variables,
    );
  }

  body(): Body {
    const { source, literal } = this.declaration;
    const { parent } = this.owner;
    const written = this.set(parent, literal.selections);
    const selections = parent.root === 'Mutation' ? written.map(withCall) : written;
    const used = new Set(this.checker.used);
    for (const { name } of literal.variables) {
      if (!used.has(name.value)) this.reporter.report('unused-variable', name, name.value);
    }
    const { diagnostics } = this.reporter;
    return { source, name: literal.name, selections, dependencies: this.dependencies, diagnostics };
  }

  private set(parent: SchemaType, nodes: readonly SelectionNode[]): Selection[] {
    const keys = new Set<string>();
    const selections: Selection[] = [];
    for (const node of nodes) {
      const key = keyOf(node);
      if (keys.has(key)) this.reporter.report('duplicate-selection', node.alias ?? node.name, key);
      keys.add(key);
      const selection = node.directives.some(isCondition)
        ? this.conditional(parent, node)
        : this.select(parent, node);
      if (selection) selections.push(selection);
    }
    return selections;
  }

  private conditional(parent: SchemaType, node: SelectionNode): Selection | undefined {
    const conditions = readConditions(this.reporter, this.checker, node.directives);
    const directives = node.directives.filter((directive) => !isCondition(directive));
    const selection = this.select(parent, { ...node, directives });
    return selection && { ...selection, conditions };
  }

  private select(parent: SchemaType, node: SelectionNode): Selection | undefined {
    const { name } = node;
    const meaning = lookUp(this.schema, this.table, parent, name.value);
    const key = keyOf(node);
    switch (meaning?.kind) {
      case 'Server':
        return this.server(parent, node, meaning.field);
      case 'Client':
        return meaning.field.target
          ? this.pointer(node, meaning.field)
          : this.client(parent, node, meaning.field);
      case 'Imperative':
        return this.imperative(node, meaning);
      case 'Typename':
      case 'Link':
        this.builtIn(node);
        this.noSet(node, 'a built-in field');
        return { kind: meaning.kind, key, name, args: [], parent };
      case 'Refinement': {
        const { type } = meaning;
        this.builtIn(node);
        const selections = this.children(node, type);
        return { kind: 'Refinement', key, name, args: [], parent, type, selections };
      }
      case 'Ambiguous':
        this.reporter.report('ambiguous-field', name, parent.name, name.value, meaning.owners);
        return this.skip(node);
      case 'Broken':
        return this.skip(node);
      case undefined:
        this.unknown(parent, node);
        return this.skip(node);
    }
  }

  private server(
    parent: SchemaType,
    node: SelectionNode,
    field: SchemaField,
  ): Selection | undefined {
    const type = namedType(this.schema, field.type);
    if (!type) return this.skip(node);
    const { name } = node;
    const directive = field.clientOnly
      ? readDirective(this.reporter, node.directives, 'a client-only field', ['updatable', 'list'])
      : readDirective(this.reporter, node.directives, 'a selection', [
          'loadable',
          'updatable',
          'list',
        ]);
    if (directive?.name === 'list') return this.list(node, field);
    const lazy = lazinessOf(directive);
    const args = this.checker.check(name, node.args, field.args, { partial: lazy?.data });
    const updatable = directive?.name === 'updatable';
    const key = keyOf(node);

    const usedBefore = this.checker.used.length;
    const selection: Selection = isComposite(type)
      ? {
          kind: 'Linked',
          key,
          name,
          args,
          field,
          updatable,
          type,
          selections: this.children(node, type, lazy?.data),
        }
      : { kind: 'Scalar', key, name, args, field, updatable };
    if (selection.kind === 'Scalar' && node.selections)
      this.noSet(node, `of the ${type.kind} type \`${type.name}\``);
    if (!lazy) return selection;

    if (lazy.data) this.requireFetchable(node, parent, '`@loadable`');
    const used = this.checker.used.slice(usedBefore);
    const { source, literal } = this.declaration;
    const outer = literal.variables.filter((variable) => used.includes(variable.name.value));
    const folder = `${this.owner.folder}/${name.value}_${++this.madeUp}`;
    return makeLoadable(source, parent, selection, outer, lazy, folder);
  }

  private list(node: SelectionNode, field: SchemaField): Selection | undefined {
    const { name } = node;
    const shape = listShape(this.schema, field);
    if (!shape?.item.possibleTypes.some(({ keyField }) => keyField)) {
      this.reporter.report('invalid-list', name, name.value, shape?.item.name);
      return this.skip(node);
    }
    const args = this.checker.check(name, node.args, listParameters(field));
    this.noSet(node, 'marked `@list`');
    return { kind: 'List', key: keyOf(node), name, args, field, ...shape };
  }

  private client(parent: SchemaType, node: SelectionNode, field: ClientField): Selection {
    const { name } = node;
    const lazy = lazinessOf(
      readDirective(this.reporter, node.directives, 'a client field', ['loadable']),
    );
    const options = { partial: lazy?.data, toleratesId: true };
    const args = this.checker.check(name, node.args, field.variables, options);
    this.noSet(node, 'a client field');
    this.dependencies.push({ field, at: name, merged: this.merged && !lazy?.data, loadable: lazy });
    if (lazy?.data) this.requireFetchable(node, parent.root ? field.parent : parent, '`@loadable`');
    const key = keyOf(node);
    return lazy
      ? { kind: 'Loadable', key, name, args, field, lazy }
      : { kind: 'ClientField', key, name, args, field };
  }

  private pointer(node: SelectionNode, field: ClientField): Selection | undefined {
    const type = namedType(this.schema, field.target!);
    if (!type || !isComposite(type)) return this.skip(node);
    const { name } = node;
    readDirective(this.reporter, node.directives, 'a pointer');
    const args = this.checker.check(name, node.args, field.variables, { toleratesId: true });
    this.dependencies.push({ field, at: name, merged: this.merged, loadable: undefined });
    this.requireFetchable(node, type, 'This pointer');
    const selections = this.children(node, type, true);
    return { kind: 'Pointer', key: keyOf(node), name, args, field, type, selections };
  }

  private imperative(
    node: SelectionNode,
    { type, exposed }: Meaning & { kind: 'Imperative' },
  ): Selection {
    const { name } = node;
    const what = exposed ? 'an exposed field' : 'a built-in field';
    readDirective(this.reporter, node.directives, what);
    this.noSet(node, what);
    const options = { partial: true, toleratesId: true };
    const args = this.checker.check(name, node.args, exposed?.rootField.args ?? [], options);
    if (!exposed && type.root && type.root !== 'Query') {
      const cause = 'only a query can be sent again';
      this.reporter.report('unfetchable-type', name, type.name, '`__refetch`', cause);
    } else if (!exposed) {
      this.requireFetchable(node, type, '`__refetch`');
    }
    return { kind: 'Imperative', key: keyOf(node), name, args, type, exposed };
  }

  private children(node: SelectionNode, type: SchemaType, separate = false): Selection[] {
    if (!node.selections) {
      this.reporter.report('selection-set-required', node.name, node.name.value, type.name);
    }
    const { merged } = this;
    this.merged &&= !separate;
    const selections = this.set(type, node.selections ?? []);
    this.merged = merged;
    return selections;
  }

  private builtIn(node: SelectionNode): void {
    readDirective(this.reporter, node.directives, 'a built-in field');
    this.checker.check(node.name, node.args, []);
  }

  private noSet(node: SelectionNode, kind: string): void {
    if (!node.selections) return;
    this.reporter.report('unexpected-selection-set', node.name, node.name.value, kind);
    node.selections.forEach((child) => this.skip(child));
  }

  private requireFetchable(node: SelectionNode, type: SchemaType, purpose: string): void {
    const cause = whyUnfetchable(this.schema, type);
    if (cause) this.reporter.report('unfetchable-type', node.name, type.name, purpose, cause);
  }

  private unknown(parent: SchemaType, { name }: SelectionNode): void {
    const { schema, table } = this;
    const members = isAbstract(parent) ? parent.possibleTypes : [];
    const owner = members.find((type) => lookUp(schema, table, type, name.value));
    const known = selectableNames(schema, table, parent);
    this.reporter.report('unknown-field', name, parent.name, name.value, known, owner?.name);
  }

  /** Gives up on a selection. Its variables still count as used, so one mistake is one error. */
  private skip(node: SelectionNode): undefined {
    const conditions = node.directives.filter(isCondition).flatMap(({ args }) => args);
    for (const { value } of [...node.args, ...conditions]) this.checker.value(value, undefined);
    node.selections?.forEach((child) => this.skip(child));
  }
}

export function resolveBody(
  schema: Schema,
  table: FieldTable,
  field: ClientField,
  declaration: Declaration,
): Body {
  return new Selector(schema, table, field, declaration).body();
}
