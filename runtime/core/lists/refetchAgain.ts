import { refetchTogether } from '../requests/refetch.js';
import type { Request } from '../requests/request.js';
import { nextChange } from '../store/notify.js';
import { doNothing } from '../values.js';

/** Until its second refetch has settled. A stream of edits must not keep a query going for ever. */
const underWay = /* @__PURE__ */ new WeakSet<Request>();

/**
 * Sends a query again with its pages, once no optimistic response shows. Pages from before an edit
 * and pages from after it may disagree about the items where they meet.
 */
export function refetchAgain(request: Request): void {
  if (underWay.has(request)) return;
  underWay.add(request);
  const { environment } = request;
  const run = async (): Promise<void> => {
    do await nextChange(environment);
    while (environment.layers.length);
    if (!request.disposed) await refetchTogether([request]);
  };
  // The list keeps what it shows, as after any refetch that fails.
  void run()
    .catch(doNothing)
    .then(() => underWay.delete(request));
}
