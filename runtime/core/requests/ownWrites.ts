/** What a request writes to the store: its optimistic response, then the real one, each with its edits. */
import type { FieldErrors } from '../errors/fieldErrors.js';
import { withEdits } from '../lists/edits.js';
import { changeLayers, lookUpIn, type Layer, type Write } from '../store/layers.js';
import { tick, type Stamp } from '../store/precedence.js';
import type { Request } from './request.js';
import { dataWrite, type Query } from './response.js';

export function showOptimistic(request: Request, query: Query, data: unknown): void {
  const { environment } = request;
  const layer: Layer = {
    write: withOwnEdits(request, dataWrite(environment, query, data)),
    stamp: { asOf: Infinity, mutationSentAt: tick(environment) },
    optimistic: true,
  };
  environment.generation++;
  changeLayers(environment, layer);
  request.optimistic = layer;
}

/** Writes its own response, in the place of its optimistic one. */
export function storeResponse(
  request: Request,
  write: Write,
  errors: FieldErrors,
  stamp: Stamp,
  edits: boolean,
): void {
  const { environment, optimistic } = request;
  request.optimistic = undefined;
  let isFirstRun = true;
  const writeAndAdopt: Write = (transaction) => {
    write(transaction);
    environment.keepEdits?.(request, transaction);
    if (!isFirstRun) return;
    isFirstRun = false;
    request.asOf = request.retained!.asOf = stamp.asOf;
    request.retained!.fetchedAt = Date.now();
    request.errors = errors;
    request.held = undefined;
    request.refused = lookUpIn(transaction.refused);
    if (errors.size || transaction.refused.length) environment.holding.add(request);
  };
  changeLayers(
    environment,
    { write: edits ? withOwnEdits(request, writeAndAdopt) : writeAndAdopt, stamp },
    optimistic,
  );
  request.refused = undefined;
}

function withOwnEdits(request: Request, write: Write): Write {
  const { edit } = request.options;
  return edit ? withEdits(request.environment, write, () => edit(request)) : write;
}

export function endOptimistic(request: Request): void {
  const { environment, optimistic } = request;
  request.optimistic = undefined;
  if (!optimistic) return;
  environment.generation++;
  changeLayers(environment, undefined, optimistic);
}
