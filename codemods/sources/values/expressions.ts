import { bindingOf, loadedSpecifier } from '../../modules/imports.js';
import { child, children, keyOf, literalOf, part, unwrap } from '../../syntax/nodes.js';
import { fileOf, type Path } from '../../syntax/source.js';
import { evaluateCall } from './calls.js';
import type { Cell } from './cells.js';
import { evaluateElement } from './elements.js';
import { closureOf } from './functions.js';
import { ANY, eachKey, fieldOf, get, isData, textOfValue } from './keys.js';
import { awaited } from './loads.js';
import { whenPossible } from './statements.js';
import type { Activation, Holder } from './types.js';
import { assign, importedBy, unbound, variableOf } from './variables.js';

/** All that an expression may give. Both sides of each choice are taken. */
export function evaluate(scope: Activation, expression: Path): Cell {
  const { world } = scope;
  const path = unwrap(expression);
  const { node } = path;
  const at = (key: string): Cell => evaluate(scope, part(path, key));
  const literal = literalOf(node);
  if (literal !== null) return node.type === 'NumericLiteral' ? world.cell() : world.text(literal);
  const loaded = loadedSpecifier(node);
  if (loaded !== null) return importedBy(world, fileOf(path), loaded, '*');

  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier': {
      if (node.name === 'undefined') return world.cell();
      if (node.name === 'this') return scope.self ?? world.cell();
      const binding = bindingOf(path);
      if (binding) return variableOf(scope, binding);
      const declared = unbound(world, fileOf(path), node.name);
      return declared.values.size > 0 ? declared : world.of(world.package('global', node.name));
    }
    case 'ThisExpression':
      return scope.self ?? world.cell();
    case 'MemberExpression':
    case 'OptionalMemberExpression':
    case 'JSXMemberExpression':
      return noteRead(scope, path, member(scope, path, at('object')));
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return evaluateCall(scope, path);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
    case 'ClassExpression':
    case 'ClassDeclaration':
      return closureOf(scope, path);
    case 'ObjectExpression':
      return world.of(evaluateObject(scope, path));
    case 'ArrayExpression':
      return world.of(evaluateArray(scope, path));
    case 'JSXElement':
    case 'JSXFragment':
      return evaluateElement(scope, path);
    case 'AwaitExpression':
      return awaited(at('argument'), unwrap(part(path, 'argument')), scope);
    case 'YieldExpression':
      return node.argument ? at('argument') : world.cell();
    case 'ConditionalExpression': {
      const values = world.cell();
      const enter = (): void => void values.take(at('consequent'));
      if (testsAction(scope, part(path, 'test'))) whenPossible(scope, part(path, 'test'), enter);
      else {
        at('test');
        enter();
      }
      return values.take(at('alternate'));
    }
    case 'LogicalExpression': {
      const [left, right] = [at('left'), at('right')];
      return node.operator === '&&' ? right : world.union(left, right);
    }
    case 'SequenceExpression':
      return evaluateAll(scope, children(path, 'expressions')).at(-1)!;
    case 'AssignmentExpression': {
      const values = at('right');
      assign(scope, part(path, 'left'), values);
      return values;
    }
    case 'TemplateLiteral': {
      const holes = evaluateAll(scope, children(path, 'expressions'));
      const parts = node.quasis.flatMap(({ value }, position) => [
        world.text(value.cooked ?? ''),
        ...holes.slice(position, position + 1),
      ]);
      return joined(scope, parts);
    }
    case 'TaggedTemplateExpression':
      at('quasi');
      return at('tag');
    case 'BinaryExpression': {
      const sides = [at('left'), at('right')];
      if (STRICT.has(node.operator)) world.observer?.compare?.(path, sides[0]!, sides[1]!);
      const sought = node.operator === 'in' ? literalOf(node.left) : null;
      if (sought !== null) world.observer?.read?.(path, get(world, sides[1], sought));
      if (node.operator === '+') return joined(scope, sides);
      return ARITHMETIC.has(node.operator)
        ? world.only(world.union(...sides), isData)
        : world.cell();
    }
    case 'UnaryExpression':
      at('argument');
      return world.cell();
    default:
      return world.cell();
  }
}

/** `action.type === LOADED`, in a reducer. */
function testsAction({ reducing }: Activation, test: Path): boolean {
  const left = reducing ? child(unwrap(test), 'left') : null;
  return !!left && keyOf(left.node) === 'type';
}

const ARITHMETIC = new Set(['-', '*', '/', '%', '**']);
const STRICT = new Set(['===', '!==', '<', '<=', '>', '>=']);

export function evaluateAll(scope: Activation, expressions: readonly Path[]): Cell[] {
  return expressions.map((expression) => evaluate(scope, expression));
}

export function noteRead({ world, component }: Activation, path: Path, cell: Cell): Cell {
  world.observer?.read?.(path, cell);
  if (component) world.reads.push({ component, path, cell });
  return cell;
}

/** Calls back with each key that a member expression or a property may have. */
export function keysOf(scope: Activation, path: Path, listener: (key: string) => void): void {
  const key = keyOf(path.node);
  if (key !== null) return listener(key);
  eachKey(scope.world, evaluate(scope, child(path, 'property') ?? part(path, 'key')), listener);
}

export function member(scope: Activation, path: Path, holder: Cell): Cell {
  const { world } = scope;
  const key = keyOf(path.node);
  if (key !== null) return get(world, holder, key);
  const result = get(world, world.only(holder, isData), ANY);
  const others = world.only(holder, (value) => !isData(value));
  const keys = evaluate(scope, part(path, 'property'));
  world.observer?.lookUp?.(path, holder, keys);
  eachKey(world, keys, (each) => result.take(get(world, others, each)));
  return result;
}

/** A string made of parts. It shows the data in them, and of constants it is one: `${name}/done`. */
function joined({ world }: Activation, parts: readonly Cell[]): Cell {
  const result = world.only(world.union(...parts), isData);
  const texts = new Map<number, string>();
  parts.forEach((cell, position) =>
    cell.each((value) => {
      const text = textOfValue(value);
      if (text === undefined || texts.has(position)) return;
      if (texts.set(position, text).size === parts.length)
        result.take(world.text(parts.map((_part, each) => texts.get(each)).join('')));
    }),
  );
  return result;
}

function evaluateObject(scope: Activation, path: Path): Holder {
  const { world } = scope;
  const object = scope.literals?.get(path) ?? world.holder();
  scope.literals?.set(path, object);
  object.overrides.clear();
  for (const property of children(path, 'properties')) {
    if (property.isSpreadElement()) {
      object.spreads.take(evaluate(scope, part(property, 'argument')));
      object.overrides.clear();
      continue;
    }
    const value = unwrap(child(property, 'value') ?? property);
    const isMethod = value.isObjectMethod() || value.isFunctionExpression();
    const values = isMethod ? closureOf(scope, value, world.of(object)) : evaluate(scope, value);
    keysOf(scope, property, (key) => fieldOf(world, object, key).take(values));
    const key = keyOf(property.node);
    if (key !== null) object.overrides.add(key);
  }
  return object;
}

function evaluateArray(scope: Activation, path: Path): Holder {
  const { world } = scope;
  const list = world.holder(true);
  let hasSpread = false;
  for (const item of children(path, 'elements').filter(({ node }) => node)) {
    hasSpread ||= item.isSpreadElement();
    const values = item.isSpreadElement()
      ? get(world, evaluate(scope, part(item, 'argument')), ANY)
      : evaluate(scope, item);
    fieldOf(world, list, hasSpread ? ANY : String(item.key)).take(values);
  }
  return list;
}
