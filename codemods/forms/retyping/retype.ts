import type * as t from '@babel/types';
import {
  selectionsOf,
  type Read,
  type Selection,
  type Unit,
  type UnitRecord,
} from '../../binding/types.js';
import type { ComponentIndex } from '../../components/index.js';
import { propsTypesOf } from '../../components/props-types.js';
import type { Component } from '../../components/types.js';
import { typeParameterOf, type DeclaredTypes } from '../../declared/types.js';
import { invoke } from '../../flow/calls.js';
import { bindPattern } from '../../flow/patterns.js';
import { discard } from '../../flow/tracer.js';
import {
  DATA,
  keyed,
  LIST,
  rivalsOf,
  START,
  type Access,
  type Annotation,
  type EnteredFrame,
  type Rival,
  type Sink,
} from '../../flow/types.js';
import { propOrigins } from '../../origins/props.js';
import { Search } from '../../origins/search.js';
import * as nodes from '../../syntax/nodes.js';
import { child } from '../../syntax/nodes.js';
import { isEmptyLiteral, mentions } from '../../syntax/references.js';
import { fileOf, textOf, type Path } from '../../syntax/source.js';
import { freeName } from '../../syntax/words.js';
import { isTested } from '../nullability.js';
import { narrowType, traceThrough } from './narrowing.js';
import { acceptsAnything, mentionForParameter, mentionsOf, placeIn } from './places.js';
import { isPrivate } from './privacy.js';

/** A TypeScript type that asks for the whole REST record, and what it becomes. */
export type Retyping = { readonly path: Path; readonly isProps: boolean } &
  /** The annotation goes: the type is inferred. */
  (
    | { readonly kind: 'drop' }
    /** It becomes the type of the selected data, at `reads` below the record. */
    | {
        readonly kind: 'data';
        readonly record: UnitRecord;
        readonly reads: readonly Read[];
        readonly omit: Omitted | null;
        /** The type is that of a list of the data. */
        readonly isList?: true;
      }
    /** It becomes a type of only the keys that are read, so that legacy callers still fit. */
    | {
        readonly kind: 'text';
        readonly text: string;
        readonly typeParameter?: { readonly fn: Path; readonly text: string };
      }
  );

/** For a type that other code shares: the key to take out of it and to put back with its new type. */
export interface Omitted {
  readonly key: string;
  readonly list: boolean;
  readonly null: boolean;
  readonly undefined: boolean;
}

/** A type that asks for all of a record, and that other code depends on. */
export interface RigidType {
  readonly at: Path;
  readonly record: string;
}

/** Plans the changes of type that a component's migration needs. */
export function planRetypings(
  index: ComponentIndex,
  unit: Unit,
): { retypings: Retyping[]; rigidTypes: RigidType[] } {
  const planner = new Planner(index, index.types, unit);
  for (const record of unit.records) planner.record(record);
  return { retypings: planner.retypings, rigidTypes: planner.rigidTypes };
}

class Planner {
  readonly retypings: Retyping[] = [];
  readonly rigidTypes: RigidType[] = [];

  constructor(
    readonly index: ComponentIndex,
    readonly types: DeclaredTypes,
    readonly unit: Unit,
  ) {}

  record(record: UnitRecord): void {
    const { candidate, selection } = record;
    const { component } = this.unit;
    const context = this.index.sharesItsCode(component)
      ? { ...START, rivals: ['unseen' as const] }
      : START;
    const shape = keyed(candidate.prop, candidate.list ? LIST : DATA);
    const declared =
      candidate.source === 'local' || !component.file.typescript ? [] : propsTypesOf(component);
    // `ConnectedProps<typeof connector>` doesn't show the record, but the key can be replaced all the same.
    for (const path of selection && !candidate.typeNode ? declared : []) {
      if (acceptsAnything(this.types, path)) continue;
      const absent = isTested(selection!);
      const omit = { key: candidate.prop, list: candidate.list, null: absent, undefined: absent };
      this.retypings.push({ kind: 'data', path, isProps: true, record, reads: [], omit });
    }
    const visit = (
      current: Selection,
      reads: readonly Read[],
      extra: readonly Annotation[],
    ): void => {
      const seen = new Set<t.Node>();
      const name = this.#nameOf(record, reads);
      for (const annotation of [...extra, ...current.usage.annotations]) {
        const { node } = this.#parameterTypeOf(annotation, name) ?? annotation.path;
        if (!seen.has(node)) this.#plan(annotation, record, reads, current);
        seen.add(node);
      }
      for (const read of current.reads)
        if (read.selection) visit(read.selection, [...reads, read], []);
      for (const variant of current.variants) visit(variant.selection, reads, []);
    };
    if (selection)
      visit(
        selection,
        [],
        declared.map((path) => ({ path, owner: component.core, shape, context })),
      );
  }

  /** What the project's types call the record at `reads`. */
  #nameOf(record: UnitRecord, reads: readonly Read[]): string | undefined {
    const declared = reads.length === 0 ? record.candidate.declared : reads.at(-1)!.declared;
    return (this.types.itemOf(declared) ?? declared)?.names[0];
  }

  #parameterTypeOf({ byName, path, owner }: Annotation, name: string | undefined): Path | null {
    return byName && name ? mentionForParameter(this.types, path, name, owner) : null;
  }

  #plan(
    annotation: Annotation,
    record: UnitRecord,
    reads: readonly Read[],
    selection: Selection,
  ): void {
    const { path, owner, shape, context } = annotation;
    const { component } = this.unit;
    const { prop, source } = record.candidate;
    const refuse = (): void =>
      void this.rigidTypes.push({
        at: path,
        record: [prop, ...reads.flatMap(({ keys }) => keys)].join('.'),
      });
    const name = annotation.byName && this.#nameOf(record, reads);
    // `Post` holds a `User`, but where it is named it is retyped as a whole.
    const holdsOtherRecord = (type: Path): boolean =>
      [record.candidate, ...reads].some((outer) => {
        const outerName = (this.types.itemOf(outer.declared) ?? outer.declared)?.names[0];
        return outerName !== undefined && mentionsOf(this.types, type, outerName).length > 0;
      });
    const parameterType = this.#parameterTypeOf(annotation, name);
    const mentions = parameterType
      ? [parameterType]
      : name
        ? mentionsOf(this.types, path, name)
        : [];
    if (name && mentions.length !== 1)
      return mentions.length > 1 || (!holdsOtherRecord(path) && this.types.holds(path, name))
        ? refuse()
        : undefined;
    const target = annotation.byName ? mentions[0] : placeIn(this.types, path, shape);
    if (!target || acceptsAnything(this.types, target)) return;
    if (annotation.callback)
      return typeParameterOf(path) || this.#narrowCallback(annotation, target)
        ? undefined
        : refuse();
    const isProps =
      reads.length === 0 &&
      shape.kind === 'key' &&
      shape.key === prop &&
      !context.frame &&
      source !== 'local';
    // The props' type may be the one that `mapStateToProps` names too.
    if (
      this.retypings.some(
        (each) => each.kind === 'data' && each.isProps && each.path.node === target.node,
      )
    )
      return;
    const holder = this.index.componentAround(path) ?? component;
    const users = [holder.core, ...(isProps ? wrapperCodeOf(component, selection) : [])];
    const isEditable =
      nodes.contains(path, target) ||
      (target.key === 'constraint' && nodes.contains(nodes.topStatementOf(path), target)) ||
      isPrivate(this.index, target, path, users);
    const isOwn =
      fileOf(path) === component.file &&
      !(annotation.byName && owner.listKey === 'params') &&
      !context.viaComponent &&
      !context.foreign &&
      (isProps ? !context.rivals.includes('unseen') : isPure(annotation, selectionsOf(this.unit)));

    if (isOwn && isDroppable(owner, path) && (nodes.contains(path, target) || !isEditable))
      return void this.retypings.push({ kind: 'drop', path: path.parentPath!, isProps });
    if (isOwn && isEditable)
      return void this.retypings.push({
        kind: 'data',
        path: target,
        isProps,
        record,
        reads,
        omit: null,
      });
    if (isOwn && shape.kind === 'key' && !annotation.byName) {
      const member = this.types.memberOf(this.types.resolve(path), shape.key)!;
      const omit = {
        key: shape.key,
        list: member.kind === 'array',
        null: member.null,
        undefined: member.undefined,
      };
      return void this.retypings.push({ kind: 'data', path, isProps, record, reads, omit });
    }
    // `Post['comments']` names its items' type nowhere, so the list's type is replaced as a whole.
    const isWholeList =
      !isEditable &&
      !annotation.byName &&
      !path.isTSUnionType() &&
      shape.kind === 'items' &&
      shape.inner.kind === 'data';
    if (isOwn && isWholeList)
      return void this.retypings.push({
        kind: 'data',
        path,
        isProps,
        record,
        reads,
        omit: null,
        isList: true,
      });
    if (
      !(isEditable || isWholeList) ||
      !this.#narrow(annotation, target, selection, isProps, isWholeList)
    )
      refuse();
  }

  /** Narrows a parameter that other code calls too. One that is returned becomes generic. */
  #narrow(
    { owner, path, shape, context, resume }: Annotation,
    target: Path,
    selection: Selection,
    isProps: boolean,
    isWholeList: boolean,
  ): boolean {
    const namesKeys = selection.usage.annotations.some(
      (each) => each.namesKeys && each.path.node === path.node,
    );
    const known = isProps || namesKeys ? selection.usage : null;
    const param = owner.parentPath?.isAssignmentPattern() ? owner.parentPath : owner;
    const fn = owner.isFunction() ? owner : owner.getFunctionParent();
    const name = isWholeList ? `${textOf(path)}[number]` : textOf(target);
    if (isWholeList && param.listKey !== 'params') return false;
    if (!known && param.listKey !== 'params') {
      const generic = this.retypings.find(
        (each) =>
          each.kind === 'text' && each.typeParameter && nodes.contains(each.typeParameter.fn, path),
      );
      if (generic?.kind === 'text')
        this.retypings.push({ kind: 'text', path: target, isProps: false, text: generic.text });
      else if (isDroppable(owner, path))
        this.retypings.push({ kind: 'drop', path: path.parentPath!, isProps: false });
      const isHolder = resume !== undefined || owner.parentPath!.isVariableDeclarator();
      if (generic || isDroppable(owner, path) || !isHolder)
        return generic !== undefined || isDroppable(owner, path);
    }
    if (!known && isDroppable(owner, path))
      return !!this.retypings.push({ kind: 'drop', path: path.parentPath!, isProps: false });
    let returns = false;
    const others: Rival[] = [];
    const result: Sink = (_tracer, _shape, { rivals }) => {
      returns = true;
      others.push(...rivals);
    };
    const frame: EnteredFrame | null =
      !fn || (this.index.componentAt(fn.node) && param.listKey !== 'params')
        ? null
        : {
            id: nodes.idOf({}),
            callee: fn.node,
            site: context.frame?.site ?? fn,
            args: [],
            caller: null,
            context: null,
            rivals: [],
            result,
            depth: 1,
          };
    const entry: Access = {
      path: owner,
      syntax: 'other',
      context: { ...START, frame },
      resume: (tracer, _shape, at) =>
        resume ? resume(tracer, shape, at) : bindPattern(tracer, owner, shape, at),
    };
    // One type may stand for the parameters of several functions, such as those of a table's columns.
    const [recordName] = this.types.resolve(target).names;
    const isTypedByTarget = (each: Annotation): boolean => {
      const own = this.#parameterTypeOf(each, recordName);
      return own ? own.node === target.node : each.path.node === path.node;
    };
    const twins = selection.usage.annotations
      .filter((each) => each.byName && each.owner !== owner && isTypedByTarget(each))
      .map((each): Access => ({
        ...entry,
        context: START,
        resume: (tracer, _shape, at) => bindPattern(tracer, each.owner, each.shape, at),
      }));
    const usage = known ?? traceThrough(this.index, [entry, ...twins], DATA);
    const isReturned = returns;
    const text = narrowType(this.index, name, this.types.resolve(target), usage);
    if (text === name && !isWholeList) return true;
    if (isWholeList)
      return (
        !isReturned &&
        !!this.retypings.push({
          kind: 'text',
          path,
          isProps: false,
          text: `ReadonlyArray<${text}>`,
        })
      );
    if (!isReturned || target.key === 'constraint')
      return !!this.retypings.push({ kind: 'text', path: target, isProps: false, text });
    const returnsOthers = others.some(
      (rival) =>
        rival === 'unseen' ||
        !(
          nodes.isNullish(rival) ||
          usage.visited.has(rival) ||
          /^(Array|Object)Expression$/.test(rival.type)
        ),
    );
    if (
      !fn ||
      returnsOthers ||
      param.listKey !== 'params' ||
      child(fn, 'typeParameters') ||
      !nodes.contains(path, target)
    )
      return false;
    const parameter = freeName('T', (each) => mentions(fn, each));
    const typeParameter = { fn, text: `${parameter} extends ${text}` };
    return !!this.retypings.push({
      kind: 'text',
      path: target,
      isProps: false,
      text: parameter,
      typeParameter,
    });
  }

  /** Narrows the parameter of a function prop to what the functions that are given for it read. */
  #narrowCallback({ owner, path, shape, callback }: Annotation, target: Path): boolean {
    const { component, keys, position, atOneSite } = callback!;
    const props = propsTypesOf(component)[0]!;
    const isOwn =
      nodes.contains(props, target) || isPrivate(this.index, target, props, [component.core]);
    if (!isOwn || atOneSite || !(owner.listKey === 'parameters' || owner.isTSTypeReference()))
      return false;
    const origins = propOrigins(new Search(this.index), component.core, keys, null);
    const resume: Sink = (tracer, _shape, context) =>
      invoke(tracer, { path, frame: null }, position, shape, context, path, discard, { origins });
    const usage = traceThrough(
      this.index,
      [{ path, syntax: 'other', context: START, resume }],
      DATA,
    );
    const text = narrowType(this.index, textOf(target), this.types.resolve(target), usage);
    if (text !== textOf(target))
      this.retypings.push({ kind: 'text', path: target, isProps: false, text });
    return true;
  }
}

function isPure({ context }: Annotation, selections: readonly Selection[]): boolean {
  return rivalsOf(context).every(
    (rival) =>
      rival !== 'unseen' &&
      (selections.some(({ usage }) => usage.visited.has(rival)) ||
        nodes.isNullish(rival) ||
        (rival.type === 'ArrayExpression' && rival.elements.length === 0)),
  );
}

/** A callback's parameter, a constant, or a return type: TypeScript infers each of them. */
function isDroppable(owner: Path, type: Path): boolean {
  if (!type.parentPath!.isTSTypeAnnotation() || type.parentPath.parent.type === 'TSTypePredicate')
    return false;
  if (!nodes.contains(owner, type)) return false;
  if (owner.isFunction()) return type.parentPath.key === 'returnType';
  const parent = owner.parentPath!;
  if (owner.listKey === 'params')
    return (
      parent.listKey === 'arguments' &&
      /^(map|flatMap|filter|find|findLast|findIndex|forEach|some|every|sort|toSorted)$/.test(
        nodes.keyOf(nodes.part(parent.parentPath!, 'callee').node) ?? '',
      )
    );
  const init = parent.isVariableDeclarator() ? child(parent, 'init') : null;
  return (
    !!init &&
    (parent.parent as t.VariableDeclaration).kind === 'const' &&
    !(isEmptyLiteral(init) && !nodes.isTransparent(init.node))
  );
}

/** A component's wrappers, and those of their options that take its props. */
function wrapperCodeOf({ wrappers }: Component, { usage }: Selection): Path[] {
  const calls = wrappers.map(({ call }) => call);
  const typed = usage.annotations.filter(({ context }) =>
    calls.some(({ node }) => node === context.frame?.site.node),
  );
  return [...calls, ...typed.map(({ path }) => path)];
}
