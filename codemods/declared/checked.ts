import type TS from 'typescript';
import {
  BUILT_IN,
  intersectionOf,
  OTHER,
  PLAIN,
  unionOf,
  type Declared,
  type Member,
} from './declared.js';

/** Turns the types of one program into ours. It calls only what TypeScript 4.3 has too. */
export class CheckedTypes {
  readonly #checker: TS.TypeChecker;
  readonly #known = new Map<TS.Type, Declared>();

  constructor(
    readonly ts: typeof TS,
    readonly program: TS.Program,
  ) {
    this.#checker = program.getTypeChecker();
  }

  at(node: TS.Node): Declared {
    return this.#describe(this.#checker.getTypeAtLocation(node), node);
  }

  /** `place` is any node of the program, which the checker wants for the type of a member. */
  #describe(type: TS.Type, place: TS.Node): Declared {
    if (!this.#known.has(type)) {
      this.#known.set(type, OTHER);
      const shape = this.#shapeOf(type, place);
      const names = [...new Set([...this.#namesOf(type), ...shape.names])];
      this.#known.set(type, { ...shape, names });
    }
    return this.#known.get(type)!;
  }

  #shapeOf(type: TS.Type, place: TS.Node): Declared {
    const { TypeFlags } = this.ts;
    const is = (flags: number): boolean => (type.flags & flags) !== 0;
    if (is(TypeFlags.Any | TypeFlags.Unknown)) return { ...PLAIN, kind: 'any' };
    if (type.isStringLiteral() || type.isNumberLiteral()) {
      const nominal = is(TypeFlags.EnumLiteral);
      return { ...PLAIN, kind: 'literals', values: [String(type.value)], nominal };
    }
    if (is(TypeFlags.StringLike)) return { ...PLAIN, kind: 'string' };
    if (is(TypeFlags.NumberLike)) return { ...PLAIN, kind: 'number' };
    if (is(TypeFlags.BooleanLike)) return { ...PLAIN, kind: 'boolean' };
    if (type.isUnion()) return this.#union(type, place);
    if (type.isIntersection()) {
      const whole = intersectionOf(type.types.map((part) => this.#describe(part, place)));
      return whole.kind === 'object' ? { ...whole, members: this.#membersOf(type, place) } : whole;
    }
    if (is(TypeFlags.Instantiable)) {
      const constraint = this.#checker.getBaseConstraintOfType(type);
      return constraint ? this.#describe(constraint, place) : OTHER;
    }
    return is(TypeFlags.Object) ? this.#object(type, place) : OTHER;
  }

  #union({ types }: TS.UnionType, place: TS.Node): Declared {
    const { Null, Undefined, Void } = this.ts.TypeFlags;
    const has = (flags: number): boolean => types.some((side) => side.flags & flags);
    const sides = types.filter(({ flags }) => !(flags & (Null | Undefined | Void)));
    return unionOf(
      sides.map((side) => this.#describe(side, place)),
      { null: has(Null), undefined: has(Undefined | Void) },
    );
  }

  #object(type: TS.Type, place: TS.Node): Declared {
    const item = type.getNumberIndexType();
    if (item && type.getProperty('concat')) {
      return {
        ...PLAIN,
        kind: 'array',
        item: { node: null, resolve: () => this.#describe(item, place) },
        mutable: type.getProperty('push') !== undefined,
      };
    }
    if (type.getCallSignatures().length > 0 || this.#isBuiltIn(type.getSymbol())) return BUILT_IN;
    const bases = (type.getBaseTypes() ?? []).flatMap((base) => this.#describe(base, place).names);
    return { ...PLAIN, kind: 'object', names: bases, members: this.#membersOf(type, place) };
  }

  #membersOf(type: TS.Type, place: TS.Node): Map<string, Member> {
    const checker = this.#checker;
    return new Map(
      checker.getPropertiesOfType(type).map((symbol): [string, Member] => [
        symbol.name,
        {
          node: null,
          optional: (symbol.flags & this.ts.SymbolFlags.Optional) !== 0,
          resolve: () => this.#describe(checker.getTypeOfSymbolAtLocation(symbol, place), place),
        },
      ]),
    );
  }

  /** `Pick<Post, 'id'>` goes by `Post`, and `Post[]` by no name at all. */
  #namesOf(type: TS.Type): string[] {
    const { Interface, Class, Enum } = this.ts.SymbolFlags;
    const { aliasSymbol: alias, aliasTypeArguments: [first] = [] } = type;
    const symbol = type.getSymbol();
    const isNamed =
      symbol && symbol.flags & (Interface | Class | Enum) && symbol.name !== 'default';
    const own = isNamed && !type.getNumberIndexType() ? [symbol.name] : [];
    if (!alias) return own;
    if (!alias.declarations?.every((each) => this.#isInLibrary(each))) return [alias.name, ...own];
    return first ? this.#namesOf(first) : own;
  }

  /** An interface that only the language or the browser declares, such as `Error` or `File`. */
  #isBuiltIn(symbol: TS.Symbol | undefined): boolean {
    return (
      symbol !== undefined &&
      (symbol.flags & this.ts.SymbolFlags.Interface) !== 0 &&
      (symbol.declarations ?? []).some((each) => this.#isInLibrary(each)) &&
      (symbol.declarations ?? []).every(
        (each) => this.#isInLibrary(each) || this.#isInPackage(each),
      )
    );
  }

  #isInLibrary(declaration: TS.Declaration): boolean {
    return this.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  }

  #isInPackage(declaration: TS.Declaration): boolean {
    return this.program.isSourceFileFromExternalLibrary(declaration.getSourceFile());
  }
}
