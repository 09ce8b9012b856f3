import { dirname, join } from 'node:path';
import type { Binding } from '@babel/traverse';
import type { Project } from '../project/types.js';
import { children, isMember, keyOf, part } from '../syntax/nodes.js';
import { fileOf, textOf, type Path, type SourceFile } from '../syntax/source.js';
import { readExports, type Exports } from './exports.js';
import { importOfSpecifier, loadedPrefix, loadedSpecifier, mockedSpecifier } from './imports.js';

/** Where an exported name is defined, past any barrels. */
export type Definition =
  | { readonly kind: 'local'; readonly file: SourceFile; readonly name: string }
  | { readonly kind: 'expression'; readonly path: Path }
  | { readonly kind: 'module'; readonly file: SourceFile }
  | { readonly kind: 'package'; readonly specifier: string; readonly name: string }
  /** In a file of the project that could not be parsed. */
  | { readonly kind: 'unknown' };

type Importer =
  | { readonly kind: 'binding'; readonly binding: Binding }
  | { readonly kind: 'reexport'; readonly file: SourceFile; readonly as: string }
  | { readonly kind: 'star'; readonly file: SourceFile }
  | { readonly kind: 'load'; readonly call: Path };

/** Who exports what and who imports it, across the project. */
export class ModuleGraph {
  readonly #exports = new Map<SourceFile, Exports>();
  /** By file, then by the imported name, or `*`. */
  readonly #importers = new Map<SourceFile, Map<string, Importer[]>>();
  #exportedNames: Set<string> | undefined;

  constructor(
    readonly project: Project,
    readonly files: ReadonlyMap<string, SourceFile>,
  ) {
    for (const file of files.values()) this.#exports.set(file, readExports(file));
    for (const file of files.values()) this.#indexImports(file);
  }

  exportsOf(file: SourceFile): Exports {
    return this.#exports.get(file)!;
  }

  resolve(specifier: string, importer: SourceFile): SourceFile[] {
    const paths = this.project.resolve(specifier, importer.path);
    return paths.flatMap((path) => this.files.get(path) ?? []);
  }

  definitionsOf(specifier: string, name: string, importer: SourceFile): Definition[] {
    return this.#follow(specifier, name, importer, new Set());
  }

  definitionsIn(file: SourceFile, name: string, seen = new Set<string>()): Definition[] {
    if (name === '*') return [{ kind: 'module', file }];
    const key = `${file.path}#${name}`;
    if (seen.has(key)) return [];
    seen.add(key);
    const { named, stars } = this.exportsOf(file);
    const found = named.get(name);
    if (found?.kind === 'local') return [{ kind: 'local', file, name: found.name }];
    if (found?.kind === 'expression') return [found];
    if (found) return this.#follow(found.specifier, found.name, file, seen);
    if (name === 'default') return [];
    const starred = stars.flatMap((specifier) => this.#follow(specifier, name, file, seen));
    const certain = starred.filter(({ kind }) => kind !== 'package' && kind !== 'unknown');
    return certain.length > 0 ? certain : starred;
  }

  /** The names under which a file exports one of its own bindings. */
  exportNamesOf(binding: Binding): string[] {
    if (!binding.scope.path.isProgram()) return [];
    return [...this.exportsOf(fileOf(binding.path)).named]
      .filter(([, entry]) => entry.kind === 'local' && entry.name === binding.identifier.name)
      .map(([name]) => name);
  }

  /** Every place in the project that uses a binding. Exporting it is not a use. */
  referencesOf(binding: Binding, seen = new Set<string>()): Path[] {
    const file = fileOf(binding.path);
    return [
      ...binding.referencePaths.filter(isUse),
      ...this.exportNamesOf(binding).flatMap((name) => this.referencesOfExport(file, name, seen)),
    ];
  }

  /** Where a whole module is used, by `require` or as a namespace, that use stands for each name. */
  referencesOfExport(file: SourceFile, name: string, seen = new Set<string>()): Path[] {
    const key = `${file.path}#${name}`;
    if (seen.has(key)) return [];
    seen.add(key);
    const named = this.#importersOf(file, name).flatMap((importer) => {
      if (importer.kind === 'binding') return this.referencesOf(importer.binding, seen);
      if (importer.kind !== 'reexport') return [];
      return this.referencesOfExport(importer.file, importer.as, seen);
    });
    const whole = this.#importersOf(file, '*').flatMap((importer) => {
      switch (importer.kind) {
        case 'load':
          return [importer.call];
        case 'star':
          return name === 'default' ? [] : this.referencesOfExport(importer.file, name, seen);
        case 'binding':
          return membersNamed(this.referencesOf(importer.binding), name);
        case 'reexport':
          return membersNamed(this.referencesOfExport(importer.file, importer.as), name);
      }
    });
    return [...named, ...whole];
  }

  /** Whether some file passes this export on, or imports it and never uses it. */
  isPassedOn(file: SourceFile, name: string): boolean {
    return this.#importersOf(file, name).some(
      (importer) =>
        importer.kind !== 'binding' ||
        !importer.binding.referenced ||
        !importer.binding.referencePaths.every(isUse),
    );
  }

  /** Whether a file imports this export by name, as a type too, which scope analysis may not see used. */
  isImportedByName(file: SourceFile, name: string, seen = new Set<SourceFile>()): boolean {
    const barrels = this.#importersOf(file, '*').flatMap((importer) =>
      importer.kind === 'star' && !seen.has(importer.file) ? importer.file : [],
    );
    return (
      this.#importersOf(file, name).some(
        (importer) =>
          importer.kind === 'binding' ||
          (importer.kind === 'reexport' &&
            !seen.has(importer.file) &&
            this.isImportedByName(importer.file, importer.as, seen.add(file))),
      ) || barrels.some((barrel) => this.isImportedByName(barrel, name, seen.add(file)))
    );
  }

  isStarExported(file: SourceFile): boolean {
    return this.#importersOf(file, '*').some(({ kind }) => kind === 'star');
  }

  isExportedAnywhere(name: string): boolean {
    this.#exportedNames ??= new Set(
      [...this.#exports.values()].flatMap(({ named }) => [...named.keys()]),
    );
    return this.#exportedNames.has(name);
  }

  #importersOf(file: SourceFile, name: string): readonly Importer[] {
    return this.#importers.get(file)?.get(name) ?? [];
  }

  #follow(specifier: string, name: string, importer: SourceFile, seen: Set<string>): Definition[] {
    const paths = this.project.resolve(specifier, importer.path);
    if (paths.length === 0) return [{ kind: 'package', specifier, name }];
    return paths.flatMap((path): Definition[] => {
      const file = this.files.get(path);
      return file ? this.definitionsIn(file, name, seen) : [{ kind: 'unknown' }];
    });
  }

  #indexImports(file: SourceFile): void {
    const addTo = (target: SourceFile, name: string, importer: Importer): void => {
      const byName = this.#importers.get(target) ?? new Map<string, Importer[]>();
      this.#importers.set(target, byName);
      if (!byName.get(name)?.push(importer)) byName.set(name, [importer]);
    };
    const add = (specifier: string, name: string, importer: Importer): void => {
      for (const target of this.resolve(specifier, file)) addTo(target, name, importer);
    };
    for (const statement of children(file.program, 'body')) {
      if (!statement.isImportDeclaration()) continue;
      for (const specifier of children(statement, 'specifiers')) {
        const imported = importOfSpecifier(specifier)!;
        const binding = file.program.scope.getBinding(textOf(part(specifier, 'local')));
        if (binding) add(imported.specifier, imported.name, { kind: 'binding', binding });
      }
    }
    const { named, stars } = this.exportsOf(file);
    for (const specifier of stars) add(specifier, '*', { kind: 'star', file });
    for (const [as, entry] of named) {
      if (entry.kind === 'reexport')
        add(entry.specifier, entry.name, { kind: 'reexport', file, as });
    }
    for (const call of file.calls) {
      const specifier = loadedSpecifier(call.node) ?? mockedSpecifier(call);
      if (specifier !== null) add(specifier, '*', { kind: 'load', call });
      const prefix = loadedPrefix(call);
      const start = prefix && join(dirname(file.path), prefix);
      for (const target of start ? this.files.values() : [])
        if (target.path.startsWith(start!)) addTo(target, '*', { kind: 'load', call });
    }
  }
}

export function isUse(reference: Path): boolean {
  const { parent } = reference;
  return !(
    reference.isExportDeclaration() ||
    parent.type === 'ExportSpecifier' ||
    parent.type === 'ExportDefaultDeclaration' ||
    (parent.type === 'JSXMemberExpression' && reference.findParent((p) => p.isJSXClosingElement()))
  );
}

function membersNamed(namespaces: readonly Path[], name: string): Path[] {
  return namespaces.flatMap((namespace) => {
    const parent = namespace.parentPath!;
    const isRead =
      namespace.key === 'object' && (isMember(parent) || parent.isJSXMemberExpression());
    const key = isRead ? keyOf(parent.node) : null;
    if (key === null) return [namespace];
    return key === name ? [parent] : [];
  });
}
