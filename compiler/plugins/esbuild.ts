import { readFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import type { Loader, OnLoadResult, PartialMessage, Plugin } from 'esbuild';
import { diagnosticsOf, type Diagnostic } from '../diagnostics/diagnostic.js';
import { foreignFile, sourceFile } from './file-patterns.js';
import { configOfFile, isoModule, type PluginOptions } from './project.js';
import { planRewrite } from './rewrite.js';
import { splice } from './splice.js';

export type { PluginOptions };

/** Rewrites `iso` literals, and resolves `@iso`. */
export default function isograph(options: PluginOptions = {}): Plugin {
  return {
    name: 'isograph-migrate',
    setup(build) {
      const { absWorkingDir: root = process.cwd(), loader: loaders } = build.initialOptions;

      build.onResolve({ filter: /^@iso$/ }, ({ resolveDir }) =>
        reporting(() => ({ path: isoModule(configOfFile(`${resolveDir}/_`, root, options)) })),
      );

      build.onLoad({ filter: sourceFile, namespace: 'file' }, async ({ path }) => {
        if (foreignFile.test(path)) return undefined;
        const text = await readFile(path, 'utf8');
        return reporting((): OnLoadResult | undefined => {
          const rewrite = planRewrite(text, path, () => configOfFile(path, root, options));
          if (!rewrite) return undefined;
          const { code, map } = splice(text, basename(path), rewrite, 'build');
          return {
            contents: `${code}\n//# sourceMappingURL=${map.toUrl()}`,
            loader: loaders?.[extname(path)] ?? defaultLoader(path),
            watchFiles: [rewrite.config.file],
          };
        });
      });
    },
  };
}

function defaultLoader(path: string): Loader {
  if (path.endsWith('.tsx')) return 'tsx';
  return path.endsWith('ts') ? 'ts' : 'jsx';
}

function reporting<T>(action: () => T): T | { errors: PartialMessage[] } {
  try {
    return action();
  } catch (error) {
    return { errors: diagnosticsOf(error).map(toMessage) };
  }
}

function toMessage({ message, hint, location, file }: Diagnostic): PartialMessage {
  const notes = hint ? [{ text: hint }] : [];
  if (!location) return { text: message, notes, location: { file } };
  const { line, column, excerpt } = location;
  const lineText = excerpt?.text.split(/\r\n?|\n/)[line - excerpt.line];
  return {
    text: message,
    notes,
    location: { file: location.file, line, column: column - 1, lineText },
  };
}
