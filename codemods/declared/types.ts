import type * as t from '@babel/types';
import type { ModuleGraph } from '../modules/graph.js';
import { children, keyOf, literalOf, partsOf } from '../syntax/nodes.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import { annotationOf, referencedName } from './annotations.js';
import { Checker } from './checker.js';
import { Declarations } from './declarations.js';
import { OTHER, typeOfMember, UNRESOLVED, type Declared } from './declared.js';
import { readType, type Arguments, type Reader } from './written.js';

export { annotationOf, typeArgumentsOf, typeParameterOf } from './annotations.js';
export type { Declared } from './declared.js';

/** A generic type may refer to itself with ever new arguments. */
const GENERIC_DEPTH = 24;

/** What the project's types say. Syntax answers first, and the project's TypeScript where it can't. */
export class DeclaredTypes {
  readonly #known = new Map<t.Node, Declared>();
  readonly #reader: Reader;
  readonly #checker: Checker;
  #depth = 0;

  constructor(readonly graph: ModuleGraph) {
    this.#checker = new Checker(graph.project);
    this.#reader = {
      declarations: new Declarations(graph),
      resolve: (type, given) =>
        given.size > 0 ? this.#instantiate(type, given) : this.resolve(type),
    };
  }

  resolve(type: Path): Declared {
    if (!this.#known.has(type.node)) {
      this.#known.set(type.node, OTHER);
      const written = readType(this.#reader, type, new Map());
      const checked = written.partial && type.isTSType() ? this.#checker.typeAt(type) : null;
      this.#known.set(type.node, checked ? completed(written, checked) : written);
    }
    return this.#known.get(type.node)!;
  }

  /**
   * The type of an expression, or of a name where it is declared: its annotation, or else what the
   * checker infers, as for the result of a hook. Null where neither tells.
   */
  ofValue(value: Path): Declared | null {
    const annotation = value.isIdentifier() ? annotationOf(value) : null;
    return annotation ? this.resolve(annotation) : this.#checker.typeAt(value);
  }

  /** The value of `Kind.Post`, where `Kind` is a TypeScript enum that writes it out. */
  enumMemberAt(expression: Path): { value: string | number; label: string } | null {
    const { node } = expression;
    const label = keyOf(node);
    if (node.type !== 'MemberExpression' || node.object.type !== 'Identifier' || !label)
      return null;
    const written = this.declarationsOf(node.object.name, fileOf(expression))
      .flatMap((declaration) => children(declaration, 'members'))
      .map((member) => member.node as t.TSEnumMember)
      .find(({ id }) => (id.type === 'Identifier' ? id.name : id.value) === label)?.initializer;
    const value = written?.type === 'NumericLiteral' ? written.value : literalOf(written);
    return value === null ? null : { value, label };
  }

  memberOf(owner: Declared | null, key: string): Declared | null {
    const member = owner?.kind === 'object' ? owner.members.get(key) : undefined;
    return member ? typeOfMember(member) : null;
  }

  typeNodeOf(owner: Declared | null, key: string): Path | null {
    return (owner?.kind === 'object' && owner.members.get(key)?.node) || null;
  }

  itemOf(list: Declared | null): Declared | null {
    return list?.kind === 'array' ? list.item.resolve() : null;
  }

  /** Whether a value of this type holds, at any depth, one of the type with this name. */
  holds(type: Path, name: string, seen = new Set<t.Node>()): boolean {
    if (seen.has(type.node)) return false;
    seen.add(type.node);
    const inner = type.isTSTypeReference()
      ? this.declarationsOf(referencedName(type).join('.'), fileOf(type))
      : [];
    return (
      (type.isTSType() && this.resolve(type).names[0] === name) ||
      [...inner, ...partsOf(type)].some((each) => each.node && this.holds(each, name, seen))
    );
  }

  /** The interfaces, aliases and enums that a name stands for in a file. */
  declarationsOf(name: string, file: SourceFile): readonly Path[] {
    const meaning = this.#reader.declarations.meaningOf(name.split('.'), file);
    return meaning.kind === 'declared' ? meaning.declarations : [];
  }

  #instantiate(type: Path, given: Arguments): Declared {
    if (this.#depth >= GENERIC_DEPTH) return UNRESOLVED;
    this.#depth++;
    try {
      return readType(this.#reader, type, given);
    } finally {
      this.#depth--;
    }
  }
}

/** The checker's answer, with the names and the syntax that it doesn't keep. */
function completed(written: Declared, checked: Declared): Declared {
  const names = [...new Set([...written.names, ...checked.names])];
  // Without `strictNullChecks` it drops a `| null` that is written out.
  const whole = {
    ...checked,
    names,
    null: checked.null || written.null,
    undefined: checked.undefined || written.undefined,
  };
  if (written.kind !== 'object' || whole.kind !== 'object') return whole;
  const members = [...whole.members].map(([key, member]) => {
    const own = written.members.get(key);
    return [key, own?.node ? own : member] as const;
  });
  return { ...whole, members: new Map(members) };
}
