import { readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Options } from 'prettier';
import type { Style } from './style.js';

export type SnippetKind = 'statements' | 'expression';

/** Prettier, in the project's own style where it has a config and in the file's where it has none. */
export class Formatter {
  readonly #configFiles = new Map<string, Promise<string | null>>();
  readonly #snippets = new Map<string, Promise<string>>();

  async snippet(
    code: string,
    kind: SnippetKind,
    path: string,
    style: Style,
    indent: string,
  ): Promise<string> {
    const config = await this.#configOf(path);
    const options: Options = {
      ...config,
      ...optionsOf(style),
      ...(config?.trailingComma && { trailingComma: config.trailingComma }),
      printWidth: config?.printWidth ?? style.width,
      plugins: [],
    };
    const width = indent.replaceAll('\t', '    ').length;
    const narrowed = {
      ...options,
      printWidth: Math.max(40, options.printWidth! - width),
      parser: 'babel-ts',
      requirePragma: false,
      insertPragma: false,
      endOfLine: 'lf',
    } as const;
    const key = JSON.stringify([code, narrowed]);
    if (!this.#snippets.has(key))
      this.#snippets.set(key, (await import('prettier')).format(code, narrowed));
    const text = (await this.#snippets.get(key)!).trimEnd();
    const bare = kind === 'expression' ? text.replace(/^;|;$/g, '') : text;
    return bare.replace(/\n(?=.)/g, `\n${indent}`);
  }

  /** Formats a whole file, but only one that Prettier would have left alone before. */
  async file(path: string, before: string | null, after: string, style: Style): Promise<string> {
    const config = await this.#configOf(path);
    const hasDefaults = style.quote === '"' && style.semicolons && style.indent === '  ';
    if (before !== null && !config && !hasDefaults) return after;
    const prettier = await import('prettier');
    const own =
      before === null && !config
        ? {
            ...optionsOf(style),
            printWidth: style.width,
            endOfLine: style.lineEnd === '\n' ? ('lf' as const) : ('crlf' as const),
          }
        : {};
    const options: Options = { ...own, ...config, filepath: path };
    try {
      return before === null || (await prettier.check(before, options))
        ? await prettier.format(after, options)
        : after;
    } catch {
      // A plugin or a syntax that this Prettier lacks. The inserted code is formatted already.
      return after;
    }
  }

  async #configOf(path: string): Promise<Options | null> {
    const config = await this.#configFileFor(dirname(path));
    if (!config) return null;
    return (await import('prettier'))
      .resolveConfig(path, { config, editorconfig: true })
      .catch(() => null);
  }

  /** Prettier's own search tries a score of names in each folder up to the root, for each file. */
  #configFileFor(folder: string): Promise<string | null> {
    const search = async (): Promise<string | null> => {
      const names = await readdir(folder).catch(() => []);
      if (names.some((name) => /prettier|^package\./.test(name))) {
        return (await import('prettier')).resolveConfigFile(join(folder, 'file')).catch(() => null);
      }
      return dirname(folder) === folder ? null : this.#configFileFor(dirname(folder));
    };
    if (!this.#configFiles.has(folder)) this.#configFiles.set(folder, search());
    return this.#configFiles.get(folder)!;
  }
}

function optionsOf({ quote, semicolons, indent, trailingCommas }: Style): Options {
  return {
    singleQuote: quote === "'",
    semi: semicolons,
    useTabs: indent === '\t',
    tabWidth: indent === '\t' ? 4 : indent.length,
    trailingComma: trailingCommas ? 'es5' : 'none',
  };
}
