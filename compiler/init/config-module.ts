import { parse } from '@babel/parser';
import traverseModule, { type NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import type MagicString from 'magic-string';
import { lineEndOf, rangeOf } from './splice.js';

/** A build tool's config file that is written in JavaScript or TypeScript. */
export interface ConfigModule {
  readonly text: string;
  readonly program: NodePath<t.Program>;
  /** What follows `export default` or `module.exports =`. */
  readonly exported: NodePath;
  readonly format: 'esm' | 'commonjs';
  readonly quote: string;
}

/** Null when the text doesn't parse, or doesn't export its config in exactly one place. */
export function parseConfigModule(text: string): ConfigModule | null {
  let file: t.File;
  try {
    file = parse(text, { sourceType: 'unambiguous', plugins: ['typescript'] });
  } catch {
    return null;
  }
  const exports: Pick<ConfigModule, 'exported' | 'format'>[] = [];
  let quote: string | undefined;
  let isAmended = false;
  traverseModule.default(file, {
    ExportDefaultDeclaration(path) {
      exports.push({ exported: path.get('declaration'), format: 'esm' });
    },
    AssignmentExpression(path) {
      const left = path.get('left');
      isAmended ||= left.matchesPattern('module.exports.plugins');
      if (!left.matchesPattern('module.exports')) return;
      exports.push({ exported: path.get('right'), format: 'commonjs' });
    },
    StringLiteral(path) {
      quote ??= text[rangeOf(path.node)[0]];
    },
  });
  const [only, ...others] = exports;
  if (!only || others.length > 0 || isAmended) return null;
  const program = only.exported.scope.getProgramParent().path as NodePath<t.Program>;
  return { text, program, quote: quote ?? "'", ...only };
}

/** Imports the default export of `source` under a name that the file doesn't use, and returns it. */
export function addImport(
  edit: MagicString,
  { text, program, format, quote }: ConfigModule,
  wanted: string,
  source: string,
): string {
  const { scope, node } = program;
  const isTaken = scope.hasReference(wanted) || scope.hasGlobal(wanted);
  const name = isTaken ? scope.generateUid(wanted) : wanted;
  const semicolon = node.body.some((statement) => text[rangeOf(statement)[1] - 1] === ';')
    ? ';'
    : '';
  const specifier = quote + source + quote;
  const statement =
    format === 'esm'
      ? `import ${name} from ${specifier}${semicolon}`
      : `const ${name} = require(${specifier})${semicolon}`;

  const lineEnd = lineEndOf(text);
  const firstOther = node.body.findIndex((statement) => !isImport(statement));
  const lastImport = node.body[firstOther - 1];
  if (lastImport) {
    const end = rangeOf(lastImport)[1];
    const restOfLine = /^[ \t]*\/\/.*/.exec(text.slice(end))?.[0] ?? '';
    edit.appendLeft(end + restOfLine.length, lineEnd + statement);
  } else {
    edit.appendLeft(startOfFirstStatement(node), statement + lineEnd + lineEnd);
  }
  return name;
}

function isImport(statement: t.Statement): boolean {
  if (statement.type === 'ImportDeclaration') return true;
  const value = statement.type === 'VariableDeclaration' ? statement.declarations[0]?.init : null;
  return (
    value?.type === 'CallExpression' &&
    value.callee.type === 'Identifier' &&
    value.callee.name === 'require'
  );
}

/** After headers and pragmas, but before a JSDoc type, which belongs to its statement. */
function startOfFirstStatement({ body: [first] }: t.Program): number {
  const comment = first?.leadingComments?.at(-1);
  return (comment?.value.includes('@type') ? comment.start : first?.start) ?? 0;
}

/**
 * Each object literal that the expression can come to, through constants, type assertions,
 * functions and the helpers of Vite. Null if it can come to anything else.
 */
export function configObjects(
  path: NodePath,
  above: readonly NodePath[] = [],
): t.ObjectExpression[] | null {
  if (above.includes(path)) return null;
  const allOf = (paths: readonly NodePath[]): t.ObjectExpression[] | null => {
    const found = paths.map((next) => configObjects(next, [...above, path]));
    if (found.length === 0 || !found.every((objects) => objects !== null)) return null;
    return [...new Set(found.flat())];
  };

  if (path.isObjectExpression()) return [path.node];
  if (path.isTSAsExpression() || path.isTSSatisfiesExpression()) {
    return allOf([path.get('expression') as NodePath]);
  }
  if (path.isConditionalExpression()) return allOf([path.get('consequent'), path.get('alternate')]);
  if (path.isFunction()) return allOf(returnedBy(path));
  if (path.isCallExpression()) {
    const { callee } = path.node;
    const isHelper = callee.type === 'Identifier' && /^(define|merge)Config$/.test(callee.name);
    return isHelper ? allOf(path.get('arguments').slice(-1)) : null;
  }
  if (path.isIdentifier()) {
    const binding = path.scope.getBinding(path.node.name);
    if (!binding?.constant || binding.referencePaths.some(replacesPlugins)) return null;
    if (binding.path.isFunctionDeclaration()) return allOf([binding.path]);
    if (binding.path.isVariableDeclarator() && binding.path.node.id.type === 'Identifier') {
      return allOf([binding.path.get('init') as NodePath]);
    }
  }
  return null;
}

function returnedBy(path: NodePath<t.Function>): NodePath[] {
  const body = path.get('body');
  if (!body.isBlockStatement()) return [body];
  const returned: NodePath[] = [];
  body.traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement: (statement) => void returned.push(statement.get('argument') as NodePath),
  });
  return returned;
}

function replacesPlugins({ parentPath: member }: NodePath): boolean {
  return (
    !!member?.isMemberExpression() &&
    member.key === 'left' &&
    (member.node.computed || member.get('property').isIdentifier({ name: 'plugins' }))
  );
}
