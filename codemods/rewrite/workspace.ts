import { join } from 'node:path';
import { artifactExtension, chooseExtensions } from '../../compiler/artifacts/extensions.js';
import {
  isTypeScriptProject,
  readMappingModule,
  type MappingModule,
} from '../binding/mapping-module.js';
import type { ComponentIndex } from '../components/index.js';
import { fieldsPathOf } from '../modules/fields-files.js';
import { MIGRATE } from '../modules/imports.js';
import { SideEffects } from '../modules/side-effects.js';
import type { FileChange } from '../project/types.js';
import { parseFile, type Path, type SourceFile } from '../syntax/source.js';
import { extensionsIn, relativePath, specifierFor } from './specifiers.js';
import { Editor } from './text/editor.js';
import type { Formatter } from './text/format.js';
import type { ImportOptions } from './text/imports.js';
import { styleOf, type Style } from './text/style.js';

/** The files that one rewrite edits or creates, and the imports between them. */
export class Workspace {
  readonly #editors = new Map<SourceFile, Editor>();
  readonly #created = new Map<string, string>();
  /** By the file whose client fields they hold. */
  readonly #fieldsFiles = new Map<SourceFile, SourceFile>();
  /** For a fields file that this rewrite creates, the file whose habits it takes. */
  readonly #models = new Map<SourceFile, SourceFile>();
  readonly #claimed = new Set<string>();
  readonly #newExports = new Set<string>();
  readonly #sideEffects: SideEffects;
  #afterEdits: () => void = () => {};
  readonly #largest: SourceFile;
  readonly #needsReact: boolean;
  readonly #extensions: string | undefined;
  /** The style of new files, and of what a short file doesn't show. */
  readonly style: Style;

  readonly mapping: MappingModule;

  constructor(readonly index: ComponentIndex) {
    this.mapping = readMappingModule(index.graph);
    const files = index.components
      .map(({ file }) => file)
      .sort((a, b) => b.text.length - a.text.length);
    this.#sideEffects = new SideEffects(index.graph);
    this.#largest = files[0] ?? [...index.graph.files.values()][0]!;
    this.style = styleOf(this.#largest);
    this.#extensions = files.map(extensionsIn).find((each) => each !== null);
    this.#needsReact = files.every(
      ({ elements, program }) => elements.length === 0 || program.scope.hasBinding('React'),
    );
  }

  editor(file: SourceFile): Editor {
    let editor = this.#editors.get(file);
    if (!editor) {
      this.#editors.set(
        file,
        (editor = new Editor(file, styleOf(this.#modelOf(file), this.style))),
      );
      const { graph } = this.index;
      editor.imports.needsReact = this.#needsReact;
      editor.imports.isOwnModule = (specifier) => graph.resolve(specifier, file).length > 0;
      editor.imports.hasSideEffects = (specifier) =>
        graph.resolve(specifier, file).some((each) => this.#sideEffects.of(each));
    }
    return editor;
  }

  /** The module for the client fields of a file's components. It is written only if it gets some. */
  fieldsFile(file: SourceFile): SourceFile {
    let fields = this.#fieldsFiles.get(file);
    if (!fields) {
      const { graph } = this.index;
      const path = fieldsPathOf(graph, file);
      fields = graph.files.get(path) ?? parseFile(path, '');
      if (!graph.files.has(path)) this.#models.set(fields, file);
      this.#fieldsFiles.set(file, fields);
    }
    return fields;
  }

  /** The file whose client fields this one holds. */
  ownerOf(fields: SourceFile): SourceFile | undefined {
    return [...this.#fieldsFiles].find(([, each]) => each === fields)?.[0];
  }

  /** Lets a file hold JSX, which may compile to `React.createElement`. */
  allowJsx(file: SourceFile): void {
    const isNeeded = this.#needsReact && !this.index.graph.project.hasAutomaticJsx(file.path);
    if (!isNeeded || file.program.scope.hasBinding('React')) return;
    const owner = this.ownerOf(file)?.program.scope.getBinding('React');
    const name = owner?.path.isImportNamespaceSpecifier() ? '*' : 'default';
    this.editor(file).import(name, 'react', { as: ['React'] });
  }

  /** For a module that holds what the other edits turn out to need, which is known once they are built. */
  afterEdits(write: () => void): void {
    this.#afterEdits = write;
  }

  create(path: string, text: string): void {
    this.#created.set(path, text);
  }

  /** A name for a new export. In a barrel's `export *` it must not meet another file's. */
  exportName(file: SourceFile, wishes: string | readonly string[]): string {
    const { graph } = this.index;
    const isTaken = (name: string): boolean =>
      graph.isStarExported(file) && (graph.isExportedAnywhere(name) || this.#newExports.has(name));
    const name = this.editor(file).freeName(wishes, isTaken);
    this.#newExports.add(name);
    return name;
  }

  /** Exports a name as a type alone, which neither a router nor Fast Refresh sees. */
  exportType(file: SourceFile, statement: Path, name: string): void {
    if (!this.claim(file, `type ${name}`)) return;
    const editor = this.editor(file);
    if (statement.isTSTypeAliasDeclaration() || statement.isTSInterfaceDeclaration())
      editor.insert(statement.node.start!, 'export ');
    else editor.insertAfter(statement, `export type { ${name} };`, '\n');
  }

  /** True the first time, for an edit that several parts of a rewrite may ask for. */
  claim(file: SourceFile, edit: string): boolean {
    const key = `${file.path} ${edit}`;
    return !this.#claimed.has(key) && !!this.#claimed.add(key);
  }

  /** ``iso(`…`)`` */
  literal(file: SourceFile, text: string): string {
    const { project } = this.index.graph;
    const isSameModule = (specifier: string): boolean =>
      /(^@|__isograph\/)iso(\.\w+)?$/.test(specifier);
    return `${this.editor(file).import('iso', project.isoSpecifier(file.path, this.#modelOf(file).text), { isSameModule })}(\`${text}\`)`;
  }

  migrationApi(file: SourceFile, name: string): string {
    return this.editor(file).import(name, MIGRATE);
  }

  migrationContext(file: SourceFile): string {
    return this.importFrom(file, 'migrationContext', this.mapping.path);
  }

  /** The local name of something that another file of the project exports. */
  importFrom(file: SourceFile, name: string, target: string, options?: ImportOptions): string {
    if (file.path === target) return name;
    const { project } = this.index.graph;
    const isSameModule = (specifier: string): boolean =>
      project.resolve(specifier, file.path).join() === target;
    const specifier = specifierFor(this.index.graph, file.path, target, {
      model: this.#modelOf(file),
      extension: this.#extensions,
    });
    return this.editor(file).import(name, specifier, { ...options, isSameModule });
  }

  /** The specifier by which a module that `create` writes imports another. */
  specifierFromNew(importer: string, target: string): string {
    const model = this.#largest;
    return specifierFor(this.index.graph, importer, target, { model, extension: this.#extensions });
  }

  /** The specifier of a generated module, such as `Post/Card/param_type`. */
  artifactSpecifier(importer: string, artifact: string): string {
    const { graph } = this.index;
    const { config } = graph.project;
    const language = isTypeScriptProject(graph) ? 'typescript' : 'javascript';
    return (
      relativePath(importer, join(config.artifactDirectory, artifact)) +
      artifactExtension(chooseExtensions(config, language), language)
    );
  }

  async changes(formatter: Formatter | null): Promise<FileChange[]> {
    const changes: FileChange[] = [];
    const finishEditors = async (): Promise<void> => {
      for (const [file, editor] of this.#editors) {
        const isNew = this.#models.has(file);
        const after = await editor.finish(formatter, isNew);
        if (after !== null && after !== file.text)
          changes.push({ path: file.path, before: isNew ? null : file.text, after });
        this.#editors.delete(file);
      }
    };
    await finishEditors();
    this.#afterEdits();
    await finishEditors();
    for (const [path, text] of this.#created) {
      changes.push({
        path,
        before: null,
        after: formatter ? await formatter.file(path, null, text, this.style) : text,
      });
    }
    return changes.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  #modelOf(file: SourceFile): SourceFile {
    return this.#models.get(file) ?? file;
  }
}
