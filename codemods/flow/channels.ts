import { contextCreatedBy, usesOfContext } from '../origins/contexts.js';
import type { Origin } from '../origins/search.js';
import { jsxChildrenOf } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { invoke } from './calls.js';
import { annotateTypeArguments } from './signatures.js';
import type { Tracer } from './tracer.js';
import { keyed, withRivals, type Context, type Shape, type Sink } from './types.js';

/** The data is a prop of a provider of one of the project's own contexts. False for any other tag. */
export function passToProvider(
  tracer: Tracer,
  origin: Origin,
  attribute: Path,
  props: Shape,
  outer: Context,
): boolean {
  const creation = contextCreatedBy(tracer.index, origin);
  if (!creation || props.kind !== 'key' || props.key !== 'value') return false;
  const value = props.inner;
  const context = throughChannel(outer);
  const uses = usesOfContext(tracer.index, creation);
  if (!uses) tracer.escape(attribute, context, 'stored');
  annotateTypeArguments(tracer, creation, value, context);
  for (const call of uses?.hooks ?? []) tracer.flow(call, value, context);
  for (const self of uses?.classes.flatMap((owner) => tracer.index.classes.thisOf(owner)) ?? [])
    tracer.flow(self, keyed('context', value), context);
  for (const element of uses?.consumers ?? []) {
    const [path] = jsxChildrenOf(element);
    const shown: Sink = (at, _shape, where) =>
      at.use({ kind: 'text', path: element, context: where });
    if (path) invoke(tracer, { path, frame: null }, 0, value, context, element, shown);
    else tracer.escape(element, context, 'unknown');
  }
  return true;
}

/** Whatever reads a channel may be anywhere, and gets other values from it too. */
export function throughChannel(context: Context): Context {
  return { ...withRivals(context, ['unseen']), frame: null, viaComponent: true, left: true };
}
