import { parameterOf } from '../../components/props-types.js';
import type { Component } from '../../components/types.js';
import { bindingOf } from '../../modules/imports.js';
import { keyOf, part, rewrap } from '../../syntax/nodes.js';
import { accessOf, hasNode, pathsIn } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';

/** The places where a component asks whether a prop or a constant is there: `!posts`, `posts?.length`. */
export function conditionsOn(component: Component, prop: string): Path[] {
  return usesOf(component, prop).filter(
    (use) =>
      use.key === 'test' ||
      use.parentPath!.isUnaryExpression({ operator: '!' }) ||
      (use.key === 'left' && use.parentPath!.isLogicalExpression()) ||
      (use.key === 'object' && use.parentPath!.isOptionalMemberExpression()),
  );
}

/** Whether the component renders nothing of its records until this one is there. */
export function leavesWithout(component: Component, prop: string): boolean {
  return usesOf(component, prop).some((use) => {
    if (!use.parentPath!.isUnaryExpression({ operator: '!' })) return false;
    const test = use.parentPath.find(
      (each) => !each.parentPath!.isLogicalExpression({ operator: '||' }),
    )!;
    const statement = test.parentPath!;
    return (
      statement.isIfStatement() &&
      hasNode(part(statement, 'consequent'), ({ type }) => type === 'ReturnStatement')
    );
  });
}

/** `post`, `props.post` and `this.props.post`. */
function usesOf({ core }: Component, prop: string): Path[] {
  const param = core.isFunction() ? parameterOf(core) : undefined;
  const isRead = (path: Path): boolean => {
    const { base, keys } = accessOf(path);
    if (keys.length === 0) return !!bindingOf(base);
    if (base.isThisExpression()) return keys.length === 2 && keys[0] === 'props';
    return keys.length === 1 && !!param && bindingOf(base) === bindingOf(param);
  };
  return pathsIn(core, (node) =>
    node.type === 'Identifier' ? node.name === prop : 'property' in node && keyOf(node) === prop,
  )
    .filter(isRead)
    .map(rewrap);
}
