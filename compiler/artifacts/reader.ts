import type { LoadableArtifact, ReaderArtifact, ReaderNode } from '../../runtime/core/artifacts.js';
import { allVariables } from '../fields/calls.js';
import { neverHolds } from '../fields/conditions.js';
import type { ClientField, Selection } from '../fields/types.js';
import { refetchKey } from '../operations/merge.js';
import { planLoadable, planPointer } from '../operations/plan.js';
import { overlap } from '../schema/queries.js';
import { storageKey, toArguments, toDefaults, toValue } from './arguments.js';
import type { Output } from './context.js';
import { linkTarget } from './link-target.js';
import { Module } from './module.js';
import { toOperation } from './operation.js';
import { expression, quote } from './source.js';

export function hasUpdatable(selections: readonly Selection[]): boolean {
  return selections.some(
    (selection) =>
      ('updatable' in selection && selection.updatable) ||
      (selection.kind !== 'Pointer' &&
        'selections' in selection &&
        hasUpdatable(selection.selections)),
  );
}

export function readerPath(field: ClientField): string {
  return `${field.folder}/reader`;
}

/** One module fetches the field's data itself, and the other finds it in its parent's query. */
function loadablePath(field: ClientField, lazyData: boolean): string {
  return `${field.folder}/${lazyData ? 'loadable' : 'preloaded'}`;
}

/** Conditions that are constant are settled here, and leave no trace. */
function readerNodes(
  module: Module,
  owner: ClientField,
  selections: readonly Selection[],
): ReaderNode[] {
  return selections
    .filter(({ conditions }) => !conditions?.some(neverHolds))
    .map((selection) => {
      const node = readerNode(module, owner, selection);
      const conditions = selection.conditions?.flatMap(({ value, is }) =>
        value.kind === 'Variable' ? { variable: value.name, is } : [],
      );
      return conditions?.length ? { ...node, conditions } : node;
    });
}

function readerNode(module: Module, owner: ClientField, selection: Selection): ReaderNode {
  const name = selection.name.value;
  const alias = selection.key === name ? undefined : selection.key;
  const args = toArguments(selection.args);
  const selections =
    'selections' in selection ? readerNodes(module, owner, selection.selections) : [];

  switch (selection.kind) {
    case 'Scalar':
    case 'Linked': {
      const { type } = selection.field;
      const key = storageKey(name, selection.args);
      const nonNull = type.nonNull || undefined;
      const updatable = selection.updatable || undefined;
      const local = selection.field.clientOnly;
      const clientOnly = local && { initial: local.initial && toValue(local.initial) };
      if (selection.kind === 'Scalar') {
        return { kind: 'Scalar', name, alias, args, key, nonNull, updatable, clientOnly };
      }
      const list = type.kind === 'List' || undefined;
      const target = linkTarget(selection.type);
      return {
        kind: 'Linked',
        name,
        alias,
        args,
        key,
        ...target,
        nonNull,
        list,
        updatable,
        clientOnly,
        selections,
      };
    }
    case 'Typename':
    case 'Link':
      return { kind: selection.kind, name, alias };
    case 'Refinement': {
      const types = overlap(selection.parent, selection.type).map((type) => type.name);
      return { kind: 'Refinement', name, alias, type: selection.type.name, types, selections };
    }
    case 'ClientField': {
      const reader = module.load<ReaderArtifact>(readerPath(selection.field), name);
      return { kind: 'ClientField', name, alias, args, reader };
    }
    case 'Loadable': {
      const { field, lazy } = selection;
      if (!field.resolver) {
        writeReader(module.output, field);
        writeLoadable(module.output, field, lazy.data);
      }
      const path = loadablePath(field, lazy.data);
      const target = lazy.artifact
        ? module.loadLazily<LoadableArtifact>(path)
        : module.load<LoadableArtifact>(path, name);
      return { kind: 'Loadable', name, alias, args, target };
    }
    case 'Pointer': {
      const { output } = module;
      return {
        kind: 'Pointer',
        name,
        alias,
        args,
        ...linkTarget(selection.type),
        reader: module.load(readerPath(selection.field), name),
        selections,
        operation: toOperation(output, planPointer(output.schema, owner, selection)),
      };
    }
    case 'List':
      return {
        kind: 'List',
        name,
        alias,
        args,
        types: selection.item.possibleTypes.map((type) => type.name),
        connection: selection.isConnection || undefined,
        edgeTypes: selection.edge?.possibleTypes.map((type) => type.name),
        clientOnly: selection.field.clientOnly && true,
      };
    case 'Imperative': {
      const fieldMap = selection.exposed?.fieldMap.length ? selection.exposed.fieldMap : undefined;
      return { kind: 'Imperative', name, alias, args, refetch: refetchKey(selection), fieldMap };
    }
  }
}

export function writeReader(output: Output, field: ClientField): void {
  const module = new Module(output, readerPath(field));
  const { name, resolver, body } = field;
  const artifact: ReaderArtifact = {
    name,
    ...linkTarget(field.parent),
    component: field.component || undefined,
    variables: toDefaults(allVariables(field)),
    updatable: hasUpdatable(body.selections) || undefined,
    resolver: expression(resolver ? 'resolver' : `({ data }) => data[${quote(name)}]`),
    selections: readerNodes(module, field, body.selections),
  };
  const imports = resolver && `import ${module.resolver(resolver)};\n`;
  module.writeArtifact('reader', artifact, { returns: 'ReaderArtifact', imports });
}

export function writeLoadable(output: Output, field: ClientField, lazyData: boolean): void {
  const module = new Module(output, loadablePath(field, lazyData));
  const artifact: LoadableArtifact = {
    reader: module.load(readerPath(field), 'reader'),
    operation: lazyData ? toOperation(output, planLoadable(output.schema, field)) : null,
  };
  module.writeArtifact('loadable', artifact, { returns: 'LoadableArtifact' });
}
