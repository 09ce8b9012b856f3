import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import type { Alias } from './build-configs.js';
import type { Discovery } from './discover.js';
import { isJsonObject, stringsOf, type Manifest, type Manifests } from './manifests.js';
import type { Toolchain } from './toolchain.js';

type Files = readonly string[];

const extensions = ['.tsx', '.ts', '.jsx', '.js', '.mts', '.mjs', '.cts', '.cjs'];
const platforms = ['', '.native', '.ios', '.android', '.web', '.windows', '.macos'];
const compiledFrom: Readonly<Record<string, Files>> = {
  '.js': ['.ts', '.tsx', '.jsx', '.d.ts'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts', '.d.mts'],
  '.cjs': ['.cts', '.d.cts'],
};

export interface ResolverInput {
  readonly discovery: Discovery;
  readonly manifests: Manifests;
  readonly toolchainAt: (folder: string) => Toolchain;
  /** From the settings; they come before any config's. */
  readonly aliases: readonly Alias[];
}

/** Resolves against the discovered files, in memory. Anything else is a package or an asset. */
export function createResolver(input: ResolverInput): (specifier: string, from: string) => Files {
  const { discovery, manifests, toolchainAt } = input;
  const packageFolders = new Set(discovery.packages);
  const packagesByName = new Map<string, Manifest>();
  for (const manifest of discovery.packages.flatMap((folder) => manifests.at(folder) ?? [])) {
    const { name } = manifest.json;
    if (typeof name === 'string' && !packagesByName.has(name)) packagesByName.set(name, manifest);
  }
  const stems = new Set([...discovery.canonical.keys()].map((x) => x.slice(0, x.lastIndexOf('.'))));
  const byPath = new Map<string, Files>();
  const byToolchain = new Map<Toolchain, Map<string, Files>>();

  const known = (path: string): Files => stringsOf(discovery.canonical.get(path));

  function withExtension(path: string): Files {
    const found = platforms
      .filter((platform) => stems.has(path + platform))
      .flatMap((platform) => first(extensions, (extension) => known(path + platform + extension)));
    return found.length > 0 ? found : known(`${path}.d.ts`);
  }

  function asFile(path: string): Files {
    const extension = /\.[cm]?jsx?$/.exec(path)?.[0] ?? '';
    const stem = path.slice(0, path.length - extension.length);
    return firstOf(
      () => known(path),
      () => withExtension(path),
      () => first(compiledFrom[extension] ?? [], (source) => known(stem + source)),
    );
  }

  function asFolder(folder: string): Files {
    const json = packageFolders.has(folder) ? manifests.at(folder)?.json : undefined;
    const entries = ['source', 'react-native', 'module', 'main'].flatMap((x) =>
      stringsOf(json?.[x]),
    );
    return firstOf(
      () => first(entries, (entry) => inPackage(folder, entry)),
      () => withExtension(join(folder, 'index')),
    );
  }

  function atPath(path: string): Files {
    return remember(byPath, path, () =>
      firstOf(
        () => asFile(path),
        () => asFolder(path),
      ),
    );
  }

  /** A package's entry may name its build output, which stands for the source it is built from. */
  function inPackage(folder: string, entry: string): Files {
    const source = entry
      .replace(/^(\.\/)?(dist|build|lib|out|es|esm|cjs)(\/(es|esm|cjs|types|src))?\//, 'src/')
      .replace(/(\.d)?\.[cm]?[jt]s$/, '');
    return first([entry, source], (path) =>
      firstOf(
        () => asFile(resolve(folder, path)),
        () => withExtension(resolve(folder, path, 'index')),
      ),
    );
  }

  function asPackage(specifier: string): Files {
    const name = packageName(specifier);
    const manifest = packagesByName.get(name);
    if (manifest === undefined) return [];
    const subpath = `.${specifier.slice(name.length)}`;
    const { folder, json } = manifest;
    const hasSubpaths =
      isJsonObject(json['exports']) && Object.keys(json['exports'])[0]?.[0] === '.';
    const exported = mapTargets(hasSubpaths ? json['exports'] : { '.': json['exports'] }, subpath);
    return firstOf(
      () => [...new Set(exported.flatMap((target) => inPackage(folder, target)))],
      () => atPath(resolve(folder, subpath)),
      () => inPackage(folder, subpath),
      () => atPath(resolve(folder, 'src', subpath)),
    );
  }

  function throughAliases(aliases: readonly Alias[], specifier: string): Files {
    return first(aliases, ({ pattern, replacements, folder }) =>
      first(pattern.test(specifier) ? replacements : [], (replacement) => {
        const target = specifier.replace(pattern, replacement);
        // Vite reads `/src` as a path from the project's root.
        return firstOf(
          () => atPath(resolve(folder, target)),
          () => (isAbsolute(target) ? atPath(resolve(join(folder, target))) : asPackage(target)),
        );
      }),
    );
  }

  function bare(specifier: string, toolchain: Toolchain): Files {
    const { typescript, builds, dependencies } = toolchain;
    const apps = builds.map(({ app }) => app);
    const tests = builds.flatMap((build) => build.tests ?? []);
    // `redux` is the package that the app depends on, even when there is a folder src/redux.
    const isDependency = dependencies.has(specifier);
    const inFolders = (folders: Files): Files =>
      isDependency ? [] : first(folders, (folder) => atPath(resolve(folder, specifier)));
    return firstOf(
      () => throughAliases(input.aliases, specifier),
      () =>
        first(toolchain.manifests, ({ folder, json }) => [
          ...new Set(
            mapTargets(json['imports'], specifier).flatMap((target) =>
              target.startsWith('.') ? inPackage(folder, target) : asPackage(target),
            ),
          ),
        ]),
      () => first(apps, ({ aliases }) => throughAliases(aliases, specifier)),
      () =>
        first(typescript, (settings) =>
          isDependency && !settings.hasPath(specifier)
            ? []
            : first(settings.candidates(specifier), atPath),
        ),
      () => first(apps, ({ moduleFolders }) => inFolders(moduleFolders)),
      () => asPackage(specifier),
      // Tests' aliases often lead to mocks of packages, which say nothing of what the app does.
      () =>
        dependencies.has(packageName(specifier))
          ? []
          : first(tests, ({ aliases }) => throughAliases(aliases, specifier)),
      () => first(tests, ({ moduleFolders }) => inFolders(moduleFolders)),
      () =>
        isAbsolute(specifier)
          ? first(toolchain.manifests, ({ folder }) => atPath(resolve(join(folder, specifier))))
          : [],
    );
  }

  return (written, importer) => {
    const specifier = written.replace(/\?.*/, '');
    const folder = dirname(importer);
    if (/^\.\.?(\/|$)/.test(specifier)) {
      const namesFolder = /(^|\/)\.{0,2}$/.test(specifier);
      const from = (base: string): Files =>
        (namesFolder ? asFolder : atPath)(resolve(base, specifier.replaceAll('/', sep)));
      // Bundlers resolve from where a linked file really is, and TypeScript from the link.
      const real = discovery.linkTargets.get(importer) ?? importer;
      return real === importer ? from(folder) : first([dirname(real), folder], from);
    }
    const toolchain = toolchainAt(folder);
    const cache = remember(byToolchain, toolchain, () => new Map<string, Files>());
    return remember(cache, specifier, () => bare(specifier, toolchain));
  };
}

function packageName(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** What an `exports` or `imports` map gives for a key, under every condition but `types`. */
function mapTargets(map: unknown, key: string): string[] {
  if (!isJsonObject(map)) return [];
  if (Object.hasOwn(map, key)) return conditionTargets(map[key]);
  const patterns = Object.keys(map).sort((a, b) => b.indexOf('*') - a.indexOf('*'));
  for (const pattern of patterns) {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined || !key.startsWith(prefix) || !key.endsWith(suffix)) continue;
    const middle = key.slice(prefix.length, key.length - suffix.length);
    return conditionTargets(map[pattern]).map((target) => target.split('*').join(middle));
  }
  return [];
}

function conditionTargets(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(conditionTargets);
  if (!isJsonObject(value)) return stringsOf(value);
  return Object.entries(value).flatMap(([x, target]) =>
    x === 'types' ? [] : conditionTargets(target),
  );
}

function first<T>(items: readonly T[], attempt: (item: T) => Files): Files {
  for (const item of items) {
    const files = attempt(item);
    if (files.length > 0) return files;
  }
  return [];
}

function firstOf(...attempts: (() => Files)[]): Files {
  return first(attempts, (attempt) => attempt());
}

function remember<K, V>(cache: Map<K, V>, key: K, compute: () => V): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = compute()));
  return value;
}
