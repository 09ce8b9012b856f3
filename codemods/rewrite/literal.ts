import { OPEN_MARK } from '../checks/open-points/marks.js';
import type {
  FieldPath,
  ReadRewrite,
  RecordRewrite,
  SelectionRewrite,
} from '../plan/rewrites/types.js';
import type { SourceFile } from '../syntax/source.js';
import type { Leaf, Rewriting } from './context.js';

/** A selection set on its way to being text, by the key that each selection has in `data`. */
export type Lines = Map<string, { head: string; comment: string; inner: Lines | null }>;

/** Adds a path of fields, and gives the selection set at its end. */
export function addPath(lines: Lines, key: string, { steps, connection }: FieldPath): Lines {
  const descend = (parent: Lines, name: string, head = name): Lines => {
    const line = parent.get(name) ?? { head, comment: '', inner: null };
    parent.set(name, line);
    return (line.inner ??= new Map());
  };
  const at = steps.reduce((parent, { name, args }, position) => {
    const own = position === 0 ? key : name;
    return descend(parent, own, `${own === name ? '' : `${own}: `}${name}${args && `(${args})`}`);
  }, lines);
  if (!connection) return at;
  return connection === 'nodes' ? descend(at, 'nodes') : descend(descend(at, 'edges'), 'node');
}

export function addLeaf(lines: Lines, name: string): void {
  lines.set(name, { head: name, comment: '', inner: null });
}

/** The id, then the other scalars, then the links. */
function rank({ selection, keys }: ReadRewrite): number {
  return selection ? 2 : keys.join() === 'id' ? 0 : 1;
}

function linesOf(
  { reads, childFields, variants }: SelectionRewrite,
  lines: Lines = new Map(),
): Lines {
  for (const read of reads.toSorted((a, b) => rank(a) - rank(b) || a.position - b.position)) {
    const inner = addPath(lines, read.dataKey, read);
    const last = read.steps
      .slice(1)
      .reduce((line, { name }) => line.inner!.get(name)!, lines.get(read.dataKey)!);
    if (read.selection) linesOf(read.selection, inner);
    else last.inner = null;
    if (read.value.open) last.comment = remarkOf(read.value.open);
  }
  for (const name of childFields) addLeaf(lines, name);
  for (const { type, selection } of variants) {
    const head = `as${type}`;
    if (selection) lines.set(head, { head, comment: '', inner: linesOf(selection) });
  }
  return lines;
}

function remarkOf(marks: readonly string[]): string {
  return marks.length > 0 ? ` # ${OPEN_MARK} ${marks.join(', ')}` : '';
}

/** The literal of one of a component's records. */
export function literalOf(
  { workspace }: Rewriting,
  file: SourceFile,
  { form }: Leaf,
  record: RecordRewrite,
): string {
  const header = `${record.type}.${record.fieldName}${form === 'data' ? '' : ' @component'}`;
  const { indent } = workspace.editor(file).style;
  return workspace.literal(
    file,
    printField(header, linesOf(record.selection), indent, remarkOf(record.marks)),
  );
}

/** The text between the backticks. */
export function printField(header: string, lines: Lines, indent: string, remark = ''): string {
  const print = (set: Lines, depth: string, comment = ''): string => {
    const inner = [...set.values()].map(
      (line) =>
        `${line.head}${line.inner ? ` ${print(line.inner, depth + indent, line.comment)}` : line.comment}`,
    );
    // Code that only asks whether a record is there reads nothing of it.
    const body = (inner.length > 0 ? inner : ['__typename']).map(
      (line) => `${depth}${indent}${line}\n`,
    );
    return `{${comment}\n${body.join('')}${depth}}`;
  };
  return `\n${indent}field ${header} ${print(lines, indent, remark)}\n`;
}
