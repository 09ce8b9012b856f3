import { dirname, resolve } from 'node:path';
import type { Import, Program, ProgramModule } from '../stage/types.js';
import { transpile } from './transpile.js';

/** Where one version of the app gets its files. */
export interface Files {
  /** The text to run, with its literals rewritten; undefined when there is no such file. */
  read(path: string): string | undefined;
  /** The file for an import, true for an automatic stand-in, or undefined for a package. */
  resolve(specifier: string, importer: string): string | true | undefined;
  home(path: string): string;
  /** CommonJS to run after a module's own code. */
  epilogue(path: string): string;
}

const LOCAL = '(local) ';
const styles = /\.(css|s[ac]ss|less|styl)(\?.*)?$/;
const assets = /\.(svg|png|jpe?g|gif|webp|avif|ico|woff2?|[to]tf|mp[34]|wav|webm|pdf)(\?.*)?$/;

/** The export under which a module's top-level binding is reached, whether it exports it or not. */
export function localExport(name: string): string {
  return LOCAL + name;
}

/** Transpiles all that the entries import. `locals` lists, by file, the exports that will be asked for. */
export async function link(
  files: Files,
  entries: readonly string[],
  locals: ReadonlyMap<string, readonly string[]> = new Map(),
): Promise<Program> {
  const program = new Map<string, ProgramModule>();
  const seen = new Set<string>();

  async function add(path: string): Promise<void> {
    if (seen.has(path)) return;
    seen.add(path);
    const text = files.read(path);
    if (text === undefined) return;
    const code = await transpile(text, path);
    const imports = new Map<string, Import>();
    // esbuild prints every import in this one form. A match inside a string is never asked for.
    for (const [, specifier = ''] of code.matchAll(/\brequire\("([^"\\]+)"\)/g)) {
      const target = importOf(files, specifier, path);
      if (target !== undefined) imports.set(specifier, target);
    }
    const exposed = [...new Set(locals.get(path))].map(expose).join('');
    program.set(path, {
      code: code + files.epilogue(path) + exposed,
      home: files.home(path),
      imports,
    });
    await Promise.all([...imports.values()].map((x) => x.kind === 'module' && add(x.path)));
  }

  await Promise.all(entries.map(add));
  return program;
}

function importOf(files: Files, specifier: string, importer: string): Import | undefined {
  if (styles.test(specifier)) return { kind: 'styles' };
  if (assets.test(specifier)) return { kind: 'asset' };
  const path = files.resolve(specifier, importer);
  if (path === true) return { kind: 'stand-in' };
  if (path !== undefined) return { kind: 'module', path };
  // Left to Node, it would load the working tree's file for the base too.
  return specifier.startsWith('.')
    ? { kind: 'module', path: resolve(dirname(importer), specifier) }
    : undefined;
}

function expose(exportName: string): string {
  if (!exportName.startsWith(LOCAL)) return '';
  const [key, name] = [JSON.stringify(exportName), exportName.slice(LOCAL.length)];
  return `\nObject.defineProperty(module.exports, ${key}, { get: () => ${name} });`;
}
