import type { Argument } from '../origins/frames.js';
import type { PackageOrigin } from '../origins/search.js';
import { child, children, literalOf, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { arrayResult, asItems } from './arrays.js';
import { invoke } from './calls.js';
import { createElement } from './elements.js';
import { flowToHookState } from './hook-state.js';
import { callLodash } from './lodash.js';
import { annotateMap, mapOf } from './maps.js';
import { each } from './operations.js';
import { annotate } from './patterns.js';
import { askForKey } from './presence.js';
import { callRedux } from './redux.js';
import type { Tracer } from './tracer.js';
import {
  isGiven,
  itemsOf,
  keyed,
  withRivals,
  type Context,
  type Shape,
  type Sink,
} from './types.js';

export interface LibraryCall {
  readonly origin: PackageOrigin;
  /** The arguments of this call, after those that `origin` has fixed. Null where not in the source. */
  readonly given: readonly (Argument | null)[];
  /** The data's place in `given`. */
  readonly position: number;
  readonly site: Path;
  readonly next: Sink;
}

/** Follows the data through a function whose behaviour is known. False for any other. */
export function callLibrary(
  tracer: Tracer,
  call: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const { specifier, names } = call.origin;
  if (specifier === 'global') return callGlobal(tracer, names.join('.'), call, shape, context);
  if (specifier === 'react') return callReact(tracer, names.join('.'), call, shape, context);
  if (/redux/.test(specifier)) return callRedux(tracer, call, shape, context);
  if (/^(react-)?auto-?bind/.test(specifier)) return true;
  return callLodash(tracer, call, shape, context);
}

function callGlobal(
  tracer: Tracer,
  name: string,
  call: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const { site, next, position } = call;
  switch (name) {
    case 'Boolean':
      if (shape.kind === 'data') tracer.use({ kind: 'test', path: site, context });
      return true;
    case 'Array.isArray':
      if (shape.kind === 'data') tracer.use({ kind: 'test', path: site, context });
      return true;
    case 'Array.from': {
      const mapper = call.given[1];
      if (position === 1 && shape.kind === 'returns') next(tracer, itemsOf(shape.inner), context);
      const list = position === 0 ? asItems(tracer, site, shape, context) : null;
      const mapped = arrayResult(each('mapped'), null, site, next);
      if (list && mapper) invoke(tracer, mapper, 0, list.shape.inner, list.context, site, mapped);
      else if (list) mapped(tracer, list.shape.inner, list.context);
      return position === 0 ? mapper !== null : shape.kind === 'returns';
    }
    case 'Map':
    case 'Object.fromEntries': {
      if (isGiven(shape) || (shape.kind === 'items' && shape.inner.kind !== 'key')) return false;
      const entries = asItems(tracer, site, shape, context);
      const entry = entries?.shape.inner;
      if (entry?.kind !== 'key' || entry.key !== '1') return false;
      if (name === 'Map') annotateMap(tracer, site, entry.inner, context);
      next(tracer, name === 'Map' ? mapOf(entry.inner) : keyed('*', entry.inner), entries!.context);
      return true;
    }
    case 'Object.hasOwn':
    case 'Object.prototype.hasOwnProperty.call':
    case 'Object.hasOwnProperty.call':
      return position === 0 && askForKey(tracer, call.given[1], site, shape, context);
    case 'Object.keys':
      if (isGiven(shape)) tracer.escape(site, context, 'enumerated');
      return true;
    case 'Object.values':
    case 'Object.entries': {
      if (shape.kind !== 'key') return false;
      const item = name === 'Object.values' ? shape.inner : keyed('1', shape.inner);
      next(tracer, itemsOf(item), shape.key === '*' ? context : withRivals(context, ['unseen']));
      return true;
    }
    case 'Object.assign': {
      const target = call.given[0]?.path;
      if (!target || !unwrap(target).isObjectExpression()) return false;
      const copy: Shape =
        shape.kind === 'data' && position > 0 ? { ...shape, except: shape.except ?? [] } : shape;
      next(tracer, copy, withRivals(context, ['unseen']));
      return true;
    }
    default:
      return false;
  }
}

function callReact(
  tracer: Tracer,
  name: string,
  call: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const { site, next, position } = call;
  const typed = (held: Shape, resume?: Sink): void => {
    const list = child(site, 'typeParameters');
    if (list && children(list, 'params').length > 0)
      annotate(tracer, list, 'params.0', held, context, resume);
  };
  switch (name) {
    case 'useMemo':
      if (shape.kind !== 'returns') return false;
      typed(shape.inner, next);
      next(tracer, shape.inner, context);
      return true;
    case 'useCallback':
    case 'useDeferredValue':
      next(tracer, shape, context);
      return true;
    case 'useRef':
      typed(shape, (at, held, where) => next(at, keyed('current', held), where));
      next(tracer, keyed('current', shape), context);
      return true;
    case 'useState':
      flowToHookState(tracer, site, shape, context);
      return true;
    case 'useReducer': {
      const init = call.given[2];
      const intoState: Sink = (at, state, where) => flowToHookState(at, site, state, where);
      if (position === 1 && init) invoke(tracer, init, 0, shape, context, site, intoState);
      else intoState(tracer, shape, context);
      return true;
    }
    case 'createElement': {
      const type = call.given[0];
      if (position > 1 && shape.kind === 'data' && type && literalOf(type.path.node) !== null) {
        tracer.use({ kind: 'text', path: site, context });
        return true;
      }
      if (position !== 1 || !type) return false;
      createElement(tracer, site, type.path, shape, context);
      return true;
    }
    default:
      return false;
  }
}
