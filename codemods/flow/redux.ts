import { child } from '../syntax/nodes.js';
import { textOf } from '../syntax/source.js';
import { invoke } from './calls.js';
import type { LibraryCall } from './libraries.js';
import type { Tracer } from './tracer.js';
import type { Context, Shape, Sink } from './types.js';

/** Follows the data out of a selector, and into a thunk of Redux Toolkit. False for any other call. */
export function callRedux(
  tracer: Tracer,
  { origin, position, site, next }: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const name = origin.names.join('.');
  if (/^useSelector\b/.test(name) && shape.kind === 'returns') {
    next(tracer, shape.inner, context);
    return true;
  }
  const [, creator, options] = origin.args;
  if (!/^createAsyncThunk(\.withTypes)?$/.test(name) || !creator || options || position > 0)
    return false;
  // Each of the thunk's actions carries its argument.
  const { sources } = tracer.index.graph.project;
  if ([...sources.values()].some((text) => /\bmeta\b[\s\S]{0,40}\barg\b/.test(text))) return false;
  const callee = child(site, 'callee');
  const payload: Sink = (at, _shape, where) =>
    at.escape(site, where, 'dispatched', callee && textOf(callee));
  const types = child(creator.path.parentPath!, 'typeParameters');
  invoke(tracer, creator, 0, shape, context, site, payload, { types: types ? [types] : [] });
  return true;
}
