import type { ComponentIndex } from '../components/index.js';
import { roleOfExport } from '../libraries/index.js';
import { importOf } from '../modules/imports.js';
import { contextCreatedBy, usesOfContext } from '../origins/contexts.js';
import { roleOf } from '../origins/roles.js';
import { originsOf, type Origin, type PackageOrigin } from '../origins/search.js';
import { children, jsxChildrenOf, part } from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';
import { invoke } from './calls.js';
import type { PackageUse } from './library/types.js';
import { into, type Tracer } from './tracer.js';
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
  // In TypeScript the context has a type, which all its other providers and readers share.
  if (!uses || fileOf(creation).typescript) tracer.escape(attribute, context, 'stored');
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
function throughChannel(context: Context): Context {
  return { ...withRivals(context, ['unseen']), frame: null, viaComponent: true, left: true };
}

/**
 * The data is an argument or a prop (`slot`) of something that navigates. Its readers get the legacy
 * object, so they are followed only to select what they read. False where it is no route's state.
 */
export function passToRoute(tracer: Tracer, origin: Origin, slot: Shape, outer: Context): boolean {
  const at = (shape: Shape | null, key: string): Shape | null =>
    shape?.kind === 'key' && shape.key === key ? shape.inner : null;
  const states = (roleOf(origin, 'route-state')?.at ?? []).flatMap(
    (keys) => keys.reduce(at, slot) ?? [],
  );
  for (const state of outer.handedBack ? states : []) {
    for (const call of readersIn(tracer.index).locations)
      tracer.flow(call, keyed('state', state), throughChannel(outer));
  }
  return states.length > 0;
}

export function isSliceAction({ specifier, names }: PackageOrigin): boolean {
  return (
    names.length === 3 && !!roleOfExport(specifier, `${names[0]}().${names[1]}.*`, 'slice-action')
  );
}

/** The same for a slice's action: on through its reducer, to the selectors. */
export function passToSlice(
  tracer: Tracer,
  { origin, position, site }: PackageUse,
  shape: Shape,
  outer: Context,
): void {
  const options = origin.calls[0]?.args[0];
  if (!options || position > 0 || !outer.handedBack || !isSliceAction(origin)) return;
  const origins = originsOf(tracer.index, options.path, options.frame, [
    'reducers',
    origin.names[2]!,
  ]);
  const intoSelectors: Sink = (at, state, context) => {
    for (const call of readersIn(at.index).selections) {
      const selector = { path: part(call, 'arguments.0'), frame: null };
      // Any key of the root state may be this slice's.
      invoke(at, selector, 0, keyed('*', state), throughChannel(context), call, into(call), {
        optional: true,
      });
    }
  };
  const action = keyed('payload', shape);
  invoke(tracer, options, 1, action, throughChannel(outer), site, intoSelectors, {
    origins,
    optional: true,
    hasDraft: true,
  });
}

interface Readers {
  readonly locations: readonly Path[];
  readonly selections: readonly Path[];
}

const readersByIndex = new WeakMap<ComponentIndex, Readers>();

function readersIn(index: ComponentIndex): Readers {
  if (!readersByIndex.has(index)) {
    const calls = [...index.graph.files.values()]
      .flatMap((file) => file.calls)
      .filter((call) => importOf(part(call, 'callee')))
      .map((call) => ({ call, origins: originsOf(index, part(call, 'callee'), null) }));
    const where = (test: (origin: Origin) => unknown): Path[] =>
      calls.filter(({ origins }) => origins.some(test)).map(({ call }) => call);
    readersByIndex.set(index, {
      locations: where((origin) => roleOf(origin, 'location')),
      selections: where((origin) => roleOf(origin, 'function')?.does === 'select').filter(
        (call) => children(call, 'arguments').length > 0,
      ),
    });
  }
  return readersByIndex.get(index)!;
}
