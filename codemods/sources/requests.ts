import type { ComponentIndex } from '../components/index.js';
import type { Argument, Frame } from '../origins/frames.js';
import type { Path } from '../syntax/source.js';
import { describeRequests } from './requests/clients.js';
import { Walk } from './requests/walk.js';
import type { Request } from './types.js';

/**
 * The requests that some code may send, however deep in the app's helpers and clients. A call or a
 * statement is run. A function is called, as is a thunk that it returns, and so are the functions
 * in an object of options. `args` are what the function is given, such as the key for a fetcher.
 */
export function requestsOf(
  index: ComponentIndex,
  path: Path,
  frame: Frame | null = null,
  args: readonly Argument[] | null = null,
): Request[] {
  const walk = new Walk(index);
  walk.evaluate({ path, frame });
  walk.invoke({ path, frame }, args);
  return walk.effects.flatMap((effect) => (effect.kind === 'request' ? effect.request : []));
}

/** The requests that a library sends for a URL, or for an object with `url` and `method`. */
export function requestsDescribedBy(
  index: ComponentIndex,
  description: Path,
  frame: Frame | null = null,
  base: readonly string[] = [],
): Request[] {
  const args = [{ path: description, frame }];
  return describeRequests(index, description, { url: 0, optionsFirst: true }, args, base);
}

/** Whether a request may change data on the server. One whose method is unknown may. */
export function mayWrite({ method }: Request): boolean {
  return method !== 'GET' && method !== 'HEAD' && method !== 'OPTIONS';
}
