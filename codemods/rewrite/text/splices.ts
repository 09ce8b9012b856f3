import MagicString from 'magic-string';
import type { SnippetKind } from './format.js';
import { indentAt } from './style.js';

export interface Range {
  /** Of a node. */
  readonly type?: string;
  readonly start?: number | null;
  readonly end?: number | null;
}

/** Gives the source of a range, with the edits inside it applied. */
export type Quote = (range: Range) => string;
export type Build = string | ((quote: Quote) => string);
export type FormatSnippet = (code: string, kind: SnippetKind, indent: string) => Promise<string>;

export interface SpliceOptions {
  /** Has Prettier lay out the new code. Quoted source keeps its bytes. */
  readonly format?: SnippetKind;
  /** Goes ahead of the other insertions at its position. */
  readonly first?: boolean;
  readonly before?: string;
  readonly after?: string;
  readonly indent?: string;
  /** Changes the formatted text, for code that is not whole on its own. */
  readonly trim?: (formatted: string) => string;
}

interface Splice extends SpliceOptions {
  readonly start: number;
  readonly end: number;
  readonly build: Build;
  readonly order: number;
  readonly quoted: Range[];
  text?: string;
}

const BLANK_LAST_LINE = /(?<=\n)\r?\n$/;

/** Replacements of source ranges, which may nest: an outer one quotes the parts that it keeps. */
export class Splices {
  readonly #all: Splice[] = [];

  constructor(
    readonly source: string,
    readonly lineEnd: string,
  ) {}

  get isEmpty(): boolean {
    return this.#all.length === 0;
  }

  add({ start, end }: Range, build: Build, options: SpliceOptions = {}): void {
    const isRepeat =
      typeof build === 'string' &&
      start !== end &&
      this.#all.some((each) => each.start === start && each.end === end && each.build === build);
    if (!isRepeat)
      this.#all.push({
        ...options,
        start: start!,
        end: end!,
        build,
        order: options.first ? -1 / (this.#all.length + 1) : this.#all.length,
        quoted: [],
      });
  }

  /** Builds each new text, innermost first. */
  async build(format: FormatSnippet | null): Promise<void> {
    const bySize = this.#all.toSorted(
      (a, b) => a.end - a.start - (b.end - b.start) || a.order - b.order,
    );
    // Plain replacements quote nothing, so they go first. Insertions may quote any part of the file.
    const plain = bySize.filter((each) => isWide(each) && typeof each.build === 'string');
    for (const splice of [...plain, ...bySize.filter(isWide), ...bySize]) {
      splice.text ??= await this.#textOf(splice, format);
    }
  }

  /** Whether an edit changes a range, or puts something right before it. */
  touches({ start, end }: Range): boolean {
    return this.#all.some(
      (each) => each.start < end! && (each.end > start! || each.start === start),
    );
  }

  /** Whether the source at a position is in the result. Call `build` first. */
  survives(position: number): boolean {
    const holds = ({ start, end }: Range): boolean => start! <= position && position < end!;
    const replacing = this.#all.filter(holds);
    return replacing.every((splice) =>
      this.#all.some(
        (each) =>
          (each === splice || !isInside(each, splice) || !isWide(each)) &&
          each.quoted.some(
            (range) => holds(range) && (each === splice || isInside(range, splice, true)),
          ),
      ),
    );
  }

  toString(): string {
    const text = this.#apply({ start: 0, end: this.source.length }, this.#all);
    // The removal of a file's last statements leaves the blank line that stood before them.
    return BLANK_LAST_LINE.test(this.source) ? text : text.replace(BLANK_LAST_LINE, '');
  }

  async #textOf(splice: Splice, format: FormatSnippet | null): Promise<string> {
    const kept: string[] = [];
    const quote: Quote = (range) => {
      splice.quoted.push(range);
      const built = this.#all.filter((each) => each.text !== undefined && isInside(each, range));
      const bare = this.#apply(
        range,
        built.filter(
          (each) => isWide(each) || (each.start > range.start! && each.start < range.end!),
        ),
      );
      const text = range.type === 'SequenceExpression' ? `(${bare})` : bare;
      if (/^[\w$.]*$/.test(text) || (!splice.format && !text.includes('\n'))) return text;
      // A name of the same width stands in, so that neither Prettier nor the line ends touch it.
      return `$q${kept.push(text) - 1}$`.padEnd(Math.min(text.length, 60), '$');
    };
    let text = typeof splice.build === 'string' ? splice.build : splice.build(quote);
    const indent = splice.indent ?? indentAt(this.source, splice.start);
    // Prettier would drop the parentheses around a stand-in, which the code behind it needs.
    text = text.replace(
      /(?<![\w$)\]>])\((\$q(\d+)\$+)\)(?=\??\.)/g,
      (_whole, name: string, at: string) =>
        `$q${kept.push(`(${kept[Number(at)]})`) - 1}$`.padEnd(name.length + 2, '$'),
    );
    if (splice.format && format) text = await format(text, splice.format, indent);
    return `${splice.before ?? ''}${splice.trim?.(text) ?? text}${splice.after ?? ''}`
      .replaceAll('\n', this.lineEnd)
      .replace(/\$q(\d+)\$+/g, (whole, position: string) => kept[Number(position)] ?? whole);
  }

  #apply(range: Range, splices: readonly Splice[]): string {
    const offset = range.start!;
    const result = new MagicString(this.source.slice(offset, range.end!));
    let reached = offset;
    const inOrder = splices.toSorted(
      (a, b) =>
        a.start - b.start ||
        Number(isWide(a)) - Number(isWide(b)) ||
        b.end - a.end ||
        (isWide(a) ? b.order - a.order : a.order - b.order),
    );
    for (const splice of inOrder) {
      // Two removals may both take the blank line between them.
      const start = splice.text === '' ? Math.max(splice.start, reached) : splice.start;
      if (start < reached || (isWide(splice) && start >= splice.end)) continue;
      if (isWide(splice)) result.update(start - offset, splice.end - offset, splice.text!);
      else result.appendLeft(splice.start - offset, splice.text!);
      reached = splice.end;
    }
    return result.toString();
  }
}

function isWide({ start, end }: Range): boolean {
  return start !== end;
}

function isInside(inner: Range, outer: Range, strictly = false): boolean {
  const isSame = inner.start === outer.start && inner.end === outer.end;
  return outer.start! <= inner.start! && inner.end! <= outer.end! && !(strictly && isSame);
}
