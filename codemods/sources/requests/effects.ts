import type * as t from '@babel/types';
import type { Update } from '../../libraries/roles/writes.js';
import { idOf } from '../../syntax/nodes.js';
import type { Request } from '../types.js';

/** Something that running code does to the world outside it. */
export type Effect =
  /** `loads` when a data library sends it to get data. */
  | { readonly kind: 'request'; readonly request: Request; readonly loads: boolean }
  /** A form goes to the action of the route at the request's URL, or else of the current one. */
  | { readonly kind: 'submit'; readonly request: Request }
  /** A call of code that the project lacks, which may send a request. */
  | { readonly kind: 'unseen'; readonly request: Request; readonly sign: Sign }
  /** `holder` is the call that made the state or the store that is set. */
  | { readonly kind: 'update'; readonly does: Update; readonly holder?: t.Node }
  | { readonly kind: 'dispatch' };

/**
 * Why a call is suspected: it is a `mutation` or a `query` by its library or its HTTP verb, or the
 * code has merely `awaited` it.
 */
export type Sign = 'mutation' | 'query' | 'awaited';

export function keyOfRequest({ call, method, url }: Request): string {
  return `${idOf(call.node)} ${method} ${url}`;
}

/** Each effect once, at its last place, so that what follows a request still does. */
export function distinct(effects: readonly Effect[]): Effect[] {
  const keyOf = (effect: Effect): string => {
    if ('request' in effect) return `${effect.kind} ${keyOfRequest(effect.request)}`;
    return effect.kind === 'update' ? `${effect.does} ${effect.holder && idOf(effect.holder)}` : '';
  };
  const last = new Map(effects.map((effect, position) => [keyOf(effect), position]));
  return [...last.values()].sort((a, b) => a - b).map((position) => effects[position]!);
}
