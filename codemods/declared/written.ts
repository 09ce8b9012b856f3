import type * as t from '@babel/types';
import { child, children, keyOf, literalOf, part, partsOf } from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';
import { annotationOf, referencedName, typeArgumentsOf, typeParameterOf } from './annotations.js';
import { isBuiltInName } from './built-ins.js';
import type { Declarations } from './declarations.js';
import {
  BUILT_IN,
  intersectionOf,
  OTHER,
  PLAIN,
  typeOfMember,
  unionOf,
  UNRESOLVED,
  type Declared,
  type InnerType,
  type Member,
} from './declared.js';
import { applyUtilityType } from './utility-types.js';

/** Inside a generic type, the argument for the declaration of each of its parameters. */
export type Arguments = ReadonlyMap<t.Node, InnerType>;

export interface Reader {
  readonly declarations: Declarations;
  resolve(type: Path, given: Arguments): Declared;
}

const KEYWORDS: Readonly<Record<string, 'string' | 'number' | 'boolean' | 'any' | 'other'>> = {
  TSStringKeyword: 'string',
  TSNumberKeyword: 'number',
  TSBooleanKeyword: 'boolean',
  TSAnyKeyword: 'any',
  TSUnknownKeyword: 'any',
  TSObjectKeyword: 'other',
  TSNeverKeyword: 'other',
  TSNullKeyword: 'other',
  TSUndefinedKeyword: 'other',
  TSVoidKeyword: 'other',
  TSTupleType: 'other',
  StringTypeAnnotation: 'string',
  NumberTypeAnnotation: 'number',
  BooleanTypeAnnotation: 'boolean',
  AnyTypeAnnotation: 'any',
};
const NULLS = new Set(['TSNullKeyword', 'NullLiteralTypeAnnotation']);
const UNDEFINEDS = new Set(['TSUndefinedKeyword', 'VoidTypeAnnotation']);

/** What a type says, as far as its syntax shows. */
export function readType(reader: Reader, type: Path, given: Arguments): Declared {
  const { node } = type;
  const keyword = KEYWORDS[node.type];
  if (keyword) return { ...PLAIN, kind: keyword };
  const read = (inner: Path): Declared => reader.resolve(inner, given);
  const objectOf = (properties: readonly Path[]): Declared => readObject(reader, properties, given);
  switch (node.type) {
    case 'TSParenthesizedType':
      return read(part(type, 'typeAnnotation'));
    case 'TSFunctionType':
    case 'FunctionTypeAnnotation':
      return BUILT_IN;
    case 'TSTypeOperator': {
      const inner = node.operator === 'readonly' ? read(part(type, 'typeAnnotation')) : UNRESOLVED;
      return inner.kind === 'array' ? { ...inner, mutable: false } : inner;
    }
    case 'NullableTypeAnnotation':
      return { ...read(part(type, 'typeAnnotation')), null: true, undefined: true };
    case 'TSArrayType':
    case 'ArrayTypeAnnotation': {
      const item = innerType(reader, part(type, 'elementType'), given);
      return { ...PLAIN, kind: 'array', item, mutable: true };
    }
    case 'TSLiteralType':
    case 'StringLiteralTypeAnnotation': {
      const value = node.type === 'TSLiteralType' ? literalOf(node.literal) : node.value;
      if (value === null) return OTHER;
      return { ...PLAIN, kind: 'literals', values: [value], nominal: false };
    }
    case 'TSUnionType':
    case 'UnionTypeAnnotation': {
      const sides = children(type, 'types');
      const present = sides.filter((side) => !NULLS.has(side.type) && !UNDEFINEDS.has(side.type));
      return unionOf(present.map(read), {
        null: sides.some((side) => NULLS.has(side.type)),
        undefined: sides.some((side) => UNDEFINEDS.has(side.type)),
      });
    }
    case 'TSIntersectionType':
    case 'IntersectionTypeAnnotation':
      return intersectionOf(children(type, 'types').map(read));
    case 'TSTypeLiteral':
      return objectOf(children(type, 'members'));
    case 'ObjectTypeAnnotation':
      return objectOf(children(type, 'properties'));
    case 'TSMappedType': {
      const copied = copiedBy(type);
      return copied ? read(copied) : UNRESOLVED;
    }
    case 'TSInterfaceDeclaration':
    case 'InterfaceDeclaration':
    case 'DeclareInterface': {
      const body = part(type, 'body');
      const own = objectOf([...children(body, 'body'), ...children(body, 'properties')]);
      return intersectionOf([own, ...children(type, 'extends').map(read)]);
    }
    case 'TSTypeAliasDeclaration':
    case 'TypeAlias':
    case 'DeclareTypeAlias':
      return read(child(type, 'typeAnnotation') ?? part(type, 'right'));
    case 'TSEnumDeclaration': {
      const values = node.members.map(({ initializer }) => literalOf(initializer));
      return values.every((value) => value !== null)
        ? { ...PLAIN, kind: 'literals', values, nominal: true }
        : OTHER;
    }
    case 'TSIndexedAccessType':
      return readIndexed(read(part(type, 'objectType')), read(part(type, 'indexType')));
    default:
      return referencedName(type).length > 0 ? readReference(reader, type, given) : UNRESOLVED;
  }
}

function readObject(reader: Reader, properties: readonly Path[], given: Arguments): Declared {
  const members = new Map<string, Member>();
  for (const property of properties) {
    const key = keyOf(property.node);
    const type = annotationOf(property) ?? child(property, 'value');
    const optional = Boolean((property.node as t.TSPropertySignature).optional);
    if (key !== null && type) members.set(key, { ...innerType(reader, type, given), optional });
  }
  return { ...PLAIN, kind: 'object', members };
}

function readIndexed(owner: Declared, key: Declared): Declared {
  if (owner.kind === 'array') return owner.item.resolve();
  const member =
    owner.kind === 'object' && key.kind === 'literals' && owner.members.get(key.values[0]!);
  return member ? typeOfMember(member) : UNRESOLVED;
}

function readReference(reader: Reader, type: Path, given: Arguments): Declared {
  const parameter = typeParameterOf(type);
  if (parameter) {
    const constraint = child(parameter, 'constraint');
    return (
      given.get(parameter.node)?.resolve() ??
      (constraint ? reader.resolve(constraint, given) : OTHER)
    );
  }
  const name = referencedName(type);
  const written = typeArgumentsOf(type);
  const inner = written.map((argument) => innerType(reader, argument, given));
  const meaning = reader.declarations.meaningOf(name, fileOf(type));
  if (meaning.kind === 'declared') {
    const parts = meaning.declarations.map((declaration) => {
      // One generic's parameter handed to another is still a parameter, and is left as one.
      const pairs = typeArgumentsOf(declaration).flatMap(({ node }, index) => {
        const passedOn = written[index] && typeParameterOf(written[index]);
        const isOpen = !inner[index] || (passedOn && !given.has(passedOn.node));
        return isOpen ? [] : [[node, inner[index]!] as const];
      });
      return reader.resolve(declaration, new Map(pairs));
    });
    const declared = parts.length === 1 ? parts[0]! : intersectionOf(parts);
    const own = (meaning.declarations[0]!.node as t.TypeAlias).id.name;
    return { ...declared, names: [own, ...declared.names] };
  }

  const isImported = meaning.kind === 'package' && meaning.name !== 'default';
  const own = isImported ? meaning.name : name.at(-1)!;
  const isReact = meaning.kind === 'package' && meaning.specifier === 'react';
  const utility = isReact || meaning.kind === 'global' ? applyUtilityType(own, inner) : null;
  if (utility) return utility;
  // `ComponentProps<typeof Card>` is as much the project's as `Card` is.
  const isBuiltIn =
    (isReact || (meaning.kind === 'global' && isBuiltInName(name))) &&
    !written.some((argument) => argument.isTSTypeQuery());
  return { ...(isBuiltIn ? BUILT_IN : UNRESOLVED), names: written.length === 0 ? [own] : [] };
}

function innerType(reader: Reader, type: Path, given: Arguments): InnerType {
  const dependsOnArguments = (each: Path): boolean => {
    const parameter = typeParameterOf(each);
    return parameter
      ? given.has(parameter.node)
      : partsOf(each).some((inner) => inner.node && dependsOnArguments(inner));
  };
  return given.size > 0 && dependsOnArguments(type)
    ? { node: null, resolve: () => reader.resolve(type, given) }
    : { node: type, resolve: () => reader.resolve(type, new Map()) };
}

/** The `T` of `{ [K in keyof T]: T[K] }`, which is written to make an editor show `T` flat. */
function copiedBy(mapped: Path): Path | null {
  const { optional, nameType } = mapped.node as t.TSMappedType;
  const keys = child(mapped, 'typeParameter.constraint');
  const value = child(mapped, 'typeAnnotation');
  if (optional || nameType || !keys?.isTSTypeOperator({ operator: 'keyof' })) return null;
  if (!value?.isTSIndexedAccessType()) return null;
  const source = part(keys, 'typeAnnotation');
  const parameter = typeParameterOf(source);
  return parameter && parameter === typeParameterOf(part(value, 'objectType')) ? source : null;
}
