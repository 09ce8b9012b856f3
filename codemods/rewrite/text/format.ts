import { readdir } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as Prettier from 'prettier';
import type { Options } from 'prettier';
import type { Config } from '../../../compiler/config/types.js';
import { dependsOn, installedPackage } from '../../project/installed.js';
import type { Style } from './style.js';

export type SnippetKind = 'statements' | 'expression';

/**
 * Prettier, in the project's own style where it has a config and in the file's where it has none.
 * Whole files go through the project's own copy, since its check is the one that they must pass.
 */
export class Formatter {
  readonly #configFiles = new Map<string, Promise<string | null>>();
  readonly #snippets = new Map<string, Promise<string>>();
  readonly #own: typeof Prettier | null;

  constructor(config: Config) {
    this.#own = loadOwnPrettier(config);
  }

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
    const prettier = await this.#prettier();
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

  async #prettier(): Promise<typeof Prettier> {
    return this.#own ?? import('prettier');
  }

  /** An `.editorconfig` alone is a config only where the project has Prettier to read it. */
  async #configOf(path: string): Promise<Options | null> {
    const config = await this.#configFileFor(dirname(path));
    if (!config && !this.#own) return null;
    const options = await (
      await this.#prettier()
    )
      .resolveConfig(path, { ...(config && { config }), editorconfig: true })
      .catch(() => null);
    return options ?? (this.#own && {});
  }

  /** Prettier's own search tries a score of names in each folder up to the root, for each file. */
  #configFileFor(folder: string): Promise<string | null> {
    const search = async (): Promise<string | null> => {
      const names = await readdir(folder).catch(() => []);
      if (names.some((name) => /prettier|^package\./.test(name))) {
        return (await this.#prettier()).resolveConfigFile(join(folder, 'file')).catch(() => null);
      }
      return dirname(folder) === folder ? null : this.#configFileFor(dirname(folder));
    };
    if (!this.#configFiles.has(folder)) this.#configFiles.set(folder, search());
    return this.#configFiles.get(folder)!;
  }
}

/** Version 2 answers at once where version 3 gives a promise, and `await` takes both. */
function loadOwnPrettier(config: Config): typeof Prettier | null {
  // Installing this package puts a copy in any project, so only one that is asked for counts.
  const folder = dependsOn(config, 'prettier') ? installedPackage(config, 'prettier') : null;
  try {
    return folder === null ? null : createRequire(import.meta.url)(folder);
  } catch {
    // A copy that doesn't load checks nothing.
    return null;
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
