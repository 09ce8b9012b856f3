import type * as t from '@babel/types';
import { typeParameterOf } from '../declared/types.js';
import { perFile } from '../modules/parse.js';
import { isDependencyList } from '../origins/functions.js';
import { originsOf } from '../origins/search.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, keyOf, part, unwrap } from '../syntax/nodes.js';
import { pathsIn } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';
import { asItems, callArrayMethod, isArrayMethod } from './arrays.js';
import { passArgument, returnFrom } from './calls.js';
import { passAttribute, passChild } from './elements.js';
import { callChainMethod } from './library/chains.js';
import { callMapMethod, isMap } from './maps.js';
import { annotate, assign, bindPattern } from './patterns.js';
import { askForKey } from './presence.js';
import { annotateKeyTables } from './signatures.js';
import { discard, into, type Tracer } from './tracer.js';
import {
  isGiven,
  itemsOf,
  keyed,
  without,
  withRivals,
  type Context,
  type Rival,
  type Shape,
} from './types.js';

/** One step of a trace: what the expression's parent does with it. */
export function follow(tracer: Tracer, path: Path, shape: Shape, context: Context): void {
  const parent = path.parentPath!;
  const { node } = parent;
  const use = (kind: 'test' | 'absence' | 'template' | 'operand'): void => {
    if (shape.kind === 'data') tracer.use({ kind, path, context });
    else if (kind === 'operand' || kind === 'template') tracer.escape(path, context, 'enumerated');
  };
  const merge = (rival: string): void =>
    tracer.flow(parent, shape, withRivals(context, [unwrap(child(parent, rival)!).node]));

  if (nodes.isTransparent(node)) {
    if ('typeAnnotation' in node) annotate(tracer, parent, 'typeAnnotation', shape, context);
    return tracer.flow(parent, shape, context);
  }
  switch (node.type) {
    case 'MemberExpression':
    case 'OptionalMemberExpression':
    case 'JSXMemberExpression':
      if (path.key !== 'object') return use('operand');
      if ('optional' in node && node.optional) use('test');
      return followMember(tracer, parent, shape, context);
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      if (path.key !== 'callee') return passArgument(tracer, path, shape, context);
      if (shape.kind === 'returns') return tracer.flow(parent, shape.inner, context);
      return tracer.use({ kind: 'method', name: '', path, context });
    case 'VariableDeclarator':
      return bindPattern(tracer, child(parent, 'id')!, shape, context);
    case 'AssignmentPattern':
      return bindPattern(tracer, child(parent, 'left')!, shape, withRivals(context, ['unseen']));
    case 'AssignmentExpression':
      if (path.key === 'left') return;
      if (!/^(\|\||\?\?|&&)?=$/.test(node.operator)) return use('operand');
      assign(tracer, child(parent, 'left')!, shape, context);
      return tracer.flow(parent, shape, context);
    case 'ConditionalExpression':
      if (path.key === 'test') return use('test');
      return merge(path.key === 'consequent' ? 'alternate' : 'consequent');
    case 'LogicalExpression':
      if (path.key === 'left') use('test');
      if (node.operator !== '&&') return merge(path.key === 'left' ? 'right' : 'left');
      // On the left of `&&` only a falsy value gets through, and no record is one.
      return path.key === 'right' ? tracer.flow(parent, shape, context) : undefined;
    case 'BinaryExpression':
      return followBinary(tracer, path, node, shape, context);
    case 'UnaryExpression':
      if (node.operator === 'void') return;
      return use(
        node.operator === '!' ? 'test' : node.operator === 'typeof' ? 'absence' : 'operand',
      );
    case 'IfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'ForStatement':
      return use('test');
    case 'SwitchStatement':
      for (const branch of children(parent, 'cases')) {
        const other = child(branch, 'test');
        if (other) tracer.use({ kind: 'compare', other, path, context });
      }
      return;
    case 'SwitchCase':
      return use('operand');
    case 'TemplateLiteral':
      if (parent.key === 'quasi') return tracer.escape(path, context, 'unknown');
      return use('template');
    case 'SequenceExpression':
      return path.key === node.expressions.length - 1
        ? tracer.flow(parent, shape, context)
        : undefined;
    case 'AwaitExpression':
      return tracer.flow(parent, shape, context);
    case 'ObjectProperty':
      if (path.key === 'key') return use('operand');
      return followProperty(tracer, parent, keyed(keyOf(node) ?? '*', shape), context);
    case 'ArrayExpression':
      return followItem(tracer, path, shape, context);
    case 'SpreadElement':
      return followSpread(tracer, parent, shape, context);
    case 'ForOfStatement': {
      const items = asItems(tracer, path, shape, context);
      const left = child(parent, 'left')!;
      const target = left.isVariableDeclaration() ? part(left, 'declarations.0.id') : left;
      return items ? bindPattern(tracer, target, items.shape.inner, items.context) : undefined;
    }
    case 'ForInStatement':
      return isGiven(shape) ? tracer.escape(path, context, 'enumerated') : undefined;
    case 'ReturnStatement':
      return returnFrom(tracer, parent.getFunctionParent()!, path, shape, context);
    case 'ArrowFunctionExpression':
      return returnFrom(tracer, parent, path, shape, context);
    case 'ClassProperty':
    case 'ClassPrivateProperty':
      return assignMember(tracer, parent, shape, context);
    case 'JSXAttribute':
    case 'JSXSpreadAttribute':
      return passAttribute(tracer, parent, shape, context);
    case 'JSXElement':
    case 'JSXFragment':
      return passChild(tracer, path, shape, context);
    case 'ExpressionStatement':
    case 'TSTypeQuery':
    case 'TSQualifiedName':
    case 'JSXClosingElement':
      return;
    default:
      return tracer.escape(path, context, 'unknown');
  }
}

function followMember(tracer: Tracer, member: Path, shape: Shape, context: Context): void {
  const key = keyOf(member.node);
  if (isWritten(member)) return followWrite(tracer, member, key, shape, context);
  const call = nodes.callOf(member);
  if (call && key !== null) {
    if (shape.kind === 'key' && shape.chain)
      return callChainMethod(tracer, shape.chain, key, call, shape.inner, context);
    if (isMap(shape)) return callMapMethod(tracer, key, call, shape.inner, context);
    const holdsFunction = shape.kind === 'key' && shape.key === key;
    if (
      isArrayMethod(key) &&
      !holdsFunction &&
      (shape.kind !== 'key' || /^(\d+|\*)$/.test(shape.key))
    ) {
      return callArrayMethod(tracer, member, key, call, shape, context);
    }
    const asked = key === 'hasOwnProperty' ? children(call, 'arguments')[0] : undefined;
    if (asked && askForKey(tracer, { path: asked, frame: context.frame }, call, shape, context))
      return;
    if (shape.kind === 'data')
      return tracer.use({ kind: 'method', name: key, path: member, context });
    if (shape.kind === 'items') return tracer.escape(member, context, 'unknown', key);
  }
  if (shape.kind === 'returns') {
    if (key === 'bind' && call) return tracer.flow(call, shape, context);
    return tracer.escape(member, context, 'unknown');
  }
  if (key !== null) {
    return tracer.read(shape, key, { path: member, syntax: 'member', context }, into(member));
  }
  if (shape.kind === 'items') return tracer.flow(member, shape.inner, context);
  const keys = constantKeys(tracer, child(member, 'property')!, context);
  const mixed = withRivals(context, ['unseen']);
  if (keys) {
    if (shape.kind === 'data') annotateKeyTables(tracer, member, context);
    for (const each of keys) {
      tracer.read(shape, each, { path: member, syntax: 'other', context: mixed }, into(member));
    }
  } else if (shape.kind === 'key') {
    tracer.flow(member, shape.inner, shape.key === '*' ? context : mixed);
  } else {
    tracer.usage.listLike = true;
    tracer.escape(member, context, 'dynamic-key');
  }
}

/** The strings that an expression can be, when they are all written out somewhere. */
export function constantKeys(tracer: Tracer, path: Path, context: Context): string[] | null {
  // TypeScript lets a `keyof Post` index only a whole post.
  const mayBeWide = (place: Path): boolean =>
    fileOf(place).typescript && hasKeyOfType(fileOf(place));
  const keys = originsOf(tracer.index, path, context.frame).map((origin) =>
    origin.kind === 'node' &&
    (origin.path.node === path.node || ![path, origin.path].some(mayBeWide))
      ? textOfConstant(origin.path)
      : null,
  );
  return keys.length > 0 && keys.every((key) => key !== null) ? keys : null;
}

/** A literal, or a key that `Object.keys` gives. */
function textOfConstant(path: Path): string | null {
  return path.key === 'key' ? keyOf(path.parent) : nodes.literalOf(path.node);
}

/** A type parameter has the keys of whatever it is given, and some types can be narrowed with the data. */
const hasKeyOfType = perFile(({ program }) =>
  pathsIn(program, (node) => node.type === 'TSTypeOperator' && node.operator === 'keyof')
    .filter((operator) => !isInTypeOfTable(operator) && !isTypeOfLocalKey(operator))
    .map((operator) => part(operator, 'typeAnnotation'))
    .some((type) => !type.isTSTypeQuery() && typeParameterOf(type) === null),
);

function isInTypeOfTable(type: Path): boolean {
  const owner = type.getAncestry().findLast((each) => each.isTSTypeAnnotation())
    ?.parentPath?.parentPath;
  return !!owner?.isVariableDeclarator() && owner.node.init?.type === 'ArrayExpression';
}

/** `useState<keyof Post>`, or the parameter of a function inside another, whose callers are all in sight. */
function isTypeOfLocalKey(type: Path): boolean {
  const holder = type.parentPath!.parentPath!;
  if (type.parentPath!.isTSTypeParameterInstantiation())
    return holder.isCallExpression() && holder.parentPath.isVariableDeclarator();
  return holder.listKey === 'params' && holder.parentPath!.getFunctionParent() !== null;
}

function isWritten(member: Path): boolean {
  const outer = nodes.rewrap(member);
  const { parent } = outer;
  return (
    (outer.key === 'left' && /^(Assignment|ForOf|ForIn)/.test(parent.type)) ||
    parent.type === 'UpdateExpression' ||
    parent.type === 'ArrayPattern' ||
    (outer.key === 'value' && outer.parentPath!.parent.type === 'ObjectPattern') ||
    (parent.type === 'UnaryExpression' && parent.operator === 'delete')
  );
}

function followWrite(
  tracer: Tracer,
  member: Path,
  key: string | null,
  shape: Shape,
  context: Context,
): void {
  if (isGiven(shape)) {
    const { parent } = nodes.rewrap(member);
    // `draft.likes++` needs the old value.
    const readsToo =
      'operator' in parent && parent.operator !== '=' && parent.operator !== 'delete';
    if (readsToo && context.handedBack && key !== null)
      tracer.read(shape, key, { path: member, syntax: 'other', context }, discard);
    return tracer.use({ kind: 'mutation', path: member, context });
  }
  if (shape.kind === 'key' && key !== null && key !== shape.key && shape.key !== '*') return;
  const written = child(nodes.rewrap(member).parentPath!, 'right');
  tracer.usage.rivals.push(written ? unwrap(written).node : 'unseen');
}

function followBinary(
  tracer: Tracer,
  path: Path,
  node: t.BinaryExpression,
  shape: Shape,
  context: Context,
): void {
  const other = unwrap(child(path.parentPath!, path.key === 'left' ? 'right' : 'left')!);
  const isEquality = /^[!=]==?$/.test(node.operator);
  if (shape.kind !== 'data') {
    if (isEquality && shape.kind === 'items' && !shape.fresh && !nodes.isNullish(other.node)) {
      tracer.use({ kind: 'compare', other, path, context });
    }
    return;
  }
  if (isEquality && nodes.isNullish(other.node)) {
    return tracer.use({ kind: node.operator.length === 3 ? 'absence' : 'test', path, context });
  }
  if (isEquality) return tracer.use({ kind: 'compare', other, path, context });
  const asks = node.operator === 'in' && path.key === 'right';
  if (asks && askForKey(tracer, { path: other, frame: context.frame }, path, shape, context))
    return;
  if (node.operator === 'instanceof' || asks) {
    return tracer.escape(path, context, 'enumerated');
  }
  tracer.use({ kind: 'operand', path, context });
}

function followProperty(tracer: Tracer, property: Path, shape: Shape, context: Context): void {
  const object = property.parentPath!;
  const properties = children(object, 'properties');
  const later = properties.slice((property.key as number) + 1).map(({ node }) => keyOf(node));
  if (shape.kind === 'data') {
    const own = properties.flatMap(({ node }) => keyOf(node) ?? []);
    const overridden = own.filter((key) => later.includes(key));
    return tracer.flow(object, without(shape, overridden), withRivals(context, ['unseen']));
  }
  if (shape.kind !== 'key') return tracer.escape(property, context, 'enumerated');
  if (later.includes(shape.key)) return;
  tracer.flow(object, shape, later.includes(null) ? withRivals(context, ['unseen']) : context);
}

function siblingsOf(item: Path): Rival[] {
  return children(item.parentPath!, 'elements')
    .filter(({ node }) => node && node !== item.node)
    .map((sibling) => unwrap(child(sibling, 'argument') ?? sibling).node);
}

function followItem(tracer: Tracer, item: Path, inner: Shape, context: Context): void {
  const array = item.parentPath!;
  if (isDependencyList(tracer.index.graph, array))
    return tracer.use({ kind: 'dependency', path: item, context });
  const siblings = siblingsOf(item);
  if (children(array, 'elements').some((element) => element.isSpreadElement())) {
    return tracer.flow(array, itemsOf(inner), withRivals(context, siblings));
  }
  tracer.flow(array, { kind: 'key', key: String(item.key), inner, siblings }, context);
}

function followSpread(tracer: Tracer, spread: Path, shape: Shape, context: Context): void {
  const parent = spread.parentPath!;
  if (parent.isObjectExpression()) return followProperty(tracer, spread, shape, context);
  const items = asItems(tracer, spread, shape, context);
  if (!items) return;
  if (!parent.isArrayExpression())
    return passArgument(tracer, spread, items.shape.inner, items.context);
  tracer.flow(parent, itemsOf(items.shape.inner), withRivals(items.context, siblingsOf(spread)));
}

function assignMember(tracer: Tracer, property: Path, shape: Shape, context: Context): void {
  const holder = keyed(keyOf(property.node) ?? '*', shape);
  annotate(tracer, property, 'typeAnnotation', shape, context);
  for (const self of tracer.index.classes.thisOf(property.parentPath!.parentPath!)) {
    tracer.flow(self, holder, shape.kind === 'returns' ? context : withRivals(context, ['unseen']));
  }
}
