import { dirname, join } from 'node:path';
import type { Binding } from '@babel/traverse';
import type { Project } from '../project/types.js';
import { children, part } from '../syntax/nodes.js';
import type { Path, SourceFile } from '../syntax/source.js';
import { readExports } from './exports.js';
import {
  bindingOf,
  importOfSpecifier,
  loadedPrefix,
  loadedSpecifier,
  mockedSpecifier,
} from './imports.js';
import { perFile } from './parse.js';

/** One way in which a file takes something from another. */
export type Importer =
  | { readonly kind: 'binding'; readonly binding: Binding }
  | { readonly kind: 'reexport'; readonly file: SourceFile; readonly as: string }
  | { readonly kind: 'star'; readonly file: SourceFile }
  | { readonly kind: 'load'; readonly call: Path };

/** By the imported file, then by the imported name, or `*`. */
export type Importers = ReadonlyMap<SourceFile, ReadonlyMap<string, readonly Importer[]>>;

/** What a file asks for. Where that leads depends on the rest of the project. */
interface Request {
  /** A specifier, or the start of the paths that a pattern may load. */
  readonly from: { readonly specifier: string } | { readonly prefix: string };
  readonly name: string;
  readonly importer: Importer;
}

export function findImporters(project: Project, files: ReadonlyMap<string, SourceFile>): Importers {
  const importers = new Map<SourceFile, Map<string, Importer[]>>();
  for (const file of files.values()) {
    for (const { from, name, importer } of requestsOf(file)) {
      const paths =
        'specifier' in from
          ? project.resolve(from.specifier, file.path)
          : [...files.keys()].filter((path) => path.startsWith(from.prefix));
      for (const target of paths.flatMap((path) => files.get(path) ?? [])) {
        const byName = importers.get(target) ?? new Map<string, Importer[]>();
        importers.set(target, byName);
        if (!byName.get(name)?.push(importer)) byName.set(name, [importer]);
      }
    }
  }
  return importers;
}

const requestsOf = perFile((file): readonly Request[] => [
  ...importsOf(file),
  ...reexportsOf(file),
  ...loadsOf(file),
]);

function importsOf(file: SourceFile): Request[] {
  return children(file.program, 'body')
    .flatMap((statement) =>
      statement.isImportDeclaration() ? children(statement, 'specifiers') : [],
    )
    .flatMap((each) => {
      const { specifier, name } = importOfSpecifier(each)!;
      const binding = bindingOf(part(each, 'local'));
      return binding ? { from: { specifier }, name, importer: { kind: 'binding', binding } } : [];
    });
}

function reexportsOf(file: SourceFile): Request[] {
  const { named, stars } = readExports(file);
  const starred = stars.map((specifier): Request => ({
    from: { specifier },
    name: '*',
    importer: { kind: 'star', file },
  }));
  const renamed = [...named].flatMap(([as, entry]): Request[] => {
    if (entry.kind !== 'reexport') return [];
    const { specifier, name } = entry;
    return [{ from: { specifier }, name, importer: { kind: 'reexport', file, as } }];
  });
  return [...starred, ...renamed];
}

function loadsOf(file: SourceFile): Request[] {
  return file.calls.flatMap((call): Request[] => {
    const specifier = loadedSpecifier(call.node) ?? mockedSpecifier(call);
    const importer = { kind: 'load', call } as const;
    if (specifier !== null) return [{ from: { specifier }, name: '*', importer }];
    const prefix = loadedPrefix(call);
    if (prefix === null) return [];
    return [{ from: { prefix: join(dirname(file.path), prefix) }, name: '*', importer }];
  });
}
