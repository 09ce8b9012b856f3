import { getNamedType } from 'graphql';
import type { Config } from '../../../compiler/config/types.js';
import type { Step } from '../../binding/fields.js';
import { isList } from '../../binding/schema.js';
import {
  isTypeRead,
  type Candidate,
  type Read,
  type Selection,
  type UnitRecord,
} from '../../binding/types.js';
import type { Facts } from '../../checks/types.js';
import type { ComponentIndex } from '../../components/index.js';
import { propsTypesOf } from '../../components/props-types.js';
import type { Component } from '../../components/types.js';
import type { Handoff } from '../../flow/types.js';
import { isGuarded } from '../../forms/certainty.js';
import {
  changesValue,
  hasNullableItems,
  isRenameable,
  needsConversion,
  typeFixOf,
} from '../../forms/conversions.js';
import type { Design } from '../../forms/types.js';
import { fileOf, textOf, type Path } from '../../syntax/source.js';
import { spanOf } from '../../syntax/spans.js';
import { freeName, isGraphQLName } from '../../syntax/words.js';
import { fieldPathOf } from './fields.js';
import { spellType } from './spelled-type.js';
import type { Conversion, SelectionRewrite } from './types.js';

/** Gives the name of the client field that a child has, or is about to have, for a record. */
export type FieldNameOf = (handoff: Handoff) => string;

/** What a record's literal selects, and how each value becomes the one that the code expects. */
export function describeSelection(
  design: Design,
  { candidate, selection }: UnitRecord,
  { project: { config, settings }, index }: Facts,
  fieldNameOf: FieldNameOf,
): SelectionRewrite {
  const { component } = design.unit;
  const isNameable = candidate.source !== 'local' || candidate.typeNode !== null;
  const describe = (current: Selection, parentType: () => string): SelectionRewrite => ({
    reads: current.reads.map((read) => {
      const declaredType = (): string =>
        isNameable && read.declared ? declaredTypeOf(read, component, parentType) : spellType(read);
      const conversion = conversionOf(read, component, config, declaredType);
      const isEdited = design.form === 'inline' && isRenameable(read, current, component);
      const paths = new Set(isEdited ? read.accesses.map(({ path }) => path) : []);
      return {
        ...fieldPathOf(read, settings),
        keys: read.keys,
        dataKey: dataKeyOf(design, current, read),
        shape: read.shape,
        position: read.path.node.start!,
        selection: read.selection && describe(read.selection, () => itemType(read, declaredType())),
        value: read.value,
        conversion,
        places: [...paths].map((path) => ({
          at: spanOf(path),
          converts: conversion !== null && !isNarrowedAt(read, conversion, path),
        })),
      };
    }),
    childFields: current.feeds
      .filter(({ direct }) => direct)
      .map(({ handoff }) => fieldNameOf(handoff)),
    variants: current.variants.map(({ key, spelling, isDeclared, selection: inner }) => {
      const ownType = (): string =>
        isDeclared ? `Extract<${parentType()}, { '${key}': '${spelling}' }>` : parentType();
      const isRead = inner.reads.length > 0 || inner.feeds.some(({ direct }) => direct);
      return {
        type: inner.type.name,
        key,
        spelling,
        selection: isRead ? describe(inner, ownType) : null,
      };
    }),
  });
  return describe(selection!, () => recordType(index, candidate));
}

/** The key that a read has in `data`: the schema's name where the code can follow, else REST's. */
function dataKeyOf({ unit, form }: Design, selection: Selection, read: Read): string {
  if (read.alias) return read.alias;
  if (isTypeRead(read) && read.keys[0] === '__typename') return '__typename';
  if (form === 'inline' && isRenameable(read, selection, unit.component))
    return read.steps[0]!.field.name;
  const [{ field, args }, next] = read.steps as [Step, Step?];
  const canShare = ({ keys, steps }: Read): boolean =>
    steps[0]!.field === field
      ? steps.length > 1 && steps[0]!.args === args
      : keys[0] !== field.name;
  // Values that REST flattens are read through their link, under its own name.
  if (next && selection.reads.every(canShare)) return field.name;
  const key = read.keys.join('_');
  if (read.keys.length === 1 && isGraphQLName(key)) return key;
  const base = isGraphQLName(key) ? key : read.steps.at(-1)!.field.name.replace(/^_+/, '');
  return freeName(base, (name) => selection.reads.some(({ keys }) => keys[0] === name));
}

function conversionOf(
  read: Read,
  component: Component,
  config: Config,
  declaredType: () => string,
): Conversion | null {
  if (!needsConversion(read, component, config)) return null;
  const { type } = read.steps.at(-1)!.field;
  const typeFix = (): Conversion['typeFix'] => {
    const fix = typeFixOf(read, component, config);
    if (fix !== 'assert' && fix !== 'assert-unrelated') return fix && { kind: fix };
    const common = read.declared?.kind === 'literals' ? 'string' : 'unknown';
    return { kind: 'assert', type: declaredType(), through: fix === 'assert' ? null : common };
  };
  return {
    typeName: isTypeRead(read) ? `${read.steps[0]!.parent.name}Type` : getNamedType(type).name,
    isList: isList(type),
    assumesItems: component.file.typescript && read.shape === 'list' && hasNullableItems(type),
    typeFix: typeFix(),
  };
}

/** Whether all that a read needs is a `!`, and a test makes that needless here. */
function isNarrowedAt(read: Read, { typeFix }: Conversion, path: Path): boolean {
  const isTest = read.usage.uses.some((use) => use.kind === 'test' && use.path.node === path.node);
  return (
    typeFix?.kind === 'non-null' &&
    !changesValue(read) &&
    read.shape !== 'list' &&
    (isTest || isGuarded(path, path))
  );
}

/** The declared type of a record, as its component's file can name it. */
function recordType(
  { types }: ComponentIndex,
  { component, prop, declared, typeNode, list }: Candidate,
): string {
  const item = declared?.kind === 'array' ? declared.item.node : typeNode;
  if (item && fileOf(item) === component.file) {
    const resolved = types.resolve(item);
    return resolved.null || resolved.undefined ? `NonNullable<${textOf(item)}>` : textOf(item);
  }
  const member = `NonNullable<${textOf(propsTypesOf(component)[0]!)}['${prop}']>`;
  return list ? `${member}[number]` : member;
}

function declaredTypeOf(
  { typeNode, keys, declared }: Read,
  { file }: Component,
  parentType: () => string,
): string {
  const isLocal = typeNode && fileOf(typeNode) === file && !declared?.undefined;
  return isLocal ? textOf(typeNode) : parentType() + keys.map((key) => `['${key}']`).join('');
}

function itemType({ declared, shape }: Read, type: string): string {
  const present = declared?.null || declared?.undefined ? `NonNullable<${type}>` : type;
  return shape === 'record' ? present : `${present}[number]`;
}
