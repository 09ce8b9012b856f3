import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { createPathsMatcher, parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import { isJsonObject, readForeignJson, stringsOf } from './manifests.js';

export interface TypeScriptSettings {
  /** Where `paths` and `baseUrl` would look for a specifier. */
  candidates(specifier: string): string[];
  /** Whether a pattern of `paths` matches, as opposed to `baseUrl` alone. */
  hasPath(specifier: string): boolean;
  /** Whether relative imports of ES modules need their extension. */
  readonly followsNode: boolean;
  readonly hasAutomaticJsx: boolean;
}

interface Tsconfig {
  readonly path: string;
  readonly config: TsConfigJsonResolved;
}

/** The settings of a folder's own tsconfig or jsconfig, with those of the projects it refers to. */
export function readTypeScriptSettings(folder: string): TypeScriptSettings | null {
  const seen = new Set<string>();
  const configs = ['tsconfig.json', 'jsconfig.json'].flatMap((x) => read(join(folder, x), seen));
  if (configs.length === 0) return null;
  const matchers = configs.flatMap((config) => {
    try {
      return createPathsMatcher(config) ?? [];
    } catch {
      return [];
    }
  });
  const options = configs.map(({ config }) => config.compilerOptions ?? {});
  const patterns = options.flatMap(({ paths }) => Object.keys(paths ?? {}));
  return {
    candidates: (specifier) => matchers.flatMap((match) => match(specifier).map((x) => resolve(x))),
    hasPath: (specifier) =>
      patterns.some((pattern) => {
        const [prefix = '', suffix] = pattern.split('*');
        if (suffix === undefined) return specifier === pattern;
        return prefix !== '' && specifier.startsWith(prefix) && specifier.endsWith(suffix);
      }),
    hasAutomaticJsx: options.some(({ jsx }) => jsx === 'react-jsx' || jsx === 'react-jsxdev'),
    followsNode: options.some((x) => /^node(?!10|$)/i.test(x.moduleResolution ?? x.module ?? '')),
  };
}

function read(path: string, seen: Set<string>): Tsconfig[] {
  if (seen.has(path) || !existsSync(path)) return [];
  seen.add(path);
  const json = readForeignJson(path) ?? {};
  const follow = (target: string): Tsconfig[] => {
    const base = resolve(dirname(path), target);
    const files = base.endsWith('.json') ? [base] : [`${base}.json`, join(base, 'tsconfig.json')];
    return files.flatMap((file) => read(file, seen));
  };
  // A reference to another folder is another package, whose paths are its own.
  const references = [json['references']]
    .flat()
    .flatMap((reference) => (isJsonObject(reference) ? stringsOf(reference['path']) : []))
    .filter((target) => dirname(resolve(dirname(path), target)) === dirname(path))
    .filter((target) => target.endsWith('.json'))
    .flatMap(follow);
  try {
    return [{ path, config: parseTsconfig(path) }, ...references];
  } catch {
    // It extends a package that isn't installed. What the project's own files say still holds.
    const own = json['compilerOptions'];
    const compilerOptions = isJsonObject(own) ? { baseUrl: '.', ...own } : {};
    const hasPaths = isJsonObject(own) && ('paths' in own || 'baseUrl' in own);
    return [
      { path, config: { compilerOptions: hasPaths ? compilerOptions : (own ?? {}) } },
      ...stringsOf(json['extends']).flatMap(follow),
      ...references,
    ];
  }
}
