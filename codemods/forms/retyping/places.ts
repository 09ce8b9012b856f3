import type * as t from '@babel/types';
import { referencedName } from '../../declared/annotations.js';
import { typeParameterOf, type DeclaredTypes } from '../../declared/types.js';
import type { Shape } from '../../flow/types.js';
import * as nodes from '../../syntax/nodes.js';
import { child, children, part } from '../../syntax/nodes.js';
import { typeNameOf } from '../../syntax/references.js';
import { fileOf, type Path } from '../../syntax/source.js';

const TABLES = new Set(['Record', 'Map', 'ReadonlyMap']);

/** The part of a type that stands for the record itself. Null when the type doesn't constrain it. */
export function placeIn(types: DeclaredTypes, type: Path, shape: Shape): Path | null {
  const declared = types.resolve(type);
  if (type.isTSUnionType()) {
    const parts = children(type, 'types').filter(
      (part) => !/^TS(Null|Undefined)Keyword$/.test(part.type),
    );
    if (parts.length === 1) return placeIn(types, parts[0]!, shape);
  }
  const hasArguments = child(type, 'typeParameters') !== null;
  const parameter = typeParameterOf(type);
  if (parameter)
    return child(parameter, 'constraint') && placeIn(types, child(parameter, 'constraint')!, shape);
  if (typeNameOf(type) === 'Partial' && hasArguments)
    return placeIn(types, part(type, 'typeParameters.params.0'), shape);
  if (shape.kind === 'data') return type;
  if (shape.kind === 'returns')
    return type.isTSFunctionType()
      ? placeIn(types, part(type, 'typeAnnotation.typeAnnotation'), shape.inner)
      : null;
  const inner =
    declared.kind === 'array'
      ? declared.item.node
      : type.isTSTupleType() && shape.kind === 'key'
        ? children(type, 'elementTypes')[Number(shape.key)]
        : TABLES.has(typeNameOf(type) ?? '') && hasArguments
          ? part(type, 'typeParameters.params.1')
          : shape.kind === 'key' && types.typeNodeOf(declared, shape.key);
  return inner ? placeIn(types, inner, shape.inner) : null;
}

export function acceptsAnything(types: DeclaredTypes, type: Path): boolean {
  return (
    type.isTSObjectKeyword() ||
    typeNameOf(type) === 'const' ||
    (type.isTSTypeLiteral() && type.node.members.length === 0) ||
    types.resolve(type).kind === 'any'
  );
}

/** The places inside a type that name another. */
export function mentionsOf(types: DeclaredTypes, type: Path, name: string): Path[] {
  if (type.isTSType() && !type.isTSUnionType() && types.resolve(type).names[0] === name)
    return [type];
  return nodes.partsOf(type).flatMap((each) => (each.node ? mentionsOf(types, each, name) : []));
}

/**
 * The place in a function's type, or in that of a table of functions, that types this parameter:
 * the second `Post` of `Record<string, (a: Post, b: Post) => number>`. Null unless just one does.
 */
export function mentionForParameter(
  types: DeclaredTypes,
  type: Path,
  name: string,
  parameter: Path,
): Path | null {
  if (parameter.listKey !== 'params') return null;
  const key = memberNameOf(parameter.parentPath!);
  const fitting = parametersIn(types, type, new Set()).filter((each) => {
    const member = memberNameOf(each.parentPath!);
    return each.key === parameter.key && (member === null || member === key);
  });
  const mentions = fitting.flatMap((each) => mentionsOf(types, each, name));
  return mentions.length === 1 ? mentions[0]! : null;
}

/** The parameters of the signatures in a type, and in the declarations that it names. */
function parametersIn(types: DeclaredTypes, type: Path, seen: Set<t.Node>): Path[] {
  if (!type.node || seen.has(type.node)) return [];
  seen.add(type.node);
  if (type.listKey === 'parameters') return [type];
  const named = type.isTSTypeReference()
    ? types.declarationsOf(referencedName(type).join('.'), fileOf(type))
    : [];
  return [...named, ...nodes.partsOf(type)].flatMap((each) => parametersIn(types, each, seen));
}

/** The key at which an object holds a function, or an object's type a signature. */
function memberNameOf(fn: Path): string | null {
  const member = fn.find((each) =>
    each === fn
      ? 'key' in each.node
      : !each.isTSTypeAnnotation() && !each.isTSUnionType() && !each.isTSParenthesizedType(),
  );
  return member && 'key' in member.node ? nodes.keyOf(member.node) : null;
}
