import { typeParameterOf, type DeclaredTypes } from '../../declared/types.js';
import type { Shape } from '../../flow/types.js';
import * as nodes from '../../syntax/nodes.js';
import { child, children, part } from '../../syntax/nodes.js';
import { textOf, type Path } from '../../syntax/source.js';

/** The part of a type that stands for the record itself. Null when the type doesn't constrain it. */
export function placeIn(types: DeclaredTypes, type: Path, shape: Shape): Path | null {
  const declared = types.resolve(type);
  if (type.isTSUnionType()) {
    const parts = children(type, 'types').filter(
      (part) => !/^TS(Null|Undefined)Keyword$/.test(part.type),
    );
    if (parts.length === 1) return placeIn(types, parts[0]!, shape);
  }
  const parameter = typeParameterOf(type);
  if (parameter)
    return child(parameter, 'constraint') && placeIn(types, child(parameter, 'constraint')!, shape);
  if (/^Partial</.test(textOf(type)))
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
        : /^(Record|(Readonly)?Map)</.test(textOf(type))
          ? part(type, 'typeParameters.params.1')
          : shape.kind === 'key' && types.typeNodeOf(declared, shape.key);
  return inner ? placeIn(types, inner, shape.inner) : null;
}

export function acceptsAnything(types: DeclaredTypes, type: Path): boolean {
  return /^(object|const|\{\})$/.test(textOf(type)) || types.resolve(type).kind === 'any';
}

/** The places inside a type that name another. */
export function mentionsOf(types: DeclaredTypes, type: Path, name: string): Path[] {
  if (type.isTSType() && !type.isTSUnionType() && types.resolve(type).names[0] === name)
    return [type];
  return nodes.partsOf(type).flatMap((each) => (each.node ? mentionsOf(types, each, name) : []));
}
