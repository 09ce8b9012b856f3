import type * as t from '@babel/types';
import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import { bindingOf } from '../modules/imports.js';
import { keyTakenBy } from '../modules/values.js';
import { frameOf, type Frame } from '../origins/frames.js';
import { originsOf, Search, type Origin } from '../origins/search.js';
import { isStyledComponent, replacementsAt } from '../origins/styled.js';
import * as nodes from '../syntax/nodes.js';
import { tagOf } from '../syntax/nodes.js';
import { labelOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { asItems } from './arrays.js';
import { passToProvider, passToRoute } from './channels.js';
import { passToChooser } from './choosers.js';
import { listRoleOf, passToList } from './lists.js';
import { enterComponent, enterCore } from './props.js';
import { annotateTypeArguments } from './signatures.js';
import { isHostAttribute, isWrapping, passToStyles } from './styled.js';
import { discard, type Tracer } from './tracer.js';
import { isEntered, keyed, without, withRivals, type Context, type Shape } from './types.js';

/** The data is in an attribute, or spread into the props. */
export function passAttribute(tracer: Tracer, attribute: Path, shape: Shape, outer: Context): void {
  const element = attribute.parentPath!.parentPath!;
  const name = nodes.attributeName(attribute.node);
  if (name === 'key') return tracer.use({ kind: 'key', path: attribute, context: outer });
  const following = nodes.attributesOf(element).slice((attribute.key as number) + 1);
  const later = following.map(({ node }) => nodes.attributeName(node));
  let props = name === null ? shape : keyed(name, shape);
  if (props.kind === 'key' && later.includes(props.key)) return;
  if (props.kind === 'data') {
    const own = nodes.attributesOf(element).flatMap(({ node }) => nodes.attributeName(node) ?? []);
    props = without(
      props,
      own.filter((key) => later.includes(key)),
    );
  }
  const key = props.kind === 'key' ? props.key : null;
  const mayBeOverridden =
    key === null || following.some((each) => mayGive(tracer.index, each, key, outer.frame));
  passProps(
    tracer,
    element,
    attribute,
    props,
    mayBeOverridden ? withRivals(outer, ['unseen']) : outer,
  );
}

export function passChild(tracer: Tracer, value: Path, shape: Shape, context: Context): void {
  if (shape.kind === 'data' || shape.kind === 'items') {
    const parent = value.parentPath!;
    const isHost = parent.isJSXFragment() || nodes.isHostTag(tagOf(parent).node);
    // Another component may look at its children, or compare them.
    tracer.use({ kind: isHost ? 'text' : 'operand', path: value, context });
  } else if (value.parentPath!.isJSXElement()) {
    passProps(tracer, value.parentPath, value, keyed('children', shape), context);
  }
}

/** `createElement(type, props)`. */
export function createElement(
  tracer: Tracer,
  call: Path,
  type: Path,
  props: Shape,
  context: Context,
): void {
  if (props.kind === 'key' && props.key === 'key')
    return tracer.use({ kind: 'key', path: call, context });
  render(tracer, call, type, call, props, withRivals(context, ['unseen']));
}

function passProps(
  tracer: Tracer,
  element: Path,
  attribute: Path,
  props: Shape,
  context: Context,
): void {
  const { index } = tracer;
  const tag = tagOf(element);
  annotateTypeArguments(tracer, nodes.part(element, 'openingElement'), props, context);
  const rendered = index.isRenderer(element) ? index.componentRenderedBy(element) : null;
  if (rendered && props.kind === 'key') {
    const { prop } = rendered.migration!.records[0]!;
    if (props.key === 'legacyData') props = keyed(prop, props.inner);
    else if (props.key === 'runtimeProps') props = props.inner;
    return passToComponent(tracer, element, attribute, rendered, props, context);
  }
  if (nodes.isHostTag(tag.node)) {
    const isValue = props.kind === 'key' && props.inner.kind === 'data';
    if (isValue) return tracer.use({ kind: 'attribute', path: attribute, context });
    return tracer.escape(attribute, context, 'enumerated', labelOf(tag));
  }
  if (passesThroughWrapper(tag, context)) {
    const renamed = attribute.isJSXAttribute() && !isSameProp(attribute);
    return renamed ? tracer.escape(attribute, context, 'unknown', labelOf(tag)) : undefined;
  }
  render(tracer, element, tag, attribute, props, context);
}

/** Inside a higher-order component, the tag that stands for the component which it wraps. */
function passesThroughWrapper(tag: Path, { frame }: Context): boolean {
  const binding = bindingOf(tag);
  const wrapping = binding?.kind === 'param' ? frameOf(frame, binding.scope.path.node) : null;
  return wrapping !== null && isEntered(wrapping) && wrapping.result === discard;
}

/** Whether an attribute is given the key of its own name: `post={props.post}`. */
function isSameProp(attribute: Path): boolean {
  const value = nodes.unwrap(nodes.valueGivenBy(attribute));
  const binding = bindingOf(value);
  const key = binding ? keyTakenBy(binding) : nodes.keyOf(value.node);
  return key === nodes.attributeName(attribute.node);
}

function render(
  tracer: Tracer,
  site: Path,
  tag: Path,
  attribute: Path,
  props: Shape,
  context: Context,
): void {
  const visit = (origin: Origin): void => {
    const component = origin.kind === 'node' ? tracer.index.componentAt(origin.path.node) : null;
    if (component && origin.kind === 'node' && origin.path.node === component.outer.node) {
      return passToComponent(tracer, site, attribute, component, props, context);
    }
    if (origin.kind === 'node' && (origin.path.isFunction() || origin.path.isClass())) {
      const inside = enterElement(tracer, site, origin.path, context);
      return inside ? enterCore(tracer, origin.path, props, inside) : undefined;
    }
    if (passToProvider(tracer, origin, attribute, props, context)) return;
    if (
      passToRoute(tracer, origin, props, context) ||
      (origin.kind === 'package' && passToChooser(tracer, origin, site, props, context))
    )
      return tracer.escape(attribute, context, 'received', labelOf(tag));
    if (origin.kind === 'package' && isWrapping(origin)) {
      const base = passToStyles(tracer, origin, site, props, context);
      if (base === 'unknown') return tracer.escape(attribute, context, 'package', labelOf(tag));
      if (base !== 'host') return originsOf(tracer.index, base.path, base.frame).forEach(visit);
      // A styled element gets only the attributes that its kind of element has.
      if (
        !listRoleOf(origin) &&
        props.kind === 'key' &&
        !(isHostAttribute(props.key) && !/native/.test(origin.specifier))
      )
        return;
    }
    if (origin.kind === 'package' && passToList(tracer, origin, site, props, context)) return;
    tracer.escape(
      attribute,
      context,
      origin.kind === 'package' ? 'package' : 'unknown',
      labelOf(tag),
    );
  };
  const search = new Search(tracer.index);
  const origins = search.value(tag, [], context.frame);
  for (const path of search.types)
    tracer.usage.annotations.push({
      path,
      owner: tag,
      shape: props,
      context: withRivals(context, ['unseen']),
      byName: true,
    });
  origins.forEach(visit);
  if (origins.some(isStyledComponent))
    replacementsAt(tracer.index, site, context.frame).forEach(visit);
}

function passToComponent(
  tracer: Tracer,
  site: Path,
  attribute: Path,
  component: Component,
  props: Shape,
  context: Context,
): void {
  if (props.kind === 'key') {
    const { key: prop, inner } = props;
    const isTuple = inner.kind === 'key' && inner.siblings !== undefined;
    const list = inner.kind === 'items' || isTuple ? asItems(tracer, site, inner, context) : null;
    const value = list?.shape.inner ?? inner;
    // What a receiver renders with the legacy object is no child of the component that handed it back.
    const isReceivers = context.handedBack && context.left;
    if (value.kind === 'data' && !isReceivers && tracer.options.stopsAt(component, prop)) {
      const element = site as Path<t.JSXElement>;
      tracer.usage.handoffs.push({
        element,
        component,
        prop,
        list: !!list,
        attribute,
        context: list?.context ?? context,
      });
      return;
    }
  }
  // Its records are the fields of its own literal now, which no trace of its body would find.
  const hidesRecord = component.migration?.records.some(
    ({ prop }) => props.kind !== 'key' || props.key === prop,
  );
  if (hidesRecord) return tracer.escape(attribute, context, 'unknown', component.name);
  const inside = enterElement(tracer, site, component.core, context);
  if (inside) enterComponent(tracer, component, props, inside);
}

function enterElement(tracer: Tracer, site: Path, core: Path, outer: Context): Context | null {
  const { frame: caller } = outer;
  const result = (): void => {};
  const frame = tracer.enter(
    {
      callee: core.node,
      site,
      renders: true,
      args: [],
      caller,
      context: caller,
      rivals: ['unseen'],
      result,
    },
    'props',
  );
  if (!frame) tracer.escape(site, outer, 'limit');
  return frame && { ...outer, frame, viaComponent: true };
}

/** Whether an attribute, or a spread, may give this prop. */
export function mayGive(
  index: ComponentIndex,
  attribute: Path,
  prop: string,
  frame: Frame | null,
): boolean {
  const spread = nodes.child(attribute, 'argument');
  return spread
    ? originsOf(index, spread, frame, [prop]).length > 0
    : nodes.attributeName(attribute.node) === prop;
}
