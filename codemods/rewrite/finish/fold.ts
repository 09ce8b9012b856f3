import type * as t from '@babel/types';
import { factsOf, truthOf, valueOf, type StrategyFacts } from '../../components/strategy.js';
import type { ModuleGraph } from '../../modules/graph.js';
import { bindingOf } from '../../modules/imports.js';
import { isReactCall } from '../../modules/packages.js';
import { isDependencyList } from '../../origins/functions.js';
import { child, children, contains, isNullish, part, unwrap } from '../../syntax/nodes.js';
import { hasNode } from '../../syntax/references.js';
import { fileOf, textOf, type Path } from '../../syntax/source.js';
import {
  extentOf,
  removeItem,
  removeStatements,
  replace,
  replaceByBranch,
  wholeLines,
  type Edit,
} from './edits.js';
import { hasNoEffect } from './harmless.js';
import type { RootCall } from './root-calls.js';

const BLOCK_LIKE = new Set(['ObjectExpression', 'FunctionExpression', 'ClassExpression']);

/** Told of each piece of code that could only run under another strategy. */
export type OnDead = (code: Path) => void;

/** The next edit that takes the choice of strategy out of a root's body. */
export function foldStrategy(graph: ModuleGraph, root: RootCall, onDead: OnDead): Edit[] {
  const facts = factsOf(root.strategy);
  let edit: Edit | null = null;
  root.owner.traverse({
    enter(path) {
      const isChoice = root.strategy !== null && contains(root.strategy.parentPath!, path);
      if (isChoice || (path.isVariableDeclarator() && declaresFact(path, facts)))
        return path.skip();
      edit =
        foldBranch(path, facts, onDead) ??
        foldValue(graph, path, facts) ??
        tidy(graph, path, onDead);
      if (edit !== null) path.stop();
    },
  });
  return edit === null ? [] : [edit];
}

/** A declaration whose uses all fold away, after which it goes as unused. */
function declaresFact(declarator: Path, facts: StrategyFacts): boolean {
  const id = child(declarator, 'id')!;
  return id.isIdentifier() && valueOf(id, facts) !== undefined;
}

function foldBranch(path: Path, facts: StrategyFacts, onDead: OnDead): Edit | null {
  if (path.isIfStatement() || path.isConditionalExpression()) {
    const truth = truthOf(child(path, 'test')!, facts, hasNoEffect);
    if (truth === undefined) return null;
    const [kept, dead] = ['consequent', 'alternate'].map((key) => child(path, key));
    const [taken, dropped] = truth ? [kept, dead] : [dead, kept];
    if (dropped) onDead(dropped);
    if (path.isConditionalExpression()) return replaceByOperand(path, taken!);
    if (taken) return replaceByBranch(path, taken);
    if (path.key !== 'alternate') return removeStatements(path);
    return {
      start: child(path.parentPath!, 'consequent')!.node.end!,
      end: path.node.end!,
      text: '',
    };
  }
  if (!path.isLogicalExpression() || path.node.operator === '??') return null;
  const [left, right] = [part(path, 'left'), part(path, 'right')];
  const decisive = path.node.operator === '||';
  const truth = truthOf(left, facts, hasNoEffect);
  if (truth === undefined) {
    const isNeutral = path.key === 'test' && truthOf(right, facts, hasNoEffect) === !decisive;
    return isNeutral ? replaceByOperand(path, left) : null;
  }
  if (truth !== decisive) return replaceByOperand(path, right);
  onDead(right);
  if (path.parentPath.isExpressionStatement() && hasNoEffect(left)) {
    return removeStatements(path.parentPath);
  }
  return replaceByOperand(path, left, valueOf(left, facts) === false);
}

function replaceByOperand(path: Path, operand: Path, isFalse = false): Edit {
  const text = isFalse ? 'false' : sourceOf(operand);
  const parent = path.parentPath!;
  const isNothing = isFalse || operand.isBooleanLiteral({ value: false }) || doesNothing(operand);
  if (isNothing && parent.isExpressionStatement()) return removeStatements(parent);
  if (isNothing && parent.isJSXExpressionContainer() && parent.listKey === 'children') {
    const { start, end } = parent.node;
    return {
      ...(wholeLines(fileOf(path).text, start!, end!) ?? { start: start!, end: end! }),
      text: '',
    };
  }
  // At the start of a statement or an arrow's body, a brace would open a block.
  const opensBlock = (node: t.Node): boolean =>
    node.start === extentOf(operand).start && BLOCK_LIKE.has(node.type);
  const isAmbiguous =
    (path.key === 'body' || path.key === 'expression') && hasNode(operand, opensBlock);
  return replace(path, isAmbiguous && !parent.isJSXExpressionContainer() ? `(${text})` : text);
}

function sourceOf(path: Path): string {
  const { start, end } = extentOf(path);
  return fileOf(path).text.slice(start, end);
}

/** What is left of the strategy outside any branch: dependencies, arguments, props. */
function foldValue(graph: ModuleGraph, path: Path, facts: StrategyFacts): Edit | null {
  const isRead =
    path.isReferencedIdentifier() || path.isBinaryExpression() || path.isUnaryExpression();
  const value = isRead && !path.findParent((x) => x.isTSType()) ? valueOf(path, facts) : undefined;
  if (value === undefined) return null;
  const parent = path.parentPath!;
  if (isDependencyList(graph, parent)) return removeItem(path);
  if (path.isIdentifier() && typeof facts.get(bindingOf(path)!) === 'boolean') return null;
  const [first] = fileOf(path).ast.program.body.filter((node) => node.type === 'ImportDeclaration');
  const quote = first ? fileOf(path).text[first.source.start!]! : "'";
  const text = typeof value === 'string' ? quote + value + quote : String(value);
  return replace(
    path,
    parent.isObjectProperty({ shorthand: true }) ? `${textOf(path)}: ${text}` : text,
  );
}

/** What a folded `if` leaves behind: code after a `return`, and an effect that does nothing. */
function tidy(graph: ModuleGraph, path: Path, onDead: OnDead): Edit | null {
  if (path.isReturnStatement() && path.inList) {
    const rest = path.getAllNextSiblings();
    const dead = rest.find(
      (x) => !x.isFunctionDeclaration() && !x.isEmptyStatement() && !isNeededAbove(x),
    );
    if (dead) onDead(dead);
    return dead ? removeStatements(dead) : null;
  }
  const call = path.isExpressionStatement() ? unwrap(part(path, 'expression')) : null;
  if (!call || !isReactCall(graph, call, 'useEffect', 'useLayoutEffect')) return null;
  const [effect] = children(call, 'arguments');
  return effect?.isFunction() && doesNothing(part(effect, 'body')) ? removeStatements(path) : null;
}

function doesNothing(code: Path): boolean {
  if (code.isBlockStatement()) return children(code, 'body').every(doesNothing);
  if (code.isReturnStatement()) return !code.node.argument || doesNothing(part(code, 'argument'));
  return code.isEmptyStatement() || (isNullish(code.node) && hasNoEffect(code));
}

function isNeededAbove(statement: Path): boolean {
  return Object.keys(statement.isDeclaration() ? statement.getOuterBindingIdentifiers() : {}).some(
    (name) =>
      statement.scope
        .getBinding(name)
        ?.referencePaths.some(({ node }) => node.start! < statement.node.start!),
  );
}
