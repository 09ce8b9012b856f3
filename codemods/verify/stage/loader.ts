import { createRequire } from 'node:module';
import { basename, dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import { bundlePackage, findManifest, isStyleOrAsset, PackageError } from './packages.js';
import type { Program } from './types.js';

export type Exports = Record<string, unknown>;

export interface LoaderHooks {
  /** What to use for a package. `installed` loads the app's own. */
  provide(specifier: string, installed: () => unknown): unknown;
  standIn(specifier: string): unknown;
}

/** Evaluates a program's modules on demand, once each. Packages are left to Node. */
export function createLoader(program: Program, hooks: LoaderHooks): (path: string) => Exports {
  const loaded = new Map<string, { exports: Exports }>();

  function load(path: string): Exports {
    const cached = loaded.get(path);
    if (cached !== undefined) return cached.exports;
    const source = program.get(path);
    if (source === undefined) throw new Error(`${path} does not exist.`);
    const module = { exports: {} };
    const mark = loaded.size;
    loaded.set(path, module);
    try {
      evaluate(source.code, source.home, module, (specifier) => {
        const target = source.imports.get(specifier);
        switch (target?.kind) {
          case 'module':
            return load(target.path);
          case 'stand-in':
            return hooks.standIn(specifier);
          case 'styles':
            return classNames();
          case 'asset':
            return { __esModule: true, default: basename(specifier), ReactComponent: 'svg' };
          case undefined:
            return hooks.provide(specifier, () => requirePackage(specifier, source.home));
        }
      });
    } catch (error) {
      // Modules that were loaded on the way may hold on to this one's half-made exports.
      for (const later of [...loaded.keys()].slice(mark)) loaded.delete(later);
      throw error;
    }
    return module.exports;
  }

  return load;
}

export function evaluate(
  code: string,
  filename: string,
  module: { exports: Exports },
  require: (specifier: string) => unknown,
): void {
  const names = ['module', 'exports', 'require', '__filename', '__dirname'];
  const run = compileFunction(code, names, { filename });
  run.call(module.exports, module, module.exports, require, filename, dirname(filename));
}

const bundled = new Map<string, { exports: Exports }>();

/** Node loads a package where it can, and otherwise it is bundled first. */
export function requirePackage(specifier: string, from: string): unknown {
  try {
    return createRequire(from)(specifier);
  } catch (error) {
    const manifest = findManifest(specifier, from);
    if (manifest === undefined) throw new PackageError(specifier, error, false);
    return requireBundled(specifier, from, manifest);
  }
}

function requireBundled(specifier: string, from: string, manifest: string): unknown {
  const key = `${manifest} ${specifier}`;
  if (bundled.has(key)) return bundled.get(key)!.exports;
  const module = { exports: {} };
  bundled.set(key, module);
  try {
    evaluate(bundlePackage(specifier, from, manifest), manifest, module, (inner) =>
      isStyleOrAsset(inner) ? classNames() : requirePackage(inner, manifest),
    );
    return module.exports;
  } catch (error) {
    bundled.delete(key);
    throw error instanceof PackageError ? error : new PackageError(specifier, error, true);
  }
}

/** A CSS module in which each class has its own name. */
function classNames(): object {
  const names: object = new Proxy(
    {},
    {
      get: (_, key) => (key === 'default' ? names : typeof key === 'string' ? key : undefined),
      getPrototypeOf: () => names,
    },
  );
  return names;
}
