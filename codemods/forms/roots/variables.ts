import type * as t from '@babel/types';
import { bindingOf } from '../../modules/imports.js';
import { child, children, keyOf, part, unwrap } from '../../syntax/nodes.js';
import { globalNameOf, pathsIn } from '../../syntax/references.js';
import { fileOf, parseFile, type Path } from '../../syntax/source.js';

// The expressions that a hint gives for a root's variables, such as `Number(match.params.id)`.

/** Null unless the text is one expression. */
export function parseVariable(text: string): Path | null {
  try {
    const [statement, ...others] = children(parseFile('hint.ts', `(${text})`).program, 'body');
    return others.length === 0 ? child(statement!, 'expression') : null;
  } catch {
    return null;
  }
}

/** The variables that an expression takes from around it. */
export function namesIn(text: string): string[] {
  const expression = parseVariable(text);
  return expression ? freeNames(expression).map(({ node }) => node.name) : [];
}

/** The variables and the props that an expression reads. */
export function readsIn(expression: Path): string[] {
  const names = freeNames(expression);
  const props = [...names.filter(({ node }) => node.name === 'props'), ...thisProps(expression)];
  return [
    ...names.map(({ node }) => node.name),
    ...props.flatMap(({ parent }) => keyOf(parent) ?? []),
  ];
}

/** A root around a component has its props in `props`, however the component takes them. */
export function throughProps(expression: Path, props: readonly string[]): string {
  const edits = [
    ...thisProps(expression).map(({ node }) => ({ node, text: 'props' })),
    ...freeNames(expression)
      .filter(({ node }) => props.includes(node.name))
      .map(({ node, parent }) => {
        const key = 'shorthand' in parent && parent.shorthand ? `${node.name}: ` : '';
        return { node, text: `${key}props.${node.name}` };
      }),
  ];
  return edits
    .sort((a, b) => b.node.start! - a.node.start!)
    .reduce(
      (code, { node, text }) => code.slice(0, node.start!) + text + code.slice(node.end!),
      fileOf(expression).text,
    )
    .slice(1, -1);
}

/** `Number(id)`, `parseInt(id)` or `+id`. */
export function makesNumber(expression: Path): boolean {
  const path = unwrap(expression);
  if (!path.isCallExpression()) return path.isUnaryExpression({ operator: '+' });
  return ['Number', 'parseInt', 'Number.parseInt'].includes(
    globalNameOf(part(path, 'callee')) ?? '',
  );
}

function freeNames(expression: Path): Path<t.Identifier>[] {
  const isType = (name: Path): boolean => !!name.findParent((each) => each.isTSType());
  return pathsIn(expression, ({ type }) => type === 'Identifier').filter(
    (name): name is Path<t.Identifier> =>
      name.isReferencedIdentifier() && !bindingOf(name) && !isType(name),
  );
}

function thisProps(expression: Path): Path[] {
  return pathsIn(
    expression,
    (node) => 'object' in node && node.object.type === 'ThisExpression' && keyOf(node) === 'props',
  );
}
