import type { Node, Program } from '@babel/types';

/** Looks through `as`, `satisfies`, `!` and Flow's casts. */
function unwrap(node: Node): Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TypeCastExpression':
    case 'ParenthesizedExpression':
      return unwrap(node.expression);
    default:
      return node;
  }
}

export function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'StringLiteral' ? node.value : undefined;
}

/** `exports.a` gives `exports.a`; anything but a plain dotted name gives undefined. */
function dottedName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression' || node.computed) return undefined;
  const object = dottedName(node.object);
  return object && `${object}.${nameOf(node.property)}`;
}

/** Each export with the node that gives its value, in ESM or CommonJS. */
function* exportsOf(program: Program): Generator<[name: string | undefined, value: Node]> {
  for (const statement of program.body) {
    if (statement.type === 'ExportDefaultDeclaration') {
      yield ['default', statement.declaration];
    } else if (statement.type === 'ExportNamedDeclaration' && !statement.source) {
      if (statement.declaration?.type === 'VariableDeclaration') {
        for (const { id, init } of statement.declaration.declarations) {
          if (init) yield [nameOf(id), init];
        }
      }
      for (const specifier of statement.specifiers) {
        if (specifier.type !== 'ExportSpecifier') continue;
        yield [nameOf(specifier.exported), specifier.local];
      }
    } else if (
      statement.type === 'ExpressionStatement' &&
      statement.expression.type === 'AssignmentExpression'
    ) {
      const { left, right } = statement.expression;
      const target = dottedName(left) ?? '';
      yield [/^(?:module\.)?exports\.([^.]+)$/.exec(target)?.[1], right];
      if (target !== 'module.exports' || right.type !== 'ObjectExpression') continue;
      for (const property of right.properties) {
        if (property.type !== 'ObjectProperty' || property.computed) continue;
        yield [nameOf(property.key), property.value];
      }
    }
  }
}

/** The name under which a module exports the value of an expression. */
export function exportNameOf(program: Program, expression: Node): string | undefined {
  let local: string | undefined;
  for (const statement of program.body) {
    if (statement.type !== 'VariableDeclaration') continue;
    for (const { id, init } of statement.declarations) {
      if (init && unwrap(init) === expression) local = nameOf(id);
    }
  }
  for (const [name, node] of exportsOf(program)) {
    const value = unwrap(node);
    const matches = value === expression || (value.type === 'Identifier' && value.name === local);
    if (matches && name !== undefined) return name;
  }
  return undefined;
}
