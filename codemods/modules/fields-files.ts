import { extname, join, parse, relative } from 'node:path';
import { contains } from '../project/paths.js';
import type { SourceFile } from '../syntax/source.js';
import { isInRouteFolder } from './frameworks.js';
import type { ModuleGraph } from './graph.js';

/**
 * Where the client fields of a file's components go: `Card.iso.tsx` for `Card.tsx`. Fast Refresh keeps
 * state only in a module that exports nothing but components.
 */
export function fieldsPathOf(graph: ModuleGraph, file: SourceFile): string {
  const { projectRoot } = graph.project.config;
  const extension = extname(file.path);
  const beside = `${file.path.slice(0, -extension.length)}.iso${extension}`;
  return isInRouteFolder(graph, file) && contains(projectRoot, beside)
    ? join(projectRoot, 'fields', relative(projectRoot, beside))
    : beside;
}

export function isFieldsPath(path: string): boolean {
  return extname(parse(path).name) === '.iso';
}

/** For each such module that the project has, the file whose fields it holds. */
export function ownersOfFieldsFiles(graph: ModuleGraph): Map<SourceFile, SourceFile> {
  return new Map(
    [...graph.files.values()].flatMap((file) => {
      const fields = graph.files.get(fieldsPathOf(graph, file));
      return fields ? [[fields, file]] : [];
    }),
  );
}
