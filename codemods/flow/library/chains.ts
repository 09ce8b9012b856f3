import { roleOfExport } from '../../libraries/index.js';
import { children } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { into, type Tracer } from '../tracer.js';
import type { Chain, Context, Shape, Sink } from '../types.js';
import { callLibrary } from './call.js';

/** Stands for the value of a chain. No property that the code reads can have this key. */
const WRAPPED = '[[wrapped]]';

export function chainOf(chain: Chain, inner: Shape): Shape {
  return { kind: 'key', key: WRAPPED, inner, chain };
}

/** A step of `_(posts).sortBy('title').value()`. */
export function callChainMethod(
  tracer: Tracer,
  chain: Chain,
  name: string,
  site: Path,
  shape: Shape,
  context: Context,
): void {
  if (name === 'value') return tracer.flow(site, shape, context);
  const { specifier, unwrapsValues, endsAt } = chain;
  const role = roleOfExport(specifier, name, 'function');
  if (role?.does !== 'iterate') return tracer.escape(site, context, 'package', name);
  const isLast =
    endsAt.includes(name) || (unwrapsValues && ['item', 'none', 'reduced'].includes(role.gives));
  const next: Sink = isLast
    ? into(site)
    : (at, value, where) => at.flow(site, chainOf(chain, value), where);
  const given = [
    null,
    ...children(site, 'arguments').map((path) => ({ path, frame: context.frame })),
  ];
  const origin = { kind: 'package', specifier, names: [name], calls: [], args: [] } as const;
  if (!callLibrary(tracer, { origin, given, position: 0, site, next }, shape, context))
    tracer.escape(site, context, 'package', name);
}
