import type { HookAction } from '../../libraries/roles/functions.js';
import type { ModuleGraph } from '../../modules/graph.js';
import { child, children, keyOf, literalOf } from '../../syntax/nodes.js';
import { hasNode, labelOf } from '../../syntax/references.js';

import { invoke } from '../calls.js';
import { createElement } from '../elements.js';
import { flowToHookState } from '../hook-state.js';
import { annotate } from '../patterns.js';
import type { Tracer } from '../tracer.js';
import { keyed, type Context, type Shape, type Sink } from '../types.js';
import type { LibraryCall } from './types.js';

/** The functions of React and Redux that keep a value, or call the app back with it. */
export function callHook(
  tracer: Tracer,
  does: HookAction,
  call: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const { args, site, next, position } = call;
  const typed = (held: Shape, resume?: Sink): void => {
    const list = child(site, 'typeParameters');
    if (list && children(list, 'params').length > 0)
      annotate(tracer, list, 'params.0', held, context, resume);
  };
  switch (does) {
    case 'memoize':
    case 'select':
      if (shape.kind !== 'returns' || position > 0) return false;
      if (does === 'memoize') typed(shape.inner, next);
      next(tracer, shape.inner, context);
      return true;
    case 'ref':
      typed(shape, (at, held, where) => next(at, keyed('current', held), where));
      next(tracer, keyed('current', shape), context);
      return true;
    case 'state':
      flowToHookState(tracer, site, shape, context);
      return true;
    case 'reduce': {
      const init = args[2];
      const intoState: Sink = (at, state, where) => flowToHookState(at, site, state, where);
      if (position === 1 && init) invoke(tracer, init, 0, shape, context, site, intoState);
      else intoState(tracer, shape, context);
      return true;
    }
    case 'create-element': {
      const type = args[0];
      if (position > 1 && shape.kind === 'data' && type && literalOf(type.path.node) !== null) {
        tracer.use({ kind: 'text', path: site, context });
        return true;
      }
      if (position !== 1 || !type) return false;
      createElement(tracer, site, type.path, shape, context);
      return true;
    }
    case 'run-thunk':
      return runThunk(tracer, call, shape, context);
  }
}

function runThunk(
  tracer: Tracer,
  { origin, site }: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const [, creator, options] = origin.args;
  if (!creator || options || readsThunkArguments(tracer.index.graph)) return false;
  const callee = child(site, 'callee');
  const payload: Sink = (at, _shape, where) =>
    at.escape(site, where, 'dispatched', callee && labelOf(callee));
  const types = child(creator.path.parentPath!, 'typeParameters');
  invoke(tracer, creator, 0, shape, context, site, payload, { types: types ? [types] : [] });
  return true;
}

const readsByGraph = new WeakMap<ModuleGraph, boolean>();

/** Each of a thunk's actions carries its argument as `meta.arg`, to any reducer that asks for that key. */
function readsThunkArguments(graph: ModuleGraph): boolean {
  if (!readsByGraph.has(graph)) {
    const reads = [...graph.files.values()].some(({ program }) =>
      ['meta', 'arg'].every((key) => hasNode(program, (node) => keyOf(node) === key)),
    );
    readsByGraph.set(graph, reads);
  }
  return readsByGraph.get(graph)!;
}
