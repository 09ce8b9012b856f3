import type * as t from '@babel/types';
import { hasNode } from '../../syntax/references.js';
import { fileOf, parseFile, textOf, type Path, type SourceFile } from '../../syntax/source.js';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Edits that don't overlap; none when the step has nothing left to do. */
export type Step = (file: SourceFile) => readonly Edit[];

export function applyEdits(file: SourceFile, edits: readonly Edit[]): SourceFile {
  const text = edits
    .toSorted((a, b) => b.start - a.start)
    .reduce(
      (whole, edit) => whole.slice(0, edit.start) + edit.text + whole.slice(edit.end),
      file.text,
    );
  return parseFile(file.path, text);
}

/** One removal makes room for the next, so each is worked out on a fresh parse, with true scopes. */
export function repeat(file: SourceFile, step: Step): SourceFile {
  let current = file;
  for (let edits = step(current); edits.length > 0; edits = step(current)) {
    current = applyEdits(current, edits);
  }
  return current;
}

export function replace({ node }: Path, text: string): Edit {
  return { start: node.start!, end: node.end!, text };
}

/** Where a node starts and ends with its parentheses, which the tree leaves out. */
export function extentOf(path: Path): { start: number; end: number } {
  const { node } = path;
  if (!node.extra?.['parenthesized']) return { start: node.start!, end: node.end! };
  const start = node.extra['parenStart'] as number;
  const { text } = fileOf(path);
  const withoutComments = /\/\*[^]*?\*\/|\/\/.*|[()]/g;
  let depth = text
    .slice(start, node.start!)
    .match(withoutComments)!
    .filter((x) => x === '(').length;
  for (const match of text.slice(node.end!).matchAll(withoutComments)) {
    if (match[0] === ')' && --depth === 0) return { start, end: node.end! + match.index + 1 };
  }
  return { start, end: node.end! };
}

/** An item of a list in brackets, with one of the commas beside it. */
export function removeItem(path: Path): Edit {
  const { text } = fileOf(path);
  const { start, end } = extentOf(path);
  const comma = /^\s*,/.exec(text.slice(end));
  if (comma) {
    const line = wholeLines(text, start, end + comma[0].length);
    const spaces = /^[ \t]*/.exec(text.slice(end + comma[0].length))![0];
    return { ...(line ?? { start, end: end + comma[0].length + spaces.length }), text: '' };
  }
  const previous =
    typeof path.key === 'number' && path.key > 0 ? path.getSibling(path.key - 1) : null;
  return { start: previous?.node ? extentOf(previous).end : start, end, text: '' };
}

/** From `first` to `last`, with their lines and the comments that sit right above and beside them. */
export function removeStatements(first: Path, last = first): Edit {
  if (!first.inList) return replace(first, '{}');
  const { text } = fileOf(first);
  const beside = last.node.trailingComments?.find(
    (x) => x.loc!.start.line === last.node.loc!.end.line,
  );
  const end = beside?.end ?? last.node.end!;
  const lines = wholeLines(text, startWithComments(first, text), end);
  if (lines === null) {
    return {
      start: first.node.start!,
      end: last.node.end! + /^ ?/.exec(text.slice(last.node.end!))![0].length,
      text: '',
    };
  }
  const before = text.slice(0, lines.start);
  const after = text.slice(lines.end);
  const blankAbove = /(?<=\n)[ \t]*\r?\n$/.exec(before.slice(-200))?.[0].length ?? 0;
  const blankBelow = /^[ \t]*\r?\n/.exec(after)?.[0].length ?? 0;
  const opens = /(^|\{)\s*$/.test(before.slice(-200));
  const closes = /^\s*(\}|$)/.test(after);
  if (blankAbove > 0 && (blankBelow > 0 || closes)) lines.start -= blankAbove;
  else if (opens) lines.end += blankBelow;
  return { ...lines, text: '' };
}

function startWithComments(statement: Path, text: string): number {
  let top: t.Node | t.Comment = statement.node;
  // Above a file's first statement stand its licence and its pragmas.
  if (statement.parent.type === 'Program' && statement.key === 0) return top.start!;
  for (const comment of (statement.node.leadingComments ?? []).toReversed()) {
    const isAdjacent = comment.loc!.end.line >= top.loc!.start.line - 1;
    const isPragma = /@(flow|jsx|license)|eslint-(disable|enable)\s/.test(comment.value);
    if (!isAdjacent || isPragma || !startsLine(text, comment.start!)) break;
    top = comment;
  }
  return top.start!;
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === '';
}

export function wholeLines(
  text: string,
  start: number,
  end: number,
): { start: number; end: number } | null {
  const rest = /^[ \t]*(\r?\n|$)/.exec(text.slice(end));
  return rest && startsLine(text, start)
    ? { start: lineStart(text, start), end: end + rest[0].length }
    : null;
}

/** Puts a branch where its `if` stood. */
export function replaceByBranch(statement: Path, branch: Path): Edit {
  if (!branch.isBlockStatement()) return replace(statement, textOf(branch));
  const { body } = branch.node;
  if (body.length === 0) return removeStatements(statement);
  const { scope } = branch;
  const clashes = Object.keys(scope.bindings).some(
    (name) => scope.parent.hasBinding(name) || scope.hasGlobal(name),
  );
  if (clashes || !statement.inList) return replace(statement, textOf(branch));

  const { text } = fileOf(statement);
  const inner = textOf(branch).slice(1, -1).trim();
  const indentAt = (offset: number): string =>
    /^[ \t]*/.exec(text.slice(lineStart(text, offset)))![0];
  // The lines of a template are its value.
  const moved = hasNode(branch, ({ type }) => type === 'TemplateLiteral')
    ? inner
    : inner.replaceAll(`\n${indentAt(body[0]!.start!)}`, `\n${indentAt(statement.node.start!)}`);
  return replace(statement, moved);
}
