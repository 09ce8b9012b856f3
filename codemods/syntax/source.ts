import babelTraverse, { type NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { parseSource } from '../../compiler/sources/parse.js';

export type Path<T extends t.Node = t.Node> = NodePath<T>;

/** A parsed file with its scopes, and the nodes that later passes would otherwise search for. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  readonly ast: t.File;
  readonly program: Path<t.Program>;
  readonly typescript: boolean;
  readonly calls: readonly Path<t.CallExpression>[];
  readonly elements: readonly Path<t.JSXElement>[];
  readonly templates: readonly Path<t.TaggedTemplateExpression>[];
  readonly thisExpressions: readonly Path<t.ThisExpression>[];
}

// Node gives the CommonJS module itself as the default import; bundlers unwrap it.
const traverse = (babelTraverse.default ?? babelTraverse) as typeof babelTraverse.default;
const files = new WeakMap<t.Node, SourceFile>();

/** Throws the parser's error when the text is not valid. */
export function parseFile(path: string, text: string): SourceFile {
  const ast = parseSource(text, path);
  const calls: Path<t.CallExpression>[] = [];
  const elements: Path<t.JSXElement>[] = [];
  const templates: Path<t.TaggedTemplateExpression>[] = [];
  const thisExpressions: Path<t.ThisExpression>[] = [];
  let program!: Path<t.Program>;
  traverse(ast, {
    Program: (found) => void (program = found),
    CallExpression: (found) => void calls.push(found),
    JSXElement: (found) => void elements.push(found),
    TaggedTemplateExpression: (found) => void templates.push(found),
    // Scope analysis leaves out `typeof Card`.
    Identifier(found) {
      if (found.parent.type === 'TSTypeQuery')
        found.scope.getBinding(found.node.name)?.reference(found);
    },
    ThisExpression: (found) => void thisExpressions.push(found),
  });
  const typescript = /\.[cm]?tsx?$/.test(path);
  const file = {
    path,
    text,
    ast,
    program,
    typescript,
    calls,
    elements,
    templates,
    thisExpressions,
  };
  files.set(ast.program, file);
  return file;
}

export function fileOf(path: Path): SourceFile {
  let top = path;
  while (top.parentPath) top = top.parentPath;
  return files.get(top.node)!;
}

export function textOf(path: Path): string {
  return fileOf(path).text.slice(path.node.start!, path.node.end!);
}

/** Where the first token at or after a position starts, past white space and comments. */
export function nextToken({ text, ast }: SourceFile, position: number): number {
  let at = position;
  for (;;) {
    while (text[at]?.trim() === '') at++;
    const comment = ast.comments?.find(({ start }) => start === at);
    if (!comment) return at;
    at = comment.end!;
  }
}
