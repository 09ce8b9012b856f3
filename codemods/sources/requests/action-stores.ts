import { roleOfExport } from '../../libraries/index.js';
import { frameOf, type Argument, type Frame } from '../../origins/frames.js';
import { UNKNOWN, type Keys, type Origin, type PackageOrigin } from '../../origins/search.js';
import { returnsOf } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { callFrame } from './calls.js';
import type { ValueSearch } from './values.js';

/** The store that each frame of a state function makes the state of. */
const stores = new WeakMap<Frame, PackageOrigin>();

/** The methods of the store that a state function is given, in order. */
const PARAMETERS = ['setState', 'getState'];
const MOST_MIDDLEWARES = 6;

/** What is taken out of a store such as Zustand's; null for anything else. */
export function inActionStore(search: ValueSearch, origin: Origin): readonly Origin[] | null {
  if (origin.kind !== 'package') return null;
  const { specifier, names, calls } = origin;
  const after = calls[0]?.after;
  const maker = names.slice(0, after).join('.') || 'default';
  if (after === undefined || !roleOfExport(specifier, maker, 'action-store')) return null;
  // `create<State>()(…)` has an empty call first.
  const position = calls.findIndex(({ args }) => args.length > 0);
  const made = calls[position];
  if (!made) return null;
  const reading = calls[position + 1];
  if (!reading && names[after] === 'setState') return [{ kind: 'setter', call: made.site }];
  if (!reading || (reading.after > after && names[after] !== 'getState')) return null;

  search.holders.add(made.site.node);
  const store = { ...origin, names: names.slice(0, after), calls: calls.slice(0, position + 1) };
  const states = functionsIn(search, made.args[0]!).flatMap((fn) => {
    const frame = callFrame(fn.path, made.args[0]!, null, fn.frame);
    stores.set(frame, store);
    return returnsOf(fn.path).map((path): Argument => ({ path, frame }));
  });
  const [selector] = reading.args;
  const picked = selector
    ? functionsIn(search, selector).flatMap((fn) =>
        states.flatMap((state) => {
          const frame = callFrame(fn.path, selector, [state], fn.frame);
          return returnsOf(fn.path).map((path) => ({ path, frame }));
        }),
      )
    : states;
  const keys = names.slice(reading.after);
  return picked.length > 0
    ? picked.flatMap(({ path, frame }) => search.value(path, keys, frame))
    : UNKNOWN;
}

/** The `set` or `get` of a state function. */
export function storeParameter(
  fn: Path,
  position: number,
  keys: Keys,
  frame: Frame | null,
): readonly Origin[] | null {
  const entered = frameOf(frame, fn.node);
  const store = entered && stores.get(entered);
  const method = PARAMETERS[position];
  if (!store || method === undefined) return null;
  return method === 'setState'
    ? [{ kind: 'setter', call: store.calls.at(-1)!.site }]
    : [{ ...store, names: [...store.names, method, ...keys] }];
}

/** A function, inside any middleware: `devtools(persist(fn))`, `useShallow(fn)`. */
function functionsIn(search: ValueSearch, { path, frame }: Argument, depth = 0): Argument[] {
  return search.afresh(path, frame).flatMap((origin) => {
    if (origin.kind === 'node') return origin.path.isFunction() ? origin : [];
    const inner = origin.kind === 'package' && depth < MOST_MIDDLEWARES ? origin.args : [];
    return inner.flatMap((argument) => functionsIn(search, argument, depth + 1));
  });
}
