import { readdirSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import { parse } from '@babel/parser';
import { traverseFast, type Node } from '@babel/types';
import { evaluate, keyName, toRegExp, type Constants, type Value } from './evaluate.js';
import { readForeignText, stringsOf } from './manifests.js';

export interface Alias {
  readonly pattern: RegExp;
  /** For `String.replace`. Each gives a path, absolute or from `folder`, or another specifier. */
  readonly replacements: readonly string[];
  readonly folder: string;
}

/** What the configs of one package say about imports. */
export interface BuildSettings {
  readonly aliases: Alias[];
  /** Folders in which bare specifiers are looked up. */
  readonly moduleFolders: string[];
  /** Whether one of our bundler plugins, which resolve `@iso`, is in use. */
  hasBundlerPlugin: boolean;
}

export interface BuildConfigs {
  readonly app: BuildSettings;
  /** What only tests and stories see. */
  readonly tests: BuildSettings | null;
}

const script = String.raw`\.(?:[cm]?[jt]s|json)$`;
const appConfig = new RegExp(
  String.raw`^(?:\.babelrc|config-overrides|webpack[.\w-]*|(?:babel|vite|next|craco|rspack|rsbuild|rollup|metro|esbuild)\.(?:[\w-]+\.)*config[.\w-]*|gatsby-node|package)${script}|^\.babelrc$`,
);
const testConfig = new RegExp(String.raw`^(?:jest|vitest)\.(?:[\w-]+\.)*config${script}`);
const configFolders = ['.', 'config', 'configs', 'webpack', 'build', 'internals/webpack'];

/** Reads aliases out of the configs' syntax: running a config could do anything, or need anything. */
export function readBuildConfigs(folder: string): BuildConfigs {
  const app = emptySettings();
  const tests = emptySettings();
  let hasTestConfig = false;
  for (const file of configFolders.flatMap((name) => filesIn(join(folder, name)))) {
    if (appConfig.test(basename(file))) readConfig(file, folder, app, tests);
    else if (testConfig.test(basename(file))) {
      hasTestConfig = true;
      readConfig(file, folder, tests, tests);
    }
  }
  for (const file of filesIn(join(folder, '.storybook'))) {
    if (basename(file).startsWith('main.')) readConfig(file, folder, tests, tests);
  }
  const nodePath = /^NODE_PATH\s*=\s*['"]?([^'"\r\n]+)/m.exec(
    readForeignText(join(folder, '.env')) ?? '',
  );
  app.moduleFolders.push(...(nodePath?.[1]?.split(delimiter) ?? []).map((x) => resolve(folder, x)));
  const isUsed = hasTestConfig || tests.aliases.length + tests.moduleFolders.length > 0;
  return { app, tests: isUsed ? tests : null };
}

function emptySettings(): BuildSettings {
  return { aliases: [], moduleFolders: [], hasBundlerPlugin: false };
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

function parseConfig(file: string): Node | null {
  const text = readForeignText(file) ?? '';
  try {
    return parse(/\.(json|babelrc)$/.test(file) ? `(${text}\n)` : text, {
      sourceType: 'unambiguous',
      errorRecovery: true,
      plugins: [/ts$/.test(file) ? 'typescript' : 'flow'],
    });
  } catch {
    return null;
  }
}

function readConfig(file: string, cwd: string, into: BuildSettings, tests: BuildSettings): void {
  const tree = parseConfig(file);
  if (tree === null) return;
  const declarations = new Map<string, Node>();
  traverseFast(tree, (node) => {
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) {
      declarations.set(node.id.name, node.init);
    } else if (node.type === 'FunctionDeclaration' && node.id) declarations.set(node.id.name, node);
  });
  const constants: Constants = { file, cwd, declarations };
  const folders = (value: Value): string[] =>
    stringsOf(value)
      .filter((path) => !path.includes('node_modules'))
      .map((path) => resolve(cwd, path.replace('<rootDir>', cwd).replace(/\/\*+$/, '')));

  function setting(key: string | undefined, node: Node | undefined): void {
    switch (key) {
      case 'alias':
      case 'resolveAlias':
      case 'extraNodeModules':
      case 'addWebpackAlias':
        into.aliases.push(...toAliases(evaluate(node, constants), cwd));
        break;
      case 'moduleNameMapper':
        tests.aliases.push(...toAliases(evaluate(node, constants), cwd, toRegExp));
        break;
      case 'modules':
        // Babel's preset-env has a `modules` too, whose value is a string.
        if (node?.type !== 'StringLiteral') {
          into.moduleFolders.push(...folders(evaluate(node, constants)));
        }
        break;
      case 'modulePaths':
      case 'moduleDirectories':
        tests.moduleFolders.push(...folders(evaluate(node, constants)));
        break;
    }
  }

  traverseFast(tree, (node) => {
    if (node.type === 'StringLiteral') {
      into.hasBundlerPlugin ||= /^isograph-migrate\/(vite|webpack|esbuild|next)$/.test(node.value);
    } else if (node.type === 'ObjectProperty') {
      setting(keyName(node.key), node.value);
    } else if (node.type === 'ArrayExpression') {
      const [plugin, options] = node.elements;
      const name = evaluate(plugin, constants);
      if (typeof name !== 'string' || !name.endsWith('module-resolver')) return;
      const value = evaluate(options, constants);
      if (value instanceof Map) into.moduleFolders.push(...folders(value.get('root')));
    } else if (node.type === 'CallExpression') {
      const { callee } = node;
      if (callee.type === 'Identifier') setting(callee.name, node.arguments[0]);
      else if (lastKey(callee) === 'push' && callee.type === 'MemberExpression') {
        if (lastKey(callee.object) !== 'modules') return;
        into.moduleFolders.push(...node.arguments.flatMap((x) => folders(evaluate(x, constants))));
      }
    } else if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
      const key = lastKey(node.left);
      if (key !== undefined && lastKey(node.left.object) === 'alias') {
        into.aliases.push(...toAliases(new Map([[key, evaluate(node.right, constants)]]), cwd));
      } else setting(key, node.right);
    }
  });
}

function lastKey(node: Node): string | undefined {
  return node.type === 'MemberExpression' ? keyName(node.property) : undefined;
}

function toAliases(value: Value, folder: string, toPattern?: typeof toRegExp): Alias[] {
  const entries: [Value, Value][] =
    value instanceof Map
      ? [...value]
      : [value].flat().flatMap((entry): [Value, Value][] => {
          if (!(entry instanceof Map)) return [];
          const find = entry.get('find') ?? entry.get('name');
          return [[find, entry.get('replacement') ?? entry.get('alias')]];
        });
  return entries.flatMap(([find, target]) => {
    const targets = stringsOf(target).map((path) => path.replace('<rootDir>', folder));
    if (find instanceof RegExp) return [{ pattern: find, replacements: targets, folder }];
    if (typeof find !== 'string') return [];
    if (toPattern === undefined && !find.startsWith('^'))
      return [prefixAlias(find, targets, folder)];
    // Jest and module-resolver replace the whole specifier, and the latter writes groups as `\1`.
    const pattern = toRegExp(`^.*?(?:${find}).*$`);
    const replacements = targets.map((path) => path.replace(/(?<=\/)\\(\d)|\\(\d)$/g, '$$$1$2'));
    return pattern ? [{ pattern, replacements, folder }] : [];
  });
}

/** `name` and all below it; `name$` for the name alone, and `name/*` for what is below it. */
export function prefixAlias(name: string, targets: readonly string[], folder: string): Alias {
  const prefix = name.replace(/\/?\*$|\/$|\$$/, '').replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return {
    pattern: new RegExp(`^${prefix}${name.endsWith('$') ? '$' : '(?=/|$)'}`),
    replacements: targets.map((path) => path.replace(/\/?\*$|\/$/, '').replaceAll('$', '$$$$')),
    folder,
  };
}
