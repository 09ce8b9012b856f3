import type { ContainerAction } from '../../libraries/roles/functions.js';
import { unwrap } from '../../syntax/nodes.js';
import { arrayResult, asItems } from '../arrays.js';
import { invoke } from '../calls.js';
import { annotateMap, mapOf } from '../maps.js';
import { each } from '../operations.js';
import type { Tracer } from '../tracer.js';
import {
  isGiven,
  itemsOf,
  keyed,
  without,
  withRivals,
  type Context,
  type Shape,
} from '../types.js';
import type { LibraryCall } from './types.js';

/** A function that turns one kind of container into another. */
export function callOnContainer(
  tracer: Tracer,
  does: ContainerAction,
  { args, position, site, next }: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  switch (does) {
    case 'to-array': {
      const mapper = args[1];
      if (position === 1 && shape.kind === 'returns') next(tracer, itemsOf(shape.inner), context);
      const list = position === 0 ? asItems(tracer, site, shape, context) : null;
      const mapped = arrayResult(each('mapped'), null, site, next);
      if (list && mapper) invoke(tracer, mapper, 0, list.shape.inner, list.context, site, mapped);
      else if (list) mapped(tracer, list.shape.inner, list.context);
      return position === 0 ? mapper !== null : shape.kind === 'returns';
    }
    case 'to-map':
    case 'to-object': {
      if (isGiven(shape) || (shape.kind === 'items' && shape.inner.kind !== 'key')) return false;
      const entries = asItems(tracer, site, shape, context);
      const entry = entries?.shape.inner;
      if (entry?.kind !== 'key' || entry.key !== '1') return false;
      if (does === 'to-map') annotateMap(tracer, site, entry.inner, context);
      next(
        tracer,
        does === 'to-map' ? mapOf(entry.inner) : keyed('*', entry.inner),
        entries!.context,
      );
      return true;
    }
    case 'keys':
      if (isGiven(shape)) tracer.escape(site, context, 'enumerated');
      return true;
    case 'values':
    case 'entries': {
      if (shape.kind !== 'key' || shape.chain) return false;
      const item = does === 'values' ? shape.inner : keyed('1', shape.inner);
      next(tracer, itemsOf(item), shape.key === '*' ? context : withRivals(context, ['unseen']));
      return true;
    }
    case 'assign': {
      const target = args[0]?.path;
      if (!target || !unwrap(target).isObjectExpression()) return false;
      const copy = shape.kind === 'data' && position > 0 ? without(shape, []) : shape;
      next(tracer, copy, withRivals(context, ['unseen']));
      return true;
    }
    case 'zip': {
      const list = asItems(tracer, site, shape, context);
      if (list) next(tracer, itemsOf(keyed(String(position), list.shape.inner)), list.context);
      return true;
    }
  }
}
