import { partsOf } from './nodes.js';
import { fileOf, type Path, type SourceFile } from './source.js';

/** A syntax node, as plain data. */
export interface Span {
  readonly file: string;
  readonly type: string;
  readonly start: number;
  readonly end: number;
}

export function spanOf(path: Path): Span {
  const { type, start, end } = path.node;
  return { file: fileOf(path).path, type, start: start!, end: end! };
}

/** The node that a span was made of. The file must have the text that it had then. */
export function pathAt(file: SourceFile, span: Span): Path {
  const holds = ({ node }: Path): boolean =>
    !!node && node.start! <= span.start && span.end <= node.end!;
  const search = (path: Path): Path | undefined => {
    const { type, start, end } = path.node;
    if (type === span.type && start === span.start && end === span.end) return path;
    // In `{ post }` the key and the value have one range, and it is the value that is meant.
    const inner = partsOf(path).findLast(holds);
    return inner && search(inner);
  };
  const found = search(file.program);
  if (!found) throw new Error(`${span.file} has no ${span.type} at ${span.start}.`);
  return found;
}
