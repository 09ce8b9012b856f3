import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CallExpression, NewExpression, Node } from '@babel/types';

/** What a build config's expression is worth, as far as that can be told without running it. */
export type Value = string | RegExp | undefined | Value[] | Map<string, Value>;

export interface Constants {
  readonly file: string;
  /** Where the tool is run from. */
  readonly cwd: string;
  /** Each name to its initial value or its function. */
  readonly declarations: ReadonlyMap<string, Node>;
}

const maximumDepth = 30;

export function evaluate(
  node: Node | null | undefined,
  constants: Constants,
  parameters: ReadonlyMap<string, Value> = new Map(),
  depth = 0,
): Value {
  if (!node || depth > maximumDepth) return undefined;
  const inner = (child: Node | null | undefined): Value =>
    evaluate(child, constants, parameters, depth + 1);

  switch (node.type) {
    case 'StringLiteral':
      return node.value;
    case 'RegExpLiteral':
      return toRegExp(node.pattern);
    case 'TemplateLiteral':
      return concatenate(
        node.quasis.flatMap((quasi, index) =>
          quasi.tail ? [quasi.value.cooked] : [quasi.value.cooked, inner(node.expressions[index])],
        ),
      );
    case 'BinaryExpression':
      return node.operator === '+' ? concatenate([inner(node.left), inner(node.right)]) : undefined;
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return inner(node.expression);
    case 'Identifier':
      if (parameters.has(node.name)) return parameters.get(node.name);
      if (node.name === '__dirname') return dirname(constants.file);
      if (node.name === '__filename') return constants.file;
      return inner(constants.declarations.get(node.name));
    case 'ArrayExpression':
      return node.elements.flatMap((item) =>
        item?.type === 'SpreadElement' ? inner(item.argument) : [inner(item)],
      );
    case 'ObjectExpression':
      return new Map(
        node.properties.flatMap((property): [string, Value][] => {
          if (property.type === 'ObjectMethod') return [];
          if (property.type === 'SpreadElement') {
            const spread = inner(property.argument);
            return spread instanceof Map ? [...spread] : [];
          }
          const key = property.computed ? inner(property.key) : keyName(property.key);
          return typeof key === 'string' ? [[key, inner(property.value)]] : [];
        }),
      );
    case 'MemberExpression': {
      const key = node.computed ? inner(node.property) : keyName(node.property);
      if (node.object.type === 'MetaProperty') {
        if (key === 'dirname') return dirname(constants.file);
        return key === 'url' ? pathToFileURL(constants.file).href : undefined;
      }
      const object = inner(node.object);
      if (key === 'pathname') return fromUrl(object);
      return object instanceof Map && typeof key === 'string' ? object.get(key) : undefined;
    }
    case 'CallExpression':
    case 'NewExpression':
      return call(node, node.arguments.map(inner), constants, depth);
    default:
      return undefined;
  }
}

function call(
  { callee }: CallExpression | NewExpression,
  values: Value[],
  constants: Constants,
  depth: number,
): Value {
  const local = callee.type === 'Identifier' ? constants.declarations.get(callee.name) : undefined;
  if (local && 'params' in local && 'body' in local) {
    const names = local.params.map((parameter) => keyName(parameter) ?? '');
    const result =
      local.body.type === 'BlockStatement'
        ? local.body.body.find((statement) => statement.type === 'ReturnStatement')?.argument
        : local.body;
    const parameters = new Map(names.map((name, index) => [name, values[index]]));
    return evaluate(result, constants, parameters, depth + 1);
  }

  if (!values.every((value) => typeof value === 'string')) return undefined;
  const [first = '', second = ''] = values;
  switch (keyName(callee.type === 'MemberExpression' ? callee.property : callee)) {
    case 'resolve': {
      const isRequire = callee.type === 'MemberExpression' && keyName(callee.object) === 'require';
      if (!isRequire) return resolve(constants.cwd, ...values);
      return first.startsWith('.') ? resolve(dirname(constants.file), first) : first;
    }
    case 'join':
      return join(...values);
    case 'dirname':
      return dirname(first);
    case 'cwd':
      return constants.cwd;
    case 'realpathSync':
    case 'normalize':
    case 'normalizePath':
      return first;
    case 'fileURLToPath':
      return fromUrl(first);
    case 'URL':
      return URL.canParse(first, second) ? new URL(first, second).href : undefined;
    case 'RegExp':
      return toRegExp(first);
    default:
      return undefined;
  }
}

export function keyName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'StringLiteral' ? node.value : undefined;
}

export function toRegExp(pattern: string): RegExp | undefined {
  try {
    return new RegExp(pattern);
  } catch {
    return undefined;
  }
}

function concatenate(parts: readonly Value[]): Value {
  return parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
}

function fromUrl(value: Value): Value {
  return typeof value === 'string' && value.startsWith('file:///')
    ? fileURLToPath(value)
    : undefined;
}
