import { bindingOf } from '../../modules/imports.js';
import { frameOf, type Argument, type Frame } from '../../origins/frames.js';
import type { PackageOrigin } from '../../origins/search.js';
import * as nodes from '../../syntax/nodes.js';
import { children, part, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';

/** A call's arguments. A rest parameter that is spread among them stands for those that it took. */
export function argumentsOf(call: Path, frame: Frame | null): Argument[] {
  return children(call, 'arguments').flatMap((path) => {
    const rest = path.isSpreadElement() ? bindingOf(unwrap(part(path, 'argument')))?.path : null;
    const isRest = rest?.isRestElement() && rest.listKey === 'params';
    const taken = isRest ? frameOf(frame, rest.parent)?.args.slice(rest.key as number) : null;
    return taken?.every((argument) => argument !== null) ? taken : { path, frame };
  });
}

/** The frame of one call. Without `args`, nothing is known of what the function is given. */
export function callFrame(
  fn: Path,
  site: Argument,
  args: readonly Argument[] | null,
  context: Frame | null,
): Frame {
  const known = args?.findIndex(({ path }) => path.isSpreadElement()) ?? 0;
  const unknown = known < 0 ? [] : children(fn, 'params').map(() => null);
  return {
    id: nodes.idOf({}),
    callee: fn.node,
    site: site.path,
    args: [...(args ?? []).slice(0, known < 0 ? undefined : known), ...unknown],
    caller: site.frame,
    context,
    depth: (site.frame?.depth ?? 0) + 1,
  };
}

/** The function whose call gave a value: `useSelector`, for `useSelector(pick).posts`. */
export function makerOf(value: PackageOrigin): PackageOrigin {
  const { names, calls } = value;
  return { ...value, names: names.slice(0, calls.at(-1)?.after), calls: calls.slice(0, -1) };
}

const PROMISE_METHODS = new Set(['then', 'catch', 'finally']);

/** The key in `object.key(…)`. */
export function methodOf(call: Path): string | null {
  const callee = nodes.isCall(call) ? unwrap(part(call, 'callee')) : null;
  return callee && nodes.isMember(callee) ? nodes.keyOf(callee.node) : null;
}

export function isPromiseMethod(call: Path): boolean {
  return PROMISE_METHODS.has(methodOf(call) ?? '');
}

/** Whether the code waits for what a call gives, by `await` or by `then`. */
export function isWaitedFor(call: Path): boolean {
  const value = nodes.rewrap(call);
  const parent = value.parentPath!;
  const outer = value.key === 'object' ? nodes.callOf(parent) : null;
  return parent.isAwaitExpression() || (outer !== null && isPromiseMethod(outer));
}
