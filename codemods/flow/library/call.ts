import { roleOfExport } from '../../libraries/index.js';
import type { FunctionRole } from '../../libraries/roles/functions.js';
import { roleOf, wayTo } from '../../origins/roles.js';
import { arrayResult } from '../arrays.js';
import { invoke } from '../calls.js';
import { isSliceAction } from '../channels.js';
import { isCalledForEffect, isPartOfEffect } from '../effects.js';
import { afterHandBack } from '../exits.js';
import { testing } from '../operations.js';
import type { Tracer } from '../tracer.js';
import type { Context, EscapeCause, Shape, Sink } from '../types.js';
import { chainOf } from './chains.js';
import { iterate } from './collections.js';
import { callOnContainer } from './containers.js';
import { fillForm } from './forms.js';
import { callHook } from './hooks.js';
import { meaningAt, type LibraryCall, type PackageUse } from './types.js';
import { callOnValue, compare, followLegacy } from './values.js';

/** Follows the data through a function that `libraries/` describes. False where it can't. */
export function callLibrary(
  tracer: Tracer,
  use: PackageUse,
  shape: Shape,
  context: Context,
): boolean {
  const call = describe(use);
  if (!call) return false;
  const { role } = call;
  switch (role.does) {
    case 'iterate':
      return iterate(tracer, role.gives, call, shape, context);
    case 'compare':
      return compare(tracer, role.depth, call, shape, context);
    case 'pipe':
      return pipe(tracer, role.from, call, shape, context);
    case 'forward':
      return forward(tracer, role, call, shape, context);
    case 'chain': {
      const { unwrapsValues, endsAt } = role;
      const chain = { specifier: use.origin.specifier, unwrapsValues, endsAt };
      use.next(tracer, chainOf(chain, shape), context);
      return true;
    }
    case 'fill-form':
      return fillForm(tracer, role.at, call, shape, context);
    case 'receive':
      return false;
    case 'edit':
    case 'identify':
      // Until the legacy object is handed to it, the call is also an escape.
      return followLegacy(tracer, call, shape, afterHandBack(context)) && !!context.handedBack;
    case 'to-array':
    case 'to-map':
    case 'to-object':
    case 'keys':
    case 'values':
    case 'entries':
    case 'assign':
    case 'zip':
      return callOnContainer(tracer, role.does, call, shape, context);
    case 'memoize':
    case 'ref':
    case 'state':
    case 'reduce':
    case 'create-element':
    case 'select':
    case 'run-thunk':
      return callHook(tracer, role.does, call, shape, context);
    default:
      return (
        meaningAt(role, call.position) === 'data' &&
        callOnValue(tracer, role.does, call, shape, context)
      );
  }
}

/** Why the trace ends at a package's function. */
export function causeOfEscape({ origin, site }: PackageUse): EscapeCause {
  const role = roleOf(origin, 'function');
  const receiver = role?.does === 'receive' ? role.as : null;
  const isAction = receiver === 'action' || role?.does === 'run-thunk' || isSliceAction(origin);
  if (isAction || roleOf(origin, 'dispatch')) return 'dispatched';
  const isReceived =
    origin.foreign ||
    receiver !== null ||
    role?.does === 'identify' ||
    // No render depends on what it makes of the record: `onChange(withLike(post))`.
    (!isCalledForEffect(site) && isPartOfEffect(site)) ||
    roleOf(origin, 'update')?.does === 'navigate' ||
    roleOf(origin, 'request') ||
    // What a hook or a client gave, such as `mutate`.
    (origin.calls.length > 0 && isCalledForEffect(site));
  if (isReceived) return 'received';
  return role?.does === 'values' || role?.does === 'entries' ? 'enumerated' : 'package';
}

function describe(use: PackageUse): LibraryCall | null {
  const { origin, given } = use;
  const exact = roleOf(origin, 'function');
  const uncalled = roleOfExport(origin.specifier, wayTo({ ...origin, calls: [] }), 'function');
  const role = exact ?? (uncalled?.curried && uncalled);
  if (!role) return null;
  // What `bind` has fixed is an argument too. Those of an earlier call made the function.
  const earlier = exact
    ? origin.args.slice(origin.calls.flatMap(({ args }) => args).length)
    : origin.args;
  const all = [...earlier, ...given];
  const position = earlier.length + use.position;
  const args = role.curried && !role.rest ? all.slice(0, role.takes.length) : all;
  const isUnderstood =
    position < args.length &&
    args.every((each, at) => meaningAt(role, at) && !each?.path.isSpreadElement());
  return isUnderstood ? { ...use, role, args, position } : null;
}

function pipe(
  tracer: Tracer,
  from: 'first' | 'last',
  { origin, args, position, site, next }: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const [first, ...others] = from === 'first' ? origin.args : origin.args.toReversed();
  if (!first) return false;
  const rest = others.reduceRight<Sink>(
    (after, step) => (at, value, where) => invoke(at, step, 0, value, where, site, after),
    next,
  );
  invoke(tracer, first, position, shape, context, site, rest, { args });
  return true;
}

function forward(
  tracer: Tracer,
  role: Extract<FunctionRole, { does: 'forward' }>,
  call: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const { origin, site, next } = call;
  const [making, ...later] = origin.calls;
  const [main, ...others] = making?.args.slice(0, role.functions) ?? [];
  if (!main) return false;
  const earlier = later.flatMap(({ args }) => args);
  const args = [...earlier, ...call.args];
  const position = earlier.length + call.position;
  const tested = arrayResult(testing('none'), null, site, next);
  // A record that is its own key comes back only to the caller that gave it.
  const isOwnKey = position === 0 && others.length === 0;
  const isShared = role.remembers === 'any' || (role.remembers === 'by-key' && !isOwnKey);
  const shared: Sink = (at, value, where) => {
    if (!site.parentPath!.isExpressionStatement()) at.escape(site, where, 'stored');
    next(at, value, where);
  };
  const result = role.negates ? tested : isShared ? shared : next;
  invoke(tracer, main, position, shape, context, site, result, { args });
  for (const other of others)
    invoke(tracer, other, position, shape, context, site, tested, { args });
  return true;
}
