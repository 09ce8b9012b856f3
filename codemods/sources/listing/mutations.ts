import { swr } from '../../libraries/swr.js';
import { nameOfQuery } from '../plumbing/queries.js';
import type { Model } from '../plumbing/types.js';
import { callBack } from '../values/calls.js';
import { get, isCallable, objectOf } from '../values/keys.js';
import { arriving, startLoad } from '../values/loads.js';

/** A mutation hook of TanStack Query or SWR, whose answer a component may show. */
export const mutation: Model = (world, call, { library }) => {
  const given = world.union(...call.args);
  const options = world.only(given, ({ kind }) => kind === 'holder');
  const senders = world.only(given, isCallable).take(get(world, options, 'mutationFn'));
  const load = startLoad(library, nameOfQuery(call), call.site, call.from);
  const key = library === swr.name ? call.written?.slice(0, 1) : undefined;
  const answer = callBack(senders, call, [], { load, ...(key && { written: key }) });
  const data = arriving(answer, null, call);
  callBack(get(world, options, 'onSuccess'), call, [data]);
  const send = world.fn((sending) => {
    callBack(get(world, sending.args[1], 'onSuccess'), sending, [data]);
    return data;
  });
  return objectOf(world, { data, mutate: send, mutateAsync: send, trigger: send });
};
