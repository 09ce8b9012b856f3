import { dirname, extname, join, relative, sep } from 'node:path';
import { artifactExtension, chooseExtensions } from '../../compiler/artifacts/extensions.js';
import {
  isTypeScriptProject,
  readMappingModule,
  type MappingModule,
} from '../binding/mapping-module.js';
import type { ComponentIndex } from '../components/index.js';
import { MIGRATE } from '../modules/imports.js';
import { SideEffects } from '../modules/side-effects.js';
import type { FileChange } from '../project/types.js';
import type { SourceFile } from '../syntax/source.js';
import { Editor } from './text/editor.js';
import type { Formatter } from './text/format.js';
import { styleOf, type Style } from './text/style.js';

/** The files that one rewrite edits or creates, and the imports between them. */
export class Workspace {
  readonly #editors = new Map<SourceFile, Editor>();
  readonly #created = new Map<string, string>();
  readonly #newExports = new Set<string>();
  readonly #sideEffects: SideEffects;
  #afterEdits: () => void = () => {};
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
    this.style = styleOf(files[0]!);
    this.#extensions = files.map(extensionsIn).find((each) => each !== null);
    this.#needsReact = files.every(
      ({ elements, program }) => elements.length === 0 || program.scope.hasBinding('React'),
    );
  }

  editor(file: SourceFile): Editor {
    let editor = this.#editors.get(file);
    if (!editor) {
      this.#editors.set(file, (editor = new Editor(file, styleOf(file, this.style))));
      const { graph } = this.index;
      editor.imports.needsReact = this.#needsReact;
      editor.imports.isOwnModule = (specifier) => graph.resolve(specifier, file).length > 0;
      editor.imports.hasSideEffects = (specifier) =>
        graph.resolve(specifier, file).some((each) => this.#sideEffects.of(each));
    }
    return editor;
  }

  /** For a module that holds what the other edits turn out to need, which is known once they are built. */
  afterEdits(write: () => void): void {
    this.#afterEdits = write;
  }

  create(path: string, text: string): void {
    this.#created.set(path, text);
  }

  /** A name for a new export. In a barrel's `export *` it must not meet another file's. */
  exportName(file: SourceFile, base: string): string {
    const { graph } = this.index;
    const isTaken = (name: string): boolean =>
      graph.isStarExported(file) && (graph.isExportedAnywhere(name) || this.#newExports.has(name));
    const name = this.editor(file).freeName(base, isTaken);
    this.#newExports.add(name);
    return name;
  }

  /** ``iso(`…`)`` */
  literal(file: SourceFile, text: string): string {
    const { project } = this.index.graph;
    const isSameModule = (specifier: string): boolean =>
      /(^@|__isograph\/)iso(\.\w+)?$/.test(specifier);
    return `${this.editor(file).import('iso', project.isoSpecifier(file.path), { isSameModule })}(\`${text}\`)`;
  }

  migrationApi(file: SourceFile, name: string): string {
    return this.editor(file).import(name, MIGRATE);
  }

  migrationContext(file: SourceFile): string {
    return this.importFrom(file, 'migrationContext', this.mapping.path);
  }

  /** The local name of something that another file of the project exports. */
  importFrom(file: SourceFile, name: string, target: string): string {
    if (file.path === target) return name;
    const { project } = this.index.graph;
    const isSameModule = (specifier: string): boolean =>
      project.resolve(specifier, file.path).join() === target;
    return this.editor(file).import(name, this.#specifier(file, target), { isSameModule });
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
        const after = await editor.finish(formatter);
        if (after !== null && after !== file.text)
          changes.push({ path: file.path, before: file.text, after });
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

  /** With an extension where the project's own imports have one. */
  #specifier(file: SourceFile, target: string): string {
    const extension = extname(target);
    const bare = relativePath(file.path, target.slice(0, -extension.length));
    const written = extensionsIn(file) ?? this.#extensions;
    if (!written && !/\.m[jt]s$/.test(file.path) && !/^\.[mc]/.test(extension)) return bare;
    return bare + (written?.startsWith('t') ? extension : extension.replace(/tsx?$/, 'js'));
  }
}

function relativePath(importer: string, target: string): string {
  const path = relative(dirname(importer), target).split(sep).join('/');
  return path.startsWith('../') ? path : `./${path}`;
}

/** The extension on a file's relative imports: empty for none, null when it has no such import. */
function extensionsIn({ ast }: SourceFile): string | null {
  const specifiers = ast.program.body
    .flatMap((statement) =>
      statement.type === 'ImportDeclaration' && statement.specifiers.length > 0
        ? statement.source.value
        : [],
    )
    .filter(
      (specifier) =>
        specifier.startsWith('.') && !/\.(css|s[ac]ss|less|svg|png|jpe?g|json)$/.test(specifier),
    );
  return specifiers.length === 0 ? null : (/\.([jt]sx?)$/.exec(specifiers[0]!)?.[1] ?? '');
}
