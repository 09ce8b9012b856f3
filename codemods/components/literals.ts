import type { FieldLiteral, Literal, PointerLiteral } from '../../compiler/literals/ast.js';
import { parseLiteral } from '../../compiler/literals/parse.js';
import { findLiterals, mayHoldLiterals } from '../../compiler/sources/find.js';
import { perFile } from '../modules/parse.js';
import { callOf, children, literalOf, unwrap } from '../syntax/nodes.js';
import type { Path, SourceFile } from '../syntax/source.js';

/** A client field or pointer that the project already declares. */
export interface ClientField {
  readonly type: string;
  readonly name: string;
  readonly isComponent: boolean;
  readonly literal: FieldLiteral | PointerLiteral;
  readonly file: SourceFile;
  readonly exportName: string | undefined;
  readonly resolver: Path | null;
}

export const findClientFields = perFile((file): readonly ClientField[] => {
  if (!mayHoldLiterals(file.text)) return [];
  return findLiterals(file.text, file.path, file.ast).literals.flatMap((found) => {
    const { literal } = found;
    if (literal.kind !== 'field' && literal.kind !== 'pointer') return [];
    const call = file.calls.find(
      ({ node }) => node.start === found.call.start && node.end === found.call.end,
    );
    const definition = call && callOf(call);
    const resolver = definition && children(definition, 'arguments')[0];
    return {
      type: literal.parentType.value,
      name: literal.name.value,
      isComponent: literal.directives.some(({ name }) => name.value === 'component'),
      literal,
      file,
      exportName: found.exportName,
      resolver: resolver ? unwrap(resolver) : null,
    };
  });
});

/** The literal in ``iso(`…`)``. */
export function literalIn(expression: Path | null): Literal | null {
  const call = expression && unwrap(expression);
  const text = call?.isCallExpression() ? literalOf(call.node.arguments[0]) : null;
  if (text === null) return null;
  try {
    return parseLiteral(text);
  } catch {
    // The compiler reports it.
    return null;
  }
}

/** `Type.field`. */
export function coordinateOf(literal: Literal): string {
  return `${literal.parentType.value}.${literal.name.value}`;
}
