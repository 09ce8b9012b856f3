import type { Binding } from '@babel/traverse';
import type { Project } from '../project/types.js';
import { isMember, keyOf } from '../syntax/nodes.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import { readExports, type Exports } from './exports.js';
import { findImporters, type Importer, type Importers } from './importers.js';

/** Where an exported name is defined, past any barrels. */
export type Definition =
  | { readonly kind: 'local'; readonly file: SourceFile; readonly name: string }
  | { readonly kind: 'expression'; readonly path: Path }
  | { readonly kind: 'module'; readonly file: SourceFile }
  | { readonly kind: 'package'; readonly specifier: string; readonly name: string }
  /** In a file of the project that could not be parsed. */
  | { readonly kind: 'unknown' };

export function linkModules(project: Project, files: ReadonlyMap<string, SourceFile>): ModuleGraph {
  return new ModuleGraph(project, files, findImporters(project, files));
}

/** Who exports what and who imports it, across the project. */
export class ModuleGraph {
  readonly #namespaceUses = new Map<Importer, readonly Path[]>();
  #exportedNames: Set<string> | undefined;

  constructor(
    readonly project: Project,
    readonly files: ReadonlyMap<string, SourceFile>,
    private readonly importers: Importers,
  ) {}

  exportsOf(file: SourceFile): Exports {
    return readExports(file);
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
        case 'reexport':
          return membersNamed(this.#usesOfNamespace(importer), name);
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
      [...this.files.values()].flatMap((file) => [...readExports(file).named.keys()]),
    );
    return this.#exportedNames.has(name);
  }

  /** A module may export its own namespace, so one that is being looked for has no further uses. */
  #usesOfNamespace(importer: Extract<Importer, { kind: 'binding' | 'reexport' }>): readonly Path[] {
    const known = this.#namespaceUses.get(importer);
    if (known) return known;
    this.#namespaceUses.set(importer, []);
    try {
      const uses =
        importer.kind === 'binding'
          ? this.referencesOf(importer.binding)
          : this.referencesOfExport(importer.file, importer.as);
      this.#namespaceUses.set(importer, uses);
      return uses;
    } catch (error) {
      this.#namespaceUses.delete(importer);
      throw error;
    }
  }

  #importersOf(file: SourceFile, name: string): readonly Importer[] {
    return this.importers.get(file)?.get(name) ?? [];
  }

  #follow(specifier: string, name: string, importer: SourceFile, seen: Set<string>): Definition[] {
    const paths = this.project.resolve(specifier, importer.path);
    if (paths.length === 0) return [{ kind: 'package', specifier, name }];
    return paths.flatMap((path): Definition[] => {
      const file = this.files.get(path);
      return file ? this.definitionsIn(file, name, seen) : [{ kind: 'unknown' }];
    });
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
