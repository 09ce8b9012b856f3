import type * as t from '@babel/types';
import type { ModuleGraph } from '../modules/graph.js';
import { importOfSpecifier } from '../modules/imports.js';
import { child, children, keyOf, literalOf, partsOf } from '../syntax/nodes.js';
import { fileOf, textOf, type Path, type SourceFile } from '../syntax/source.js';

/** What a TypeScript or Flow type says of a value, as far as its syntax shows. */
export type Declared = {
  /** The names that it goes by, nearest first: `PostDetail`, then the `Post` that it extends. */
  readonly names: readonly string[];
  readonly null: boolean;
  readonly undefined: boolean;
} & (
  | { readonly kind: 'object'; readonly members: ReadonlyMap<string, Member> }
  | { readonly kind: 'array'; readonly item: Path; readonly mutable: boolean }
  | { readonly kind: 'string' | 'number' | 'boolean' | 'any' | 'other' }
  /** `nominal` for an enum, which no plain string satisfies. */
  | { readonly kind: 'literals'; readonly values: readonly string[]; readonly nominal: boolean }
);

export interface Member {
  readonly type: Path;
  readonly optional: boolean;
}

const PLAIN = { names: [], null: false, undefined: false } as const;
const OTHER: Declared = { ...PLAIN, kind: 'other' };
const KEYWORDS: Readonly<Record<string, 'string' | 'number' | 'boolean' | 'any'>> = {
  TSStringKeyword: 'string',
  TSNumberKeyword: 'number',
  TSBooleanKeyword: 'boolean',
  TSAnyKeyword: 'any',
  TSUnknownKeyword: 'any',
  StringTypeAnnotation: 'string',
  NumberTypeAnnotation: 'number',
  BooleanTypeAnnotation: 'boolean',
  AnyTypeAnnotation: 'any',
};

/** The type inside `: T`. */
export function annotationOf(owner: Path | null | undefined, key = 'typeAnnotation'): Path | null {
  const holder = owner ? child(owner, key) : null;
  return holder && /TypeAnnotation$/.test(holder.node.type)
    ? (child(holder, 'typeAnnotation') ?? holder)
    : holder;
}

export function typeArgumentsOf(reference: Path, key = 'typeParameters'): Path[] {
  const list = child(reference, key);
  return list ? children(list, 'params') : [];
}

/** The declaration of the `T` that a type names, if it names a type parameter. */
export function typeParameterOf(type: Path): Path | null {
  const name = textOf(type);
  const declared = (each: Path): Path | undefined =>
    typeArgumentsOf(each).find(({ node }) => node.type === 'TSTypeParameter' && node.name === name);
  const owner = type.findParent((each) => !!declared(each));
  return owner && declared(owner)!;
}

export class DeclaredTypes {
  readonly #known = new Map<t.Node, Declared>();

  constructor(readonly graph: ModuleGraph) {}

  resolve(type: Path): Declared {
    if (!this.#known.has(type.node)) {
      this.#known.set(type.node, OTHER);
      this.#known.set(type.node, this.#resolve(type));
    }
    return this.#known.get(type.node)!;
  }

  memberOf(owner: Declared | null, key: string): Declared | null {
    const member = owner?.kind === 'object' ? owner.members.get(key) : undefined;
    if (!member) return null;
    const declared = this.resolve(member.type);
    return member.optional ? { ...declared, undefined: true } : declared;
  }

  typeNodeOf(owner: Declared | null, key: string): Path | null {
    return (owner?.kind === 'object' && owner.members.get(key)?.type) || null;
  }

  itemOf(list: Declared | null): Declared | null {
    return list?.kind === 'array' ? this.resolve(list.item) : null;
  }

  /** Whether a value of this type holds, at any depth, one of the type with this name. */
  holds(type: Path, name: string, seen = new Set<t.Node>()): boolean {
    if (seen.has(type.node)) return false;
    seen.add(type.node);
    const inner = type.isTSTypeReference()
      ? this.declarationsOf(textOf(child(type, 'typeName')!), fileOf(type))
      : [];
    return (
      (type.isTSType() && this.resolve(type).names[0] === name) ||
      [...inner, ...partsOf(type)].some((each) => each.node && this.holds(each, name, seen))
    );
  }

  /** The interfaces, aliases and enums that a name stands for in a file. */
  declarationsOf(name: string, file: SourceFile, depth = 0): Path[] {
    const [head, member] = name.split('.');
    return children(file.program, 'body').flatMap((statement) => {
      const declaration = child(statement, 'declaration') ?? statement;
      const isType =
        /^(TS(Interface|TypeAlias|Enum)Declaration|TypeAlias|InterfaceDeclaration)$/.test(
          declaration.type,
        );
      if (isType) return textOf(child(declaration, 'id')!) === name ? [declaration] : [];
      const specifier = children(statement, 'specifiers').find(
        ({ node }) => (node as t.ImportSpecifier).local?.name === head,
      );
      const imported = specifier && depth < 8 ? importOfSpecifier(specifier) : null;
      if (!imported) return [];
      return this.graph
        .definitionsOf(imported.specifier, member ?? imported.name, file)
        .flatMap((found) =>
          found.kind === 'local' ? this.declarationsOf(found.name, found.file, depth + 1) : [],
        );
    });
  }

  #resolve(type: Path): Declared {
    const { node } = type;
    const keyword = KEYWORDS[node.type];
    if (keyword) return { ...PLAIN, kind: keyword };
    switch (node.type) {
      case 'TSParenthesizedType':
        return this.resolve(child(type, 'typeAnnotation')!);
      case 'TSTypeOperator': {
        const inner =
          node.operator === 'readonly' ? this.resolve(child(type, 'typeAnnotation')!) : OTHER;
        return inner.kind === 'array' ? { ...inner, mutable: false } : OTHER;
      }
      case 'NullableTypeAnnotation':
        return { ...this.resolve(child(type, 'typeAnnotation')!), null: true, undefined: true };
      case 'TSArrayType':
      case 'ArrayTypeAnnotation':
        return { ...PLAIN, kind: 'array', item: child(type, 'elementType')!, mutable: true };
      case 'TSLiteralType':
      case 'StringLiteralTypeAnnotation': {
        const value = node.type === 'TSLiteralType' ? literalOf(node.literal) : node.value;
        return value === null
          ? OTHER
          : { ...PLAIN, kind: 'literals', values: [value], nominal: false };
      }
      case 'TSUnionType':
      case 'UnionTypeAnnotation':
        return this.#union(children(type, 'types'));
      case 'TSIntersectionType':
      case 'IntersectionTypeAnnotation':
        return merge(children(type, 'types').map((part) => this.resolve(part)));
      case 'TSTypeLiteral':
        return objectOf(children(type, 'members'));
      case 'ObjectTypeAnnotation':
        return objectOf(children(type, 'properties'));
      case 'TSInterfaceDeclaration':
      case 'InterfaceDeclaration': {
        const body = child(type, 'body')!;
        const own = objectOf([...children(body, 'body'), ...children(body, 'properties')]);
        return merge([own, ...children(type, 'extends').map((base) => this.resolve(base))]);
      }
      case 'TSTypeAliasDeclaration':
      case 'TypeAlias':
        return this.resolve(child(type, 'typeAnnotation') ?? child(type, 'right')!);
      case 'TSEnumDeclaration': {
        const values = node.members.map(({ initializer }) => literalOf(initializer));
        return values.every((value) => value !== null)
          ? { ...PLAIN, kind: 'literals', values, nominal: true }
          : OTHER;
      }
      case 'TSIndexedAccessType': {
        const owner = this.resolve(child(type, 'objectType')!);
        const key = this.resolve(child(type, 'indexType')!);
        return (
          (key.kind === 'literals' ? this.memberOf(owner, key.values[0]!) : this.itemOf(owner)) ??
          OTHER
        );
      }
      case 'TSTypeReference':
      case 'TSExpressionWithTypeArguments':
      case 'GenericTypeAnnotation':
      case 'InterfaceExtends':
        return this.#reference(
          type,
          textOf(child(type, 'typeName') ?? child(type, 'expression') ?? child(type, 'id')!),
        );
      default:
        return OTHER;
    }
  }

  #reference(type: Path, name: string): Declared {
    const parameter = typeParameterOf(type);
    if (parameter)
      return child(parameter, 'constraint') ? this.resolve(child(parameter, 'constraint')!) : OTHER;
    const declarations = this.declarationsOf(name, fileOf(type));
    const short = name.split('.').at(-1)!;
    if (declarations.length > 0) {
      const parts = declarations.map((declaration) => this.resolve(declaration));
      const declared = parts.length === 1 ? parts[0]! : merge(parts);
      return { ...declared, names: [short, ...declared.names] };
    }
    const [first, second] = typeArgumentsOf(type);
    if (!first)
      return {
        ...PLAIN,
        kind: short === 'Object' ? 'any' : 'other',
        names: short === 'Object' ? [] : [short],
      };
    if (/^(\$ReadOnly|Readonly)?Array$/.test(short))
      return { ...PLAIN, kind: 'array', item: first, mutable: short === 'Array' };
    const inner = this.resolve(first);
    if (short === 'NonNullable') return { ...inner, null: false, undefined: false };
    if (/^(Readonly|\$ReadOnly|\$Exact|PropsWithChildren)$/.test(short)) return inner;
    if (inner.kind !== 'object' || !/^(Pick|Omit|Partial|Required)$/.test(short)) return OTHER;
    const keys = second && this.resolve(second);
    const members = [...inner.members]
      .filter(
        ([key]) => keys?.kind !== 'literals' || keys.values.includes(key) === (short === 'Pick'),
      )
      .map(([key, member]): [string, Member] => [
        key,
        second ? member : { ...member, optional: short === 'Partial' },
      ]);
    return { ...inner, members: new Map(members) };
  }

  #union(types: readonly Path[]): Declared {
    const isNull = ({ type }: Path): boolean =>
      /^(TSNullKeyword|NullLiteralTypeAnnotation)$/.test(type);
    const isUndefined = ({ type }: Path): boolean =>
      /^(TSUndefinedKeyword|VoidTypeAnnotation)$/.test(type);
    const parts = types
      .filter((type) => !isNull(type) && !isUndefined(type))
      .map((type) => this.resolve(type));
    const absence = {
      null: types.some(isNull) || parts.some((part) => part.null),
      undefined: types.some(isUndefined) || parts.some((part) => part.undefined),
    };
    if (parts.length === 1) return { ...parts[0]!, ...absence };
    if (parts.every((part) => part.kind === 'literals')) {
      const values = parts.flatMap((part) => part.values);
      return {
        ...PLAIN,
        ...absence,
        kind: 'literals',
        values,
        nominal: parts.some((part) => part.nominal),
      };
    }
    if (parts.every((part) => part.kind === 'object'))
      return { ...merge(parts), names: [], ...absence };
    // `string | Date` takes what GraphQL sends; `string | number` doesn't say which REST does.
    const takesStrings = parts.some(({ kind }) => kind === 'string');
    const kind = takesStrings
      ? parts.some((part) => part.kind === 'number')
        ? 'any'
        : 'string'
      : 'other';
    return { ...PLAIN, ...absence, kind };
  }
}

function objectOf(properties: readonly Path[]): Declared {
  const members = new Map<string, Member>();
  for (const property of properties) {
    const key = keyOf(property.node);
    const type = annotationOf(property) ?? child(property, 'value');
    if (key !== null && type)
      members.set(key, {
        type,
        optional: Boolean((property.node as t.TSPropertySignature).optional),
      });
  }
  return { ...PLAIN, kind: 'object', members };
}

/** Where two parts have the same key, the first wins. */
function merge(parts: readonly Declared[]): Declared {
  const objects = parts.filter((part) => part.kind === 'object');
  const members = new Map(objects.toReversed().flatMap((part) => [...part.members]));
  return { ...PLAIN, kind: 'object', members, names: parts.flatMap((part) => part.names) };
}
