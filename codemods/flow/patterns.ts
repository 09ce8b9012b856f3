import type { Binding } from '@babel/traverse';
import { membersOf } from '../components/classes.js';
import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf } from '../modules/imports.js';
import { isReactCall, packageExportOf } from '../modules/packages.js';
import { frameOf } from '../origins/frames.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, keyOf, part, unwrap } from '../syntax/nodes.js';
import { methodOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { asItems } from './arrays.js';
import { constantKeys } from './expressions.js';
import { isNewMap } from './maps.js';
import { flowToState } from './props.js';
import { checkRefs } from './refs.js';
import type { Tracer } from './tracer.js';
import {
  isEntered,
  itemsOf,
  keyed,
  without,
  withRivals,
  type Context,
  type Rival,
  type Shape,
  type Sink,
} from './types.js';

/** Notes the TypeScript type at `owner[key]`, if there is one. */
export function annotate(
  tracer: Tracer,
  owner: Path,
  key: string,
  shape: Shape,
  context: Context,
  resume?: Sink,
): void {
  const holder = child(owner, key);
  const path = holder?.isTSTypeAnnotation() ? part(holder, 'typeAnnotation') : holder;
  if (path?.isTSType()) tracer.usage.annotations.push({ path, owner, shape, context, resume });
}

/** A value is bound to a declaration's or a parameter's pattern. */
export function bindPattern(tracer: Tracer, pattern: Path, shape: Shape, context: Context): void {
  if (!tracer.firstTime(pattern, shape, context, 'pattern')) return;
  annotate(tracer, pattern, 'typeAnnotation', shape, context);
  if (pattern.isIdentifier()) {
    const binding = bindingOf(pattern);
    if (!binding) return tracer.escape(pattern, context, 'stored');
    const mixed = withRivals(context, otherValuesOf(binding, pattern));
    const declared = binding.path.isVariableDeclarator() ? part(binding.path, 'id') : binding.path;
    if (declared.isIdentifier() && declared.node !== pattern.node)
      annotate(tracer, declared, 'typeAnnotation', shape, mixed);
    return tracer.flowToReferences(binding, shape, mixed);
  }
  if (pattern.isAssignmentPattern()) {
    if (shape.kind === 'data') tracer.use({ kind: 'absence', path: pattern, context });
    const fallback = unwrap(part(pattern, 'right')).node;
    return bindPattern(tracer, part(pattern, 'left'), shape, withRivals(context, [fallback]));
  }
  if (pattern.isObjectPattern()) return bindProperties(tracer, pattern, shape, context);
  if (pattern.isArrayPattern()) return bindItems(tracer, pattern, shape, context);
  assign(tracer, pattern, shape, context);
}

/** What else a variable is ever given, apart from the value that arrives at `target`. */
function otherValuesOf(binding: Binding, target: Path): Rival[] {
  if (binding.constant) return [];
  const rivals = binding.constantViolations.flatMap((violation): Rival[] => {
    if (!violation.isAssignmentExpression() || violation.node.left.type !== 'Identifier') {
      return ['unseen'];
    }
    return violation.node.left === target.node ? [] : [unwrap(part(violation, 'right')).node];
  });
  if (target.node === binding.identifier) return rivals;
  const declarator = binding.path;
  if (!declarator.isVariableDeclarator() || declarator.node.id !== binding.identifier)
    return ['unseen'];
  const init = child(declarator, 'init');
  return init ? [...rivals, unwrap(init).node] : rivals;
}

function bindTo(pattern: Path): Sink {
  return (tracer, shape, context) => bindPattern(tracer, pattern, shape, context);
}

function bindProperties(tracer: Tracer, pattern: Path, shape: Shape, context: Context): void {
  const properties = children(pattern, 'properties');
  const taken = properties.flatMap(({ node }) => keyOf(node) ?? []);
  for (const property of properties) {
    const key = keyOf(property.node);
    if (property.isRestElement()) {
      const rest = part(property, 'argument');
      if (shape.kind === 'data') {
        bindPattern(tracer, rest, without(shape, taken), withRivals(context, ['unseen']));
      } else if (shape.kind !== 'key' || !taken.includes(shape.key)) {
        bindPattern(tracer, rest, shape, context);
      }
      continue;
    }
    const next = bindTo(child(property, 'value')!);
    if (key !== null) {
      tracer.read(shape, key, { path: property, syntax: 'pattern', context }, next);
      continue;
    }
    const keys = constantKeys(tracer, child(property, 'key')!, context);
    const access = {
      path: property,
      syntax: 'other',
      context: withRivals(context, ['unseen']),
    } as const;
    if (!keys) tracer.escape(property, context, 'dynamic-key');
    for (const each of keys ?? []) tracer.read(shape, each, access, next);
  }
}

function bindItems(tracer: Tracer, pattern: Path, shape: Shape, context: Context): void {
  for (const element of children(pattern, 'elements')) {
    if (!element.node) continue;
    if (shape.kind === 'key' && /^\d+$/.test(shape.key) && !element.isRestElement()) {
      if (shape.key === String(element.key)) bindPattern(tracer, element, shape.inner, context);
      continue;
    }
    const items = asItems(tracer, pattern, shape, context);
    if (!items) return;
    const rest = child(element, 'argument');
    bindPattern(
      tracer,
      rest ?? element,
      rest ? itemsOf(items.shape.inner) : items.shape.inner,
      items.context,
    );
  }
}

/** `target = value`. */
export function assign(tracer: Tracer, expression: Path, shape: Shape, context: Context): void {
  const target = unwrap(expression);
  if (target.isIdentifier() || target.isPattern())
    return bindPattern(tracer, target, shape, context);
  if (!nodes.isMember(target)) return tracer.escape(target, context, 'stored');
  store(tracer, child(target, 'object')!, keyed(keyOf(target.node) ?? '*', shape), context);
}

/**
 * The code puts data inside the object that `expression` evaluates to, which then has this shape.
 * That can be followed only when the object has no name but this one.
 */
export function store(tracer: Tracer, expression: Path, shape: Shape, context: Context): void {
  const holder = unwrap(expression);
  // `(groups[key] ??= []).push(post)`
  if (holder.isAssignmentExpression()) return store(tracer, part(holder, 'left'), shape, context);
  if (nodes.isMember(holder)) {
    return store(
      tracer,
      child(holder, 'object')!,
      keyed(keyOf(holder.node) ?? '*', shape),
      context,
    );
  }
  const owner = holder.isThisExpression() ? nodes.classOfThis(holder) : null;
  if (owner && shape.kind === 'key') {
    if (shape.key === 'state') return flowToState(tracer, owner, shape.inner, context);
    const mixed = shape.inner.kind === 'returns' ? context : withRivals(context, ['unseen']);
    const resume: Sink = (at, inner, where) => {
      for (const self of at.index.classes.thisOf(owner))
        at.flow(self, keyed(shape.key, inner), where);
    };
    checkRefs(tracer, owner, shape.key, context);
    const member = membersOf(owner).find(({ node }) => keyOf(node) === shape.key);
    if (member) annotate(tracer, member, 'typeAnnotation', shape.inner, mixed, resume);
    return resume(tracer, shape.inner, mixed);
  }
  const binding = bindingOf(holder);
  const isFirst = binding?.kind === 'param' && binding.path.key === 0;
  const frame = isFirst ? frameOf(context.frame, binding.scope.path.node) : null;
  if (frame && isEntered(frame) && frame.hasDraft) return frame.result(tracer, shape, context);
  const rivals = binding ? contentsOf(tracer.index.graph, binding) : null;
  if (!binding || !rivals) return tracer.escape(holder, context, 'stored');
  const id = child(binding.path, 'id') ?? binding.path;
  annotate(tracer, id, 'typeAnnotation', shape, withRivals(context, rivals));
  const init = child(binding.path, 'init');
  const held =
    init && isReactCall(tracer.index.graph, init, 'useRef') ? child(init, 'typeParameters') : null;
  if (held && shape.kind === 'key')
    annotate(
      tracer,
      held,
      'params.0',
      shape.inner,
      withRivals(context, rivals),
      (at, inner, where) => at.flow(init!, keyed('current', inner), where),
    );
  if (init) tracer.flow(unwrap(init), shape, withRivals(context, rivals));
  else tracer.flowToReferences(binding, shape, withRivals(context, rivals));
}

/** What a local container held to begin with; null when it may have come from elsewhere. */
function contentsOf(graph: ModuleGraph, binding: Binding): Rival[] | null {
  if (binding.scope.path.isProgram() || !binding.constant) return null;
  if (binding.kind === 'param') {
    const call = binding.scope.path.parentPath!;
    const isAccumulator = binding.path.key === 0 && methodOf(call) === 'reduce';
    const start = isAccumulator ? children(call, 'arguments')[1] : undefined;
    return start ? freshContents(graph, start) : null;
  }
  const init = child(binding.path, 'init');
  return init && child(binding.path, 'id')!.isIdentifier() ? freshContents(graph, init) : null;
}

function freshContents(graph: ModuleGraph, expression: Path): Rival[] | null {
  const value = unwrap(expression);
  if (value.isArrayExpression()) return value.node.elements.length === 0 ? [] : [value.node];
  if (value.isObjectExpression()) return value.node.properties.length === 0 ? [] : ['unseen'];
  if (isNewMap(value)) return value.node.arguments.length === 0 ? [] : ['unseen'];
  const isFresh =
    isReactCall(graph, value, 'useRef') ||
    (nodes.isCall(value) &&
      ['filter', 'slice', 'map', 'concat'].includes(
        methodOf(value) ?? packageExportOf(graph, nodes.part(value, 'callee'))?.name ?? '',
      ));
  return isFresh ? ['unseen'] : null;
}
