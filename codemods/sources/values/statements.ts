import { moduleName } from '../../modules/exports.js';
import { bindingOf } from '../../modules/imports.js';
import { child, children, part, partsOf, unwrap } from '../../syntax/nodes.js';
import { fileOf, type Path } from '../../syntax/source.js';
import type { Cell } from './cells.js';
import { evaluate } from './expressions.js';
import { ANY, get, objectOf, textOfValue } from './keys.js';
import type { Activation } from './types.js';
import { assign, unbound, variableOf } from './variables.js';

/** Runs a statement once. Order plays no part: each cell gets all that it could ever hold. */
export function run(scope: Activation, path: Path): void {
  const { world } = scope;
  const { node } = path;
  switch (node.type) {
    case 'VariableDeclaration':
      for (const declarator of children(path, 'declarations')) {
        const init = child(declarator, 'init');
        if (init) assign(scope, part(declarator, 'id'), evaluate(scope, init));
      }
      return;
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return void declare(scope, path);
    case 'ExportDefaultDeclaration': {
      const declaration = part(path, 'declaration');
      return void unbound(world, declaration.node).take(declare(scope, declaration));
    }
    case 'TSEnumDeclaration':
      return declareEnum(scope, path, node.id.name);
    case 'ReturnStatement':
      return void (node.argument && scope.result.take(evaluate(scope, part(path, 'argument'))));
    case 'ForOfStatement': {
      const left = part(path, 'left');
      const target = left.isVariableDeclaration() ? part(left, 'declarations.0.id') : left;
      assign(scope, target, get(world, evaluate(scope, part(path, 'right')), ANY));
      return run(scope, part(path, 'body'));
    }
    case 'SwitchStatement':
      return runSwitch(scope, path);
    case 'IfStatement':
      return runIf(scope, path);
    case 'CatchClause': {
      const parameter = child(path, 'param');
      const error = parameter && world.observer?.failure?.(world, part(path.parentPath!, 'block'));
      if (error) assign(scope, parameter, error);
      return run(scope, part(path, 'body'));
    }
    case 'ImportDeclaration':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSModuleDeclaration':
      return;
    default:
      if (path.isExpression()) evaluate(scope, path);
      else for (const each of partsOf(path)) if (each.node) run(scope, each);
  }
}

function declare(scope: Activation, declaration: Path): Cell {
  const values = evaluate(scope, declaration);
  const { node } = declaration;
  const isNamed = node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration';
  const binding = isNamed && node.id && declaration.parentPath!.scope.getBinding(node.id.name);
  if (binding) variableOf(scope, binding).take(values);
  return values;
}

function declareEnum(scope: Activation, path: Path, name: string): void {
  const { world } = scope;
  const members = children(path, 'members').flatMap((member) => {
    if (!member.isTSEnumMember()) return [];
    const key = moduleName(member.node.id);
    const value = child(member, 'initializer');
    return [
      [key, value?.isStringLiteral() ? evaluate(scope, value) : world.text(`${name}.${key}`)],
    ];
  });
  const [object] = objectOf(world, Object.fromEntries(members)).values.keys();
  const binding = path.scope.getBinding(name);
  (binding ? variableOf(scope, binding) : unbound(world, fileOf(path), name)).add(object!);
}

function runSwitch(scope: Activation, path: Path): void {
  const subject = evaluate(scope, part(path, 'discriminant'));
  const isDecided = scope.reducing || isFixed(scope, part(path, 'discriminant'));
  let tests: (Cell | null)[] = [];
  for (const branch of children(path, 'cases')) {
    const test = child(branch, 'test');
    tests.push(test && evaluate(scope, test));
    if (test) scope.world.observer?.compare?.(test, subject, tests.at(-1)!);
    const body = children(branch, 'consequent');
    if (body.length === 0) continue;
    const enter = (): void => body.forEach((statement) => run(scope, statement));
    if (!isDecided || tests.includes(null)) enter();
    else whenEqual(subject, scope.world.union(...tests.flatMap((each) => each ?? [])), enter);
    tests = [];
  }
}

function runIf(scope: Activation, path: Path): void {
  whenPossible(scope, part(path, 'test'), () => run(scope, part(path, 'consequent')));
  const alternate = child(path, 'alternate');
  if (alternate) run(scope, alternate);
}

/** Evaluates a test, and calls back unless it can't hold in this run. */
export function whenPossible(scope: Activation, written: Path, enter: () => void): void {
  const test = unwrap(written);
  const isEquality =
    test.isBinaryExpression({ operator: '===' }) || test.isBinaryExpression({ operator: '==' });
  if (isEquality && (scope.reducing || isFixed(scope, part(test, 'left'))))
    whenEqual(evaluate(scope, part(test, 'left')), evaluate(scope, part(test, 'right')), enter);
  else {
    evaluate(scope, test);
    enter();
  }
}

/** Whether it is a parameter that this run was given as a constant, as `method` is in `send('get', url)`. */
function isFixed({ call, closure }: Activation, expression: Path): boolean {
  const path = unwrap(expression);
  if (path.node.type === 'StringLiteral') return true;
  const binding = bindingOf(path);
  if (!call || !binding?.constant || binding.path.parent !== closure?.path.node) return false;
  const given = binding.path.isIdentifier() ? call.written?.[Number(binding.path.key)] : undefined;
  return !!given && isFixed(call.from, given.path);
}

/** Calls back once, unless both cells hold only constants and have none in common. */
export function whenEqual(first: Cell, second: Cell, listener: () => void): void {
  let isTold = false;
  const tell = (): void => {
    if (isTold) return;
    isTold = true;
    listener();
  };
  const compare = (cell: Cell, other: Cell): void =>
    cell.each((value) => {
      const text = textOfValue(value);
      if (text === undefined || other.has((each) => textOfValue(each) === text)) tell();
    });
  compare(first, second);
  compare(second, first);
  first.agenda.whenIdle(() => (first.values.size === 0 || second.values.size === 0) && tell());
}
