import type * as t from '@babel/types';
import { traverseFast } from '@babel/types';
import { perFile } from '../../modules/parse.js';
import { children } from '../../syntax/nodes.js';
import type { Path, SourceFile } from '../../syntax/source.js';
import { freeName } from '../../syntax/words.js';
import type { Formatter } from './format.js';
import { Imports, type ImportOptions } from './imports.js';
import { Splices, type Build, type Range, type SpliceOptions } from './splices.js';
import { indentAt, stringLiteral, type Style } from './style.js';
import { unusedTypes } from './unused-types.js';

/** Scope analysis doesn't see a global that is only named as a type, such as `FormData`. */
const typesNamedIn = perFile(({ ast, typescript }) => {
  const names = new Set<string>();
  if (typescript)
    traverseFast(ast, (node) => {
      const named =
        node.type === 'TSTypeReference'
          ? node.typeName
          : node.type === 'TSExpressionWithTypeArguments'
            ? node.expression
            : null;
      if (named?.type === 'Identifier') names.add(named.name);
    });
  return names;
});

/** The edits to one file. Untouched bytes stay as they are. */
export class Editor {
  readonly imports: Imports;
  readonly #splices: Splices;
  readonly #names = new Set<string>();
  readonly #spaced = new Set<number>();
  readonly #removedItems = new Map<readonly t.Node[], Set<t.Node>>();

  constructor(
    readonly file: SourceFile,
    readonly style: Style,
  ) {
    this.#splices = new Splices(file.text, style.lineEnd);
    this.imports = new Imports(this);
  }

  /** What ends a statement in this file. */
  get semicolon(): string {
    return this.style.semicolons ? ';' : '';
  }

  /** The same for a statement that ends here, which a `[` or a `(` after it would otherwise continue. */
  terminatorAt(position: number): string {
    const next = this.file.text
      .slice(position, position + 1000)
      .replace(/^(\s|\/\/.*|\/\*[^]*?\*\/)+/, '');
    return /^[[(`+\-/<]/.test(next) ? ';' : this.semicolon;
  }

  string(value: string): string {
    return stringLiteral(value, this.style);
  }

  /** A name that means nothing anywhere in the file: the first such wish, or else one with a number. */
  freeName(
    wishes: string | readonly string[],
    isTakenElsewhere: (name: string) => boolean = () => false,
  ): string {
    const isTaken = (name: string): boolean => this.uses(name) || isTakenElsewhere(name);
    const all = [wishes].flat();
    const name = all.find((wish) => !isTaken(wish)) ?? freeName(all[0]!, isTaken);
    this.#names.add(name);
    return name;
  }

  uses(name: string): boolean {
    const { scope } = this.file.program;
    return (
      this.#names.has(name) ||
      scope.hasReference(name) ||
      scope.hasGlobal(name) ||
      typesNamedIn(this.file).has(name)
    );
  }

  /** The local name of an import, which is added if the file lacks it. */
  import(name: string, specifier: string, options?: ImportOptions): string {
    return this.imports.add(name, specifier, options);
  }

  replace(range: Range, build: Build, options?: SpliceOptions): void {
    this.#splices.add(range, build, options);
  }

  insert(position: number, build: Build, options?: SpliceOptions): void {
    this.#splices.add({ start: position, end: position }, build, options);
  }

  /** Adds statements after a statement and the comment that ends its line. */
  insertAfter(statement: Path, build: Build, gap = '\n\n'): void {
    const { text } = this.file;
    const end = statement.node.end!;
    const comment = /^[ \t]*(\/\/[^\r\n]*|\/\*[^\r\n]*?\*\/(?=[ \t]*\r?$))/m.exec(
      text.slice(end, end + 500),
    );
    const indent = indentAt(text, statement.node.start!);
    const position = end + (comment?.index === 0 ? comment[0].length : 0);
    const isCramped =
      gap === '\n\n' &&
      !this.#spaced.has(position) &&
      /^[ \t]*\r?\n\S/.test(text.slice(position, position + 80));
    this.insert(position, build, {
      format: 'statements',
      before: gap + indent,
      after: this.semicolon ? '' : this.terminatorAt(position),
      indent,
    });
    if (isCramped) this.insert(text.indexOf('\n', position) + 1, '\n');
    this.#spaced.add(position);
  }

  /** Adds statements at the end of the file. */
  append(build: Build): void {
    const last = children(this.file.program, 'body').at(-1);
    if (last) return this.insertAfter(last, build);
    const before = this.#splices.isEmpty ? '' : '\n';
    this.insert(this.file.text.length, build, { format: 'statements', before, after: '\n' });
  }

  /** Adds statements before a statement and the comments that sit right on it. */
  insertBefore(statement: Path, build: Build, gap = '\n\n'): void {
    const indent = indentAt(this.file.text, statement.node.start!);
    this.insert(this.#startWithComments(statement.node), build, {
      format: 'statements',
      after: gap + indent,
      indent,
    });
  }

  /** Removes statements, which are in order. Neighbours go as one, so that no blank line is left over. */
  removeStatements(statements: readonly Path[]): void {
    const runs: Range[] = [];
    for (const { node } of statements) {
      const last = runs.at(-1);
      const isNext = last && this.file.text.slice(last.end!, node.start!).trim() === '';
      runs.push(isNext ? { start: runs.pop()!.start!, end: node.end! } : node);
    }
    for (const node of runs) this.removeStatement({ node });
  }

  /** Removes a statement with its line, and a blank line where two would meet. */
  removeStatement({ node }: { readonly node: Range }): void {
    const { text } = this.file;
    const lead = /[ \t]*$/.exec(text.slice(Math.max(0, node.start! - 200), node.start!))![0];
    const before = text.slice(
      Math.max(0, node.start! - lead.length - 4),
      node.start! - lead.length,
    );
    const opensGap = /(^|\n\r?\n|\{\r?\n)$/.test(before);
    const trail = (opensGap ? /^[ \t]*\r?\n([ \t]*\r?\n)?/ : /^[ \t]*\r?\n/).exec(
      text.slice(node.end!, node.end! + 200),
    );
    if (!trail || !/(^|\n)$/.test(before)) return this.replace(node, '');
    const end = node.end! + trail[0].length;
    const lastGap = end === text.length ? (/\n(\r?\n)$/.exec(before)?.[1]!.length ?? 0) : 0;
    this.replace({ start: node.start! - lead.length - lastGap, end }, '');
  }

  /** Removes a property, a type's member, an attribute or a specifier, with its separator. */
  removeItem(item: Path): void {
    const list = item.container as t.Node[];
    this.#removedItems.set(list, (this.#removedItems.get(list) ?? new Set()).add(item.node));
  }

  /** The new text, or null when nothing changed. With no formatter, new code is left as it was built. */
  async finish(formatter: Formatter | null, isNew = false): Promise<string | null> {
    const { path, text } = this.file;
    const build = (): Promise<void> => {
      for (const [list, removed] of this.#removedItems) this.#removeItems(list, removed);
      this.#removedItems.clear();
      return this.#splices.build(
        formatter &&
          ((code, kind, indent) => formatter.snippet(code, kind, path, this.style, indent)),
      );
    };
    await build();
    // One type may have been the last user of another.
    for (let unused; (unused = this.#unusedTypes()).length > 0; await build())
      this.removeStatements(unused);
    this.imports.write((position) => this.#splices.survives(position));
    await build();
    if (this.#splices.isEmpty) return null;
    const result = this.#splices.toString();
    return formatter ? formatter.file(path, isNew ? null : text, result, this.style) : result;
  }

  #unusedTypes(): Path[] {
    return unusedTypes(this.file, this.#splices, (name) => this.imports.isKept(name));
  }

  #removeItems(list: readonly t.Node[], removed: ReadonlySet<t.Node>): void {
    const { text } = this.file;
    const lastKept = list.findLast((node) => !removed.has(node));
    for (const node of list) {
      if (!removed.has(node) || node.start! > (lastKept?.start ?? -1)) continue;
      const separator = /^\s*,?\s*/.exec(text.slice(node.end!, node.end! + 400))![0];
      this.replace({ start: this.#startWithComments(node), end: node.end! + separator.length }, '');
    }
    const last = list.at(-1)!;
    if (last === lastKept) return;
    if (lastKept) {
      // A type's member includes its semicolon, which the last one on a line goes without.
      const extra = text[lastKept.end! - 1] === ';' && text[last.end! - 1] !== ';' ? 1 : 0;
      const between = text.slice(
        lastKept.end!,
        this.#startWithComments(list[list.indexOf(lastKept) + 1]!),
      );
      const comma = /\/[/*]/.test(between)
        ? (/^\s*,/.exec(text.slice(last.end!))?.[0].length ?? 0)
        : -1;
      if (comma < 0) this.replace({ start: lastKept.end! - extra, end: last.end }, '');
      else
        this.replace(
          { start: lastKept.end! + between.trimEnd().length, end: last.end! + comma },
          '',
        );
      return;
    }
    const start =
      list[0]!.start! -
      /\s*$/.exec(text.slice(Math.max(0, list[0]!.start! - 200), list[0]!.start!))![0].length;
    this.replace({ start, end: last.end! + /^(\s*,)?/.exec(text.slice(last.end!))![0].length }, '');
  }

  #startWithComments(node: t.Node): number {
    const { text } = this.file;
    let start = node.start!;
    for (const comment of (node.leadingComments ?? []).toReversed()) {
      const ownsItsLine = /\n[ \t]*$/.test(
        text.slice(Math.max(0, comment.start! - 200), comment.start!),
      );
      if (!ownsItsLine || /\n\s*\n/.test(text.slice(comment.end!, start))) break;
      start = comment.start!;
    }
    return start;
  }
}
