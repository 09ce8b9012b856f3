import { getNamedType, getNullableType, isEnumType, isListType, isNonNullType } from 'graphql';
import type { Config } from '../../compiler/config/types.js';
import { isList } from '../binding/schema.js';
import type { Read, Selection } from '../binding/types.js';
import { isNullable } from '../binding/values.js';
import type { Component } from '../components/types.js';
import { rivalsOf, type Use } from '../flow/types.js';
import { isOnlyIterated } from './retyping/narrowing.js';
import { contains } from '../syntax/nodes.js';
import { isGraphQLName } from '../syntax/words.js';
import { isTested } from './nullability.js';

/** What TypeScript has to be told so that a value has the type that the code was written for. */
export type TypeFix =
  | 'non-null'
  | 'optional'
  /** The declared type is narrower than the schema's. */
  | 'assert'
  /** The declared type is not what GraphQL sends, such as `Date` for a string. */
  | 'assert-unrelated';

/** Uses that TypeScript accepts for a value of any scalar type. */
const UNTYPED_USES = new Set<Use['kind']>([
  'test',
  'absence',
  'text',
  'key',
  'template',
  'dependency',
]);

export function typeFixOf(read: Read, component: Component, config: Config): TypeFix | null {
  if (!component.file.typescript) return null;
  const { usage, declared } = read;
  const isTyped =
    read.constrained ||
    // The uses of a list of scalars are those of its items.
    (read.shape === 'scalar' && isList(read.steps.at(-1)!.field.type)) ||
    usage.fields.size + usage.annotations.length + usage.handoffs.length > 0 ||
    usage.uses.some(({ kind }) => !UNTYPED_USES.has(kind));
  if (!isTyped) return null;
  const assertion = read.shape === 'scalar' ? assertionOf(read, config) : null;
  if (assertion || !isNullable(read)) return assertion;
  if (!declared || declared.kind === 'any') return isTested(read) ? null : 'non-null';
  if (declared.null || read.value.nullIsAbsent) return null;
  if (!declared.undefined) return 'non-null';
  const isPassedOn =
    read.shape === 'scalar' ||
    read.constrained ||
    usage.handoffs.length + usage.annotations.length > 0;
  return isPassedOn || usage.uses.some(({ kind }) => kind === 'absence') ? 'optional' : null;
}

function assertionOf(
  { steps, declared, value, usage, constrained }: Read,
  config: Config,
): TypeFix | null {
  const { type } = steps.at(-1)!.field;
  const named = getNamedType(type);
  const custom = config.options.scalars.get(named.name);
  const given =
    value.numeric || /^(Int|Float)$/.test(named.name)
      ? 'number'
      : named.name === 'Boolean'
        ? 'boolean'
        : (custom ?? 'string');
  if (!declared) return hasNullableItems(type) && !isEnumType(named) && !custom ? 'assert' : null;
  switch (declared.kind) {
    case 'any':
      return null;
    case 'array': {
      const item = declared.item.resolve();
      const holdsStrings = (item.kind === 'string' || item.kind === 'number') && !item.null;
      return !constrained && isOnlyIterated(usage) && holdsStrings && !hasNullableItems(type)
        ? null
        : 'assert';
    }
    case 'literals': {
      const values = isEnumType(named)
        ? named.getValues().map(({ name }) => String(value.spellings?.[name] ?? name))
        : null;
      const sameValues =
        values?.length === declared.values.length &&
        values.every((each) => declared.values.includes(each));
      const overlaps = !values || declared.values.every((each) => values.includes(each));
      if (declared.nominal) return overlaps ? 'assert' : 'assert-unrelated';
      return sameValues ? null : 'assert';
    }
    case 'object':
    case 'other':
      return custom ? null : 'assert-unrelated';
    default:
      return declared.kind === given ? null : 'assert-unrelated';
  }
}

export function hasNullableItems(type: Read['steps'][number]['field']['type']): boolean {
  const list = getNullableType(type);
  return isListType(list) && !isNonNullType(list.ofType);
}

/** Whether GraphQL gives another value than REST did, or gives it in another place. */
export function changesValue({ steps, connection, value, keys, alias }: Read): boolean {
  return (
    (alias ?? keys[0]) !== keys[0] ||
    steps.length > 1 ||
    keys.length > 1 ||
    connection !== null ||
    !!(value.spellings ?? value.numeric ?? value.nullIsAbsent ?? value.omitted)
  );
}

/** Whether the value that GraphQL gives has to be changed, or its type has. */
export function needsConversion(read: Read, component: Component, config: Config): boolean {
  const asksForItems =
    component.file.typescript &&
    read.shape === 'list' &&
    hasNullableItems(read.steps.at(-1)!.field.type);
  return changesValue(read) || asksForItems || typeFixOf(read, component, config) !== null;
}

/** Whether every read of a key is the component's own, and only ever of this data. */
export function isRenameable(read: Read, selection: Selection, component: Component): boolean {
  const name = read.steps[0]!.field.name;
  return (
    !read.unseen &&
    !read.alias &&
    read.keys.length === 1 &&
    selection.usage.rivals.length === 0 &&
    !selection.reads.some((other) => other !== read && other.keys[0] === name) &&
    read.accesses.every(
      ({ path, syntax, context }) =>
        syntax !== 'other' &&
        !context.viaComponent &&
        rivalsOf(context).length === 0 &&
        contains(component.core, path),
    )
  );
}

/** Whether the inline form can serve a key, by an alias or by changing each read of it. */
export function fitsInline(
  read: Read,
  selection: Selection,
  component: Component,
  config: Config,
): boolean {
  const renameable = isRenameable(read, selection, component);
  if (!needsConversion(read, component, config)) return renameable || isGraphQLName(read.keys[0]!);
  const fix = typeFixOf(read, component, config);
  // TypeScript narrows `post.cover` after a test of it, but not a call or an assertion around it.
  const needsNarrowing =
    component.file.typescript &&
    fix !== 'non-null' &&
    isTested(read) &&
    (isNullable(read) || !!read.declared?.null || !!read.declared?.undefined);
  const isSwitchedOn =
    component.file.typescript &&
    read.accesses.length > 1 &&
    read.usage.uses.some(({ kind }) => kind === 'compare') &&
    read.declared?.kind === 'literals';
  const hasNullableLinks = read.steps.slice(0, -1).some(({ field }) => !isNonNullType(field.type));
  return (
    renameable &&
    !needsNarrowing &&
    !isSwitchedOn &&
    !hasNullableLinks &&
    !(
      read.shape === 'scalar' &&
      isList(read.steps.at(-1)!.field.type) &&
      (read.value.spellings ?? read.value.numeric)
    ) &&
    read.accesses.every(
      ({ path, syntax }) =>
        syntax === 'member' && !path.isOptionalMemberExpression() && !path.isJSXMemberExpression(),
    )
  );
}
