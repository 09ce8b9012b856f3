import { displayPath } from '../project/paths.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import type { Location } from './types.js';

export function locationOf(directory: string, path: Path): Location {
  const { start, end } = path.node.loc!;
  const { text, path: file } = fileOf(path);
  const length =
    start.line === end.line
      ? end.column - start.column
      : text.slice(path.node.start!).search(/[\r\n]/);
  return { file: displayPath(directory, file), line: start.line, column: start.column + 1, length };
}

/** Of some text in a file, such as a name in a literal. */
export function locationIn(
  directory: string,
  { text, path }: SourceFile,
  start: number,
  length: number,
): Location {
  const lines = text.slice(0, start).split('\n');
  return {
    file: displayPath(directory, path),
    line: lines.length,
    column: lines.at(-1)!.length + 1,
    length,
  };
}

export function locate(directory: string, at: Path | Location): Location {
  return 'node' in at ? locationOf(directory, at) : at;
}
