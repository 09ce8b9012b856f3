import type { ResolverParam } from '../core/artifacts.js';
import type { Loadable } from '../core/reader/loadable.js';
import type { FragmentReference } from '../core/reader/source.js';
import type { FetchOptions, LoadableField, Variables } from '../core/types.js';
import { useLoadableBinding, useLoads } from './useLoads.js';

/** The arguments are optional unless one that the literal leaves out is required. */
export type LoadArguments<Args, Value> =
  Record<never, never> extends Args
    ? [args?: Args, options?: FetchOptions<Value, never>]
    : [args: Args, options?: FetchOptions<Value, never>];

/** Loads a loadable field during render. It never suspends. */
export function useClientSideDefer<Param extends ResolverParam, Value, Args>(
  loadable: LoadableField<Param, Value, Args>,
  ...[args, options]: LoadArguments<NoInfer<Args>, NoInfer<Value>>
): { readonly fragmentReference: FragmentReference<Param, Value> } {
  const load = { args: args as Variables | undefined, options };
  const [reference] = useLoads(loadable as Loadable, useLoadableBinding(loadable), [load]);
  return { fragmentReference: reference as FragmentReference<Param, Value> };
}
