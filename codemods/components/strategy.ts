import type { Binding } from '@babel/traverse';
import { bindingOf } from '../modules/imports.js';
import { child, children, literalOf, part, propertyValue, unwrap } from '../syntax/nodes.js';
import { pathsIn } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';

/** What is known once a root is on `'Isograph'` for good. Of a flag, only which way it tests. */
export type StrategyFacts = ReadonlyMap<Binding, 'Isograph' | boolean>;

const final = 'Isograph';
export const STRATEGIES = new Set(['Legacy', 'Shadow', final]);
const EQUALITIES = new Set(['==', '===', '!=', '!==']);

/** One of the migration's options in a call of a root's hook. Null when they are built elsewhere. */
export function rootOptionOf(call: Path, key: 'strategy' | 'legacyData'): Path | null {
  const given = children(call, 'arguments')[3];
  const options = given && (constantOf(given) ?? unwrap(given));
  return options?.isObjectExpression() ? propertyValue(options, key) : null;
}

/** What a name that is never reassigned was given. */
export function constantOf(expression: Path): Path | null {
  const binding = bindingOf(unwrap(expression));
  if (!binding?.constant || !binding.path.isVariableDeclarator()) return null;
  const init = binding.path.node.id.type === 'Identifier' ? child(binding.path, 'init') : null;
  return init && unwrap(init);
}

export function factsOf(strategy: Path | null): StrategyFacts {
  const facts = new Map<Binding, typeof final | boolean>();
  let path = strategy && unwrap(strategy);
  for (let binding; path && (binding = bindingOf(path))?.constant && !facts.has(binding);) {
    facts.set(binding, final);
    path = constantOf(path);
  }
  if (path?.isConditionalExpression()) {
    const flag = bindingOf(unwrap(part(path, 'test')));
    const [first, second] = [path.node.consequent, path.node.alternate].map((node) =>
      node.type === 'StringLiteral' ? node.value === final : undefined,
    );
    const isDecisive = first !== undefined && second !== undefined && first !== second;
    if (flag?.constant && isDecisive) facts.set(flag, first);
  }
  return facts;
}

/** As `factsOf`, with each variable that a component compares to the name of a strategy. */
export function factsIn(core: Path, strategy: Path | null): StrategyFacts {
  const facts = new Map(factsOf(strategy));
  const comparisons = pathsIn(
    core,
    (node) => node.type === 'BinaryExpression' && EQUALITIES.has(node.operator),
  );
  for (const comparison of comparisons) {
    const sides = ['left', 'right'].map((side) => unwrap(part(comparison, side)));
    if (!sides.some(({ node }) => STRATEGIES.has(literalOf(node) ?? ''))) continue;
    for (const binding of sides.flatMap((side) => bindingOf(side) ?? [])) facts.set(binding, final);
  }
  return facts;
}

/** Whether some code can't run under `'Isograph'`, by a test around it or an exit before it. */
export function isBehindStrategy(code: Path, facts: StrategyFacts): boolean {
  const truth = (test: Path): boolean | undefined => truthOf(test, facts, () => true);
  const leaves = (statement: Path): boolean =>
    statement.isReturnStatement() ||
    statement.isThrowStatement() ||
    (statement.isBlockStatement() && children(statement, 'body').some(leaves)) ||
    (statement.isIfStatement() &&
      truth(part(statement, 'test')) === true &&
      leaves(part(statement, 'consequent')));
  return (
    facts.size > 0 &&
    code.getAncestry().some((step) => {
      const parent = step.parentPath!;
      if (step.key === 'consequent' || step.key === 'alternate')
        return truth(part(parent, 'test')) === (step.key === 'alternate');
      if (step.key === 'right' && parent.isLogicalExpression() && parent.node.operator !== '??')
        return truth(part(parent, 'left')) === (parent.node.operator === '||');
      const isInTurn = step.listKey === 'body' && !step.isFunctionDeclaration();
      return (
        isInTurn && step.getAllPrevSiblings().some((each) => each.isIfStatement() && leaves(each))
      );
    })
  );
}

/** Undefined unless the value follows from the strategy: what was constant before is left alone. */
export function valueOf(
  expression: Path,
  facts: StrategyFacts,
  depth = 0,
): string | boolean | undefined {
  const path = unwrap(expression);
  const inner = (key: string): string | boolean | undefined =>
    valueOf(child(path, key)!, facts, depth + 1);
  if (depth > 20) return undefined;
  if (path.isIdentifier()) {
    const binding = bindingOf(path);
    const init = constantOf(path);
    return (binding && facts.get(binding)) ?? (init ? valueOf(init, facts, depth + 1) : undefined);
  }
  if (path.isUnaryExpression({ operator: '!' })) {
    const value = inner('argument');
    return value === undefined ? undefined : !value;
  }
  if (path.isBinaryExpression() && EQUALITIES.has(path.node.operator)) {
    const literal = [path.node.left, path.node.right].find((x) => x.type === 'StringLiteral');
    const value = inner('left') ?? inner('right');
    if (literal === undefined || typeof value !== 'string') return undefined;
    return (value === literal.value) === path.node.operator.startsWith('=');
  }
  return undefined;
}

/** As `valueOf`, where only the truth counts: `loading && strategy === 'Legacy'` is false. */
export function truthOf(
  expression: Path,
  facts: StrategyFacts,
  canSkip: (operand: Path) => boolean,
): boolean | undefined {
  const path = unwrap(expression);
  if (!path.isLogicalExpression() || path.node.operator === '??') {
    const value = valueOf(path, facts);
    return value === undefined ? undefined : Boolean(value);
  }
  const decisive = path.node.operator === '||';
  const left = truthOf(part(path, 'left'), facts, canSkip);
  const right = truthOf(part(path, 'right'), facts, canSkip);
  if (left !== undefined) return left === decisive ? left : right;
  return right === decisive && canSkip(part(path, 'left')) ? right : undefined;
}
