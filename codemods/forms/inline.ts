import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import {
  parameterOf,
  propsTypesOf,
  reactTypeOf,
  variableTypeOf,
} from '../components/props-types.js';
import type { Component } from '../components/types.js';
import { bindingOf } from '../modules/imports.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, keyOf, part } from '../syntax/nodes.js';
import { pathsIn } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { freeName, isIdentifierName } from '../syntax/words.js';

/** How a function gets its record out of its props. */
export type Signature =
  /** `({ post })` */
  | { readonly kind: 'pattern'; readonly value: Path }
  /** `(props)`, with `props.post` at `reads`, and maybe a statement that only names the record. */
  | {
      readonly kind: 'object';
      readonly name: string;
      readonly reads: readonly Path[];
      readonly declaration: Path | null;
    };

/**
 * Null when the function can't become a resolver as it stands. It must read no other prop: those come
 * as a second parameter, and to React's tools such a function is no component.
 */
export function inlineSignature(component: Component, prop: string): Signature | null {
  const { core, wrappers, statics, file } = component;
  const fn = core.node as t.Function;
  const variableType = variableTypeOf(core);
  const isPlain =
    core.isFunction() &&
    wrappers.length === 0 &&
    fn.params.length === 1 &&
    fn.body.type === 'BlockStatement' &&
    !fn.async &&
    !fn.generator &&
    !fn.typeParameters &&
    statics.every(({ node }) => /^(propTypes|displayName)$/.test(keyOf(node.left) ?? '')) &&
    (file.typescript || (propsTypesOf(component).length === 0 && !variableType)) &&
    (!variableType || isFunctionComponentType(variableType)) &&
    isAloneInItsStatement(core);
  const param = parameterOf(core);
  if (!isPlain || !param || param.parentPath!.isAssignmentPattern()) return null;
  if (!param.isObjectPattern())
    return param.isIdentifier() ? objectSignature(core, param, prop) : null;
  const value = onlyValueOf(param, prop);
  return value && { kind: 'pattern', value };
}

/** What `{ post }` or `{ post: story }` binds. */
function onlyValueOf(pattern: Path, prop: string): Path | null {
  const [property, ...others] = children(pattern, 'properties');
  const isOnly = property && others.length === 0 && keyOf(property.node) === prop;
  return isOnly ? child(property, 'value') : null;
}

const FUNCTION_COMPONENT = new Set(['FC', 'VFC', 'FunctionComponent', 'VoidFunctionComponent']);

/** `FC<Props>`. */
function isFunctionComponentType(type: Path): boolean {
  return FUNCTION_COMPONENT.has(reactTypeOf(type) ?? '') && !!child(type, 'typeParameters');
}

function isAloneInItsStatement(core: Path): boolean {
  const parent = core.parentPath!;
  if (!parent.isVariableDeclarator())
    return core.isDeclaration() || parent.isExportDefaultDeclaration();
  const declaration = parent.parent as t.VariableDeclaration;
  return declaration.declarations.length === 1 && bindingOf(part(parent, 'id'))!.constant;
}

function objectSignature(core: Path, param: Path, prop: string): Signature | null {
  const props = bindingOf(param)!;
  const reads: Path[] = [];
  let declaration: Path | null = null;
  let local: Binding | undefined;
  const isTopConstant = (declarator: Path): boolean =>
    declarator.isVariableDeclarator() &&
    declarator.parentPath.parentPath?.parentPath?.node === core.node &&
    (declarator.parent as t.VariableDeclaration).declarations.length === 1;

  for (const reference of props.referencePaths) {
    const parent = reference.parentPath!;
    if (reference.key === 'object' && keyOf(parent.node) !== null) {
      const id = isTopConstant(parent.parentPath!) ? child(parent.parentPath!, 'id')! : null;
      if (keyOf(parent.node) !== prop) return null;
      if (
        !declaration &&
        id?.isIdentifier() &&
        !id.node.typeAnnotation &&
        bindingOf(id)!.constant
      ) {
        [declaration, local] = [parent.parentPath!.parentPath!, bindingOf(id)];
      } else reads.push(parent);
      continue;
    }
    const pattern = parent.isVariableDeclarator() ? part(parent, 'id') : null;
    if (!pattern?.isObjectPattern()) return null;
    const value = onlyValueOf(pattern, prop);
    local = value ? bindingOf(value) : undefined;
    if (declaration || !isTopConstant(parent) || !local?.constant || pattern.node.typeAnnotation)
      return null;
    declaration = parent.parentPath!;
  }
  if (!props.constant || !isIdentifierName(prop)) return null;
  const variables = pathsIn(core, (node) => 'name' in node).filter(isVariable);
  const words = new Set(variables.map(({ node }) => (node as t.Identifier).name));
  const isTaken = (each: string): boolean =>
    words.has(each) &&
    (core.scope.hasBinding(each) ||
      core.scope.hasGlobal(each) ||
      reads.some((read) => read.scope.hasBinding(each)));
  const name = local?.identifier.name ?? freeName(prop, isTaken);
  if (reads.some((read) => local && read.scope.getBinding(name) !== local)) return null;
  if (reads.some((read) => read.isJSXMemberExpression() || !nodes.contains(core, read)))
    return null;
  return { kind: 'object', name, reads, declaration };
}

function isVariable(name: Path): boolean {
  const isUsed: boolean = name.isReferencedIdentifier();
  return isUsed || name.isBindingIdentifier();
}
