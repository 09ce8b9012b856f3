import { annotationOf, typeArgumentsOf } from '../declared/types.js';
import { importOf } from '../modules/imports.js';
import { child, children, keyOf, part, rewrap } from '../syntax/nodes.js';
import { globalNameOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { membersOf } from './classes.js';
import type { Component } from './types.js';

/** The `React.FC<Props>` on the variable that holds a component. */
export function variableTypeOf(layer: Path): Path | null {
  const parent = rewrap(layer).parentPath!;
  return parent.isVariableDeclarator() ? annotationOf(part(parent, 'id')) : null;
}

/** Each place where a component's declaration states the type of its props, innermost first. */
export function propsTypesOf({ core, wrappers }: Component): Path[] {
  const own = core.isClass()
    ? [
        typeArgumentsOf(core, 'superTypeParameters')[0],
        annotationOf(membersOf(core).find(({ node }) => keyOf(node) === 'props')),
      ]
    : [annotationOf(parameterOf(core))];
  const onWrappers = wrappers
    .filter(({ kind }) => kind === 'memo' || kind === 'forwardRef')
    .map(({ kind, call }) => typeArgumentsOf(call)[kind === 'memo' ? 0 : 1]);
  const onVariables = [core, ...wrappers.map(({ call }) => call)].map((layer) => {
    const cast = layer.findParent((each) => !each.isParenthesizedExpression());
    const type =
      variableTypeOf(layer) ??
      (/^TS(As|Satisfies)Expression$/.test(cast!.type) ? child(cast!, 'typeAnnotation') : null);
    return type && typeArgumentsOf(type)[0];
  });
  return [...own, ...onWrappers, ...onVariables].filter((type) => !!type);
}

/** A function's first parameter, without its default. */
export function parameterOf(fn: Path): Path | undefined {
  const [param] = children(fn, 'params');
  return param?.isAssignmentPattern() ? child(param, 'left')! : param;
}

/** The name under which React exports a type: `FC`, for `React.FC<Props>` or an aliased import. */
export function reactTypeOf(type: Path): string | null {
  if (!type.isTSTypeReference()) return null;
  const name = part(type, 'typeName');
  if (!name.isTSQualifiedName()) {
    const imported = importOf(name);
    return imported?.specifier === 'react' ? imported.name : null;
  }
  const namespace = part(name, 'left');
  const isReact = importOf(namespace)?.specifier === 'react' || globalNameOf(namespace) === 'React';
  return isReact ? name.node.right.name : null;
}
