import type { Component } from '../../components/types.js';
import { child, children, contains, part, unwrap } from '../../syntax/nodes.js';
import { pathsIn } from '../../syntax/references.js';
import { textOf, type Path, type SourceFile } from '../../syntax/source.js';
import { RAN } from '../stage/types.js';
import type { UnrunCode } from '../types.js';

interface Mark {
  readonly id: number;
  readonly at: number;
  readonly insert: string;
  readonly closes?: boolean;
}

const LONGEST_QUOTE = 60;

/** The branches and inner functions of some components, to tell which of them never run. */
export class Branches {
  readonly #all: readonly Path[];
  readonly #files: ReadonlyMap<string, SourceFile>;

  constructor(components: readonly Component[]) {
    this.#all = components.flatMap(({ core }) => pathsIn(core, () => true).flatMap(branchesOf));
    this.#files = new Map(components.map(({ file }) => [file.path, file]));
  }

  /** A file's text, in which each branch reports its number as it starts. */
  mark(path: string, text: string): string {
    const file = this.#files.get(path);
    const edits = this.#all.flatMap((branch, id) =>
      file && contains(file.program, branch) ? marksFor(branch, id) : [],
    );
    // Where marks meet, those that close come first, and the inner ones lie inside the outer.
    const rank = ({ closes, id }: Mark): number => (closes ? -1 - id : id);
    return edits
      .sort((a, b) => b.at - a.at || rank(b) - rank(a))
      .reduce((code, { at, insert }) => code.slice(0, at) + insert + code.slice(at), text);
  }

  /** The outermost branches of a component that are not among those that ran. */
  unrunIn({ core }: Component, ran: ReadonlySet<number>): UnrunCode[] {
    const unrun = this.#all.filter((branch, id) => !ran.has(id) && contains(core, branch));
    return unrun
      .filter((branch) => !unrun.some((other) => other !== branch && contains(other, branch)))
      .map((branch) => ({ line: branch.node.loc!.start.line, code: quote(branch) }))
      .sort((a, b) => a.line - b.line);
  }
}

/** The first statement or the expression of each part that may or may not run. */
function branchesOf(path: Path): Path[] {
  let parts: (Path | null | undefined)[] = [];
  if (path.isConditional()) parts = [child(path, 'consequent'), child(path, 'alternate')];
  else if (path.isLogicalExpression()) parts = [part(path, 'right')];
  else if (path.isSwitchCase()) parts = [children(path, 'consequent')[0]];
  else if (path.isFunction()) parts = [child(path, 'body')];
  return parts
    .flatMap((each) =>
      each?.isBlockStatement() ? children(each, 'body').slice(0, 1) : (each ?? []),
    )
    .filter((each) => !unwrap(each).isLiteral() || unwrap(each).isTemplateLiteral());
}

function marksFor(branch: Path, id: number): Mark[] {
  const call = `${RAN}(${id})`;
  const { start, end } = branch.node;
  if (branch.inList) return [{ id, at: start!, insert: `${call};` }];
  const [open, close] = branch.isStatement() ? [`{${call};`, '}'] : [`(${call},`, ')'];
  return [
    { id, at: start!, insert: open },
    { id, at: end!, insert: close, closes: true },
  ];
}

function quote(branch: Path): string {
  const text = textOf(branch).replace(/\s+/g, ' ');
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
}
