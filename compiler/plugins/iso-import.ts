import {
  traverseFast,
  type Identifier,
  type Node,
  type Program,
  type Statement,
  type StringLiteral,
} from '@babel/types';
import type { Span } from '../literals/ast.js';

/** `import { iso } from '@iso'`, or the same through `require`. */
export interface IsoImport {
  readonly statement: Statement;
  readonly source: StringLiteral;
  /** Nothing needs the statement once the literals are rewritten. */
  readonly isRemovable: boolean;
}

const isoModule = /^@iso$|(?:^|\/)__isograph\/iso(?:\.[jt]s)?$/;

/** `calls` are the literals. */
export function findIsoImport(program: Program, calls: readonly Span[]): IsoImport | undefined {
  for (const statement of program.body) {
    const found = readImport(statement);
    if (!found || !isoModule.test(found.source.value)) continue;
    const gone = [...calls, { start: statement.start!, end: statement.end! }];
    const isRemovable = found.locals.every(
      (local) => local.type === 'Identifier' && !isUsedOutside(program, local, gone),
    );
    return { statement, source: found.source, isRemovable };
  }
  return undefined;
}

function readImport(statement: Statement): { source: StringLiteral; locals: Node[] } | undefined {
  if (statement.type === 'ImportDeclaration') {
    return { source: statement.source, locals: statement.specifiers.map(({ local }) => local) };
  }
  if (statement.type !== 'VariableDeclaration' || statement.declarations.length > 1) return;
  const { id, init } = statement.declarations[0]!;
  if (id.type !== 'ObjectPattern' || init?.type !== 'CallExpression') return;
  const [source] = init.arguments;
  const isRequire = init.callee.type === 'Identifier' && init.callee.name === 'require';
  if (!isRequire || source?.type !== 'StringLiteral') return;
  const locals = id.properties.map((entry) => (entry.type === 'RestElement' ? entry : entry.value));
  return { source, locals };
}

// Goes by name, so it may find a use that is none. That only keeps an import that does no harm.
function isUsedOutside(program: Program, { name }: Identifier, spans: readonly Span[]): boolean {
  let isUsed = false;
  traverseFast(program, (node) => {
    if (node.type !== 'Identifier' || node.name !== name) return;
    isUsed ||= !spans.some(({ start, end }) => start <= node.start! && node.start! < end);
  });
  return isUsed;
}
