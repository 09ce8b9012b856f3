import { relative, sep } from 'node:path';
import type { Artifact, LazyArtifact } from '../../runtime/core/artifacts.js';
import type { ClientField } from '../fields/types.js';
import type { Output, Target } from './context.js';
import { artifactExtension } from './extensions.js';
import { expression, propertyName, quote, toSource } from './source.js';

const runtime = 'isograph-migrate/runtime';

const sourcePaths = new WeakMap<Target['config'], Map<string, string>>();

/** The folder of a source file, relative to the artifact directory and ending in a slash. */
function folderOf({ config }: Target, folder: string): string {
  let known = sourcePaths.get(config);
  if (!known) sourcePaths.set(config, (known = new Map()));
  let path = known.get(folder);
  if (path === undefined) {
    known.set(
      folder,
      (path = `${relative(config.artifactDirectory, folder).split(sep).join('/')}/`),
    );
  }
  return path;
}

/** One artifact: gathers its imports while its body is put together. */
export class Module {
  private imports: Map<string, string> | undefined;
  private readonly runtimeTypes: string[] = [];
  private readonly folder: string;
  /** The way up to the artifact directory. */
  private readonly up: string;
  readonly isTypeScript: boolean;

  /** `path` is relative to the artifact directory, and has no extension. */
  constructor(
    readonly output: Output,
    private readonly path: string,
  ) {
    this.folder = path.slice(0, path.lastIndexOf('/') + 1);
    this.up = '../'.repeat(this.folder.split('/').length - 1);
    this.isTypeScript = output.language === 'typescript';
  }

  /** The quoted specifier of another artifact. */
  artifact(path: string): string {
    const isBelow = path.startsWith(this.folder);
    const steps = isBelow ? `./${path.slice(this.folder.length)}` : this.up + path;
    return `'${steps}${artifactExtension(this.output.extensions, this.output.language)}'`;
  }

  /** `{ Name as resolver } from '…'`, for an import of a field's resolver. */
  resolver({ file, exportName }: NonNullable<ClientField['resolver']>): string {
    const { extensions, namesakes } = this.output;
    const cut = file.lastIndexOf(sep);
    let name = file.slice(cut + 1);
    if (extensions === 'none' && !namesakes.has(file)) name = name.replace(/\.[jt]sx?$/, '');
    if (extensions === 'js') name = name.replace(/\.([mc]?)tsx?$/, '.$1js');
    const specifier = quote(this.up + folderOf(this.output, file.slice(0, cut + 1)) + name);
    return `{ ${propertyName(exportName)} as resolver } from ${specifier}`;
  }

  /** Imports the default export of another artifact, and returns its local name. */
  import(path: string, stem: string): string {
    const specifier = this.artifact(path);
    this.imports ??= new Map();
    let name = this.imports.get(specifier);
    if (!name) this.imports.set(specifier, (name = `${stem}_${this.imports.size + 1}`));
    return name;
  }

  load<T>(path: string, stem: string): Artifact<T> {
    return expression(this.import(path, stem));
  }

  loadLazily<T>(path: string): LazyArtifact<T> {
    return { load: expression(`() => import(${this.artifact(path)})`) };
  }

  /** A type that another artifact exports. */
  type(path: string, name: string): string {
    return `import(${this.artifact(path)}).${name}`;
  }

  runtimeType(name: string): string {
    if (!this.runtimeTypes.includes(name)) this.runtimeTypes.push(name);
    return name;
  }

  /**
   * Writes a module that default-exports a hoisted function which builds `value`. One that users'
   * code may import has a `publicType`, which is also exported as `Typed`.
   */
  writeArtifact(
    name: string,
    value: unknown,
    options: {
      readonly returns: string;
      readonly publicType?: string;
      /** Statements that import from outside the artifact directory. */
      readonly imports?: string;
    },
  ): void {
    const { imports = '', publicType } = options;
    const head = imports + this.valueImports();
    const body = ` {\n  return ${toSource(value)};\n}\n`;
    if (this.isTypeScript) {
      const typed = publicType
        ? `\nexport type Typed = ${publicType};\n${name}.__types = undefined! as NonNullable<Typed['__types']>;\n`
        : '';
      const signature = `export default function ${name}(): ${this.runtimeType(options.returns)}`;
      this.writeCode(`${this.typeImports()}${head}\n${signature}${body}${typed}`);
      return;
    }
    this.writeCode(`${head}\nexport default function ${name}()${body}`);
    if (publicType) {
      this.writeTypes(
        `export type Typed = ${publicType};\n\ndeclare const ${name}: Typed;\nexport default ${name};\n`,
      );
    }
  }

  writeCode(text: string): void {
    // The compiler has checked these. Checking them again only costs `tsc` time.
    this.write(this.isTypeScript ? '.ts' : '.js', `// @ts-nocheck\n${text}`);
  }

  writeTypes(text: string): void {
    this.write(
      this.isTypeScript ? '.ts' : '.d.ts',
      `${this.typeImports()}${text.startsWith('export') ? '\n' : ''}${text}`,
    );
  }

  valueImports(): string {
    let text = '';
    this.imports?.forEach((name, specifier) => (text += `import ${name} from ${specifier};\n`));
    return text;
  }

  typeImports(): string {
    if (this.runtimeTypes.length === 0) return '';
    return `import type { ${this.runtimeTypes.sort().join(', ')} } from '${runtime}';\n`;
  }

  private write(extension: string, text: string): void {
    const custom = this.output.config.options.generatedFileHeader;
    const header = custom === undefined ? '' : `// ${custom}\n`;
    const banner = '/* eslint-disable */\n// Generated by isograph-migrate. Do not edit.\n';
    // `join` makes one flat string, where `+` would keep every piece alive until it is written.
    this.output.files.set(this.path + extension, [header, banner, text].join(''));
  }
}
