import { parseExpression } from '@babel/parser';
import type { Node, ObjectExpression } from '@babel/types';
import MagicString from 'magic-string';
import { addImport, configObjects, parseConfigModule } from './config-module.js';
import { appendProperty, findProperty, keyOf, prependElement, rangeOf } from './splice.js';

// Each `add` function takes a config file's text and returns it with our plugin, or null where it
// can't be sure of the edit.

/** Whether a config names the module in a string, and not just in a comment. */
export function namesModule(text: string, name: string): boolean {
  const tokens = text.matchAll(/\/\/.*|\/\*[^]*?\*\/|(['"`])((?:\\.|(?!\1).)*)\1/g);
  return Array.from(tokens, (token) => token[2]).includes(name);
}

export function addVitePlugin(text: string): string | null {
  return addBundlerPlugin(text, 'isograph-migrate/vite');
}

export function addWebpackPlugin(text: string): string | null {
  return addBundlerPlugin(text, 'isograph-migrate/webpack');
}

function addBundlerPlugin(text: string, entry: string): string | null {
  const config = parseConfigModule(text);
  const objects = config && configObjects(config.exported);
  if (!objects) return null;
  const edit = new MagicString(text);
  const plugin = `${addImport(edit, config, 'isograph', entry)}()`;
  return objects.every((object) => addToPlugins(edit, object, plugin)) ? edit.toString() : null;
}

export function addNextPlugin(text: string): string | null {
  const config = parseConfigModule(text);
  // Wrapping `export default function config() {}` would take its name out of scope.
  const declaresName = config?.exported.isFunctionDeclaration() && config.exported.node.id;
  if (!config || declaresName) return null;
  const edit = new MagicString(text);
  const wrapper = addImport(edit, config, 'withIsograph', 'isograph-migrate/next');
  const [start, end] = rangeOf(config.exported.node);
  return edit.appendRight(start, `${wrapper}(`).appendLeft(end, ')').toString();
}

export function addBabelPlugin(text: string): string | null {
  const config = parseConfigModule(text);
  const objects = config && configObjects(config.exported);
  if (!objects) return null;
  const edit = new MagicString(text);
  const plugin = `${config.quote}isograph-migrate/babel${config.quote}`;
  return objects.every((object) => addToPlugins(edit, object, plugin)) ? edit.toString() : null;
}

/** For .babelrc and its kin, or with `key`, for that part of package.json. */
export function addBabelPluginToJson(text: string, key?: string): string | null {
  const top = parseJsonObject(text);
  const object = top && key ? findProperty(top, key)?.value : top;
  if (object?.type !== 'ObjectExpression') return null;
  const edit = new MagicString(text);
  const isAdded = addToPlugins(edit, object, '"isograph-migrate/babel"', '"plugins"');
  return isAdded ? edit.toString() : null;
}

/** Parsed as JavaScript, which also takes the comments and trailing commas of JSON5. */
export function parseJsonObject(text: string): ObjectExpression | null {
  try {
    const expression = parseExpression(text);
    return expression.type === 'ObjectExpression' ? expression : null;
  } catch {
    return null;
  }
}

function addToPlugins(
  edit: MagicString,
  object: ObjectExpression,
  plugin: string,
  key = 'plugins',
): boolean {
  // A spread or a computed key may set `plugins` too, and the last one to do so wins.
  const last = object.properties.findLast((property) =>
    [null, 'plugins'].includes(keyOf(property)),
  );
  if (!last) {
    appendProperty(edit, object, `${key}: [${plugin}]`);
    return true;
  }
  if (last.type !== 'ObjectProperty' || keyOf(last) === null) return false;
  const list = withoutFilter(last.value, edit.original);
  if (list.type !== 'ArrayExpression') return false;
  prependElement(edit, list, plugin);
  return true;
}

/** The array in `[a, isProduction && b].filter(Boolean)`. */
function withoutFilter(value: Node, text: string): Node {
  if (value.type !== 'CallExpression' || value.callee.type !== 'MemberExpression') return value;
  const { object } = value.callee;
  return text.slice(rangeOf(object)[1], rangeOf(value)[1]) === '.filter(Boolean)' ? object : value;
}
