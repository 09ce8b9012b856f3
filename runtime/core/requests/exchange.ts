/** One call of the network function, and the responses that come of it. */
import type { Environment } from '../environment.js';
import { transportError } from '../errors/responseErrors.js';
import { logMessage } from '../logging.js';
import { bindVariables } from '../reader/arguments.js';
import { tick, type Stamp } from '../store/precedence.js';
import type { CleanupFn, Variables } from '../types.js';
import { doNothing } from '../values.js';
import type { RequestPlan } from './plan.js';
import { named, type Query } from './response.js';

export interface Receiver {
  onResponse(query: Query, response: unknown, stamp: Stamp): void;
  onFailure(error: unknown, sentAt: number): void;
  /** No more will come. Called ahead of the last response or the failure, if there is one. */
  onClose(): void;
  /** A subscription has ended without a payload. */
  onEmpty(): void;
}

/** Holds a response back until those of the other requests in its batch have come. */
export type Batch = (arrival: Promise<unknown>) => Promise<unknown>;

const PAYLOADS_BETWEEN_COLLECTIONS = 100;

/** Gives a function after which the receiver hears nothing. It aborts all but a mutation. */
export function startExchange(
  environment: Environment,
  plan: RequestPlan,
  ready: Promise<Query>,
  receiver: Receiver,
  batch?: Batch,
): CleanupFn {
  const { operation } = plan;
  const about = { operation, variables: variablesToSend(plan) };
  const controller = new AbortController();
  const sentAt = tick(environment);
  let phase: 'awaited' | 'streaming' | 'closed' = 'awaited';
  let iterator: AsyncIterator<unknown> | undefined;

  const isClosed = (): boolean => phase === 'closed';
  const enter = (next: typeof phase): void => {
    if (phase === 'awaited') environment.awaited--;
    phase = next;
    if (isClosed()) receiver.onClose();
  };
  const endStream = (): void => void Promise.resolve(iterator?.return?.()).catch(doNothing);
  const accept = (query: Query, networkResponse: unknown, next: typeof phase): void => {
    const stamp = {
      asOf: operation.kind === 'Query' && phase === 'awaited' ? sentAt : tick(environment),
      mutationSentAt: operation.kind === 'Mutation' ? sentAt : undefined,
    };
    enter(next);
    logMessage(environment, { kind: 'ReceivedNetworkResponse', ...about, networkResponse });
    receiver.onResponse(query, networkResponse, stamp);
  };

  async function run(): Promise<void> {
    // In a promise, so that a network function that throws fails no sooner than one that rejects.
    const arrival = new Promise((resolve) =>
      resolve(environment.send(operation, about.variables, controller.signal)),
    );
    if (batch) await batch(arrival);
    const response = await arrival;
    iterator = (response as Partial<AsyncIterable<unknown>> | null)?.[Symbol.asyncIterator]?.();
    const query = await ready;
    if (isClosed()) return endStream();
    if (!iterator) return accept(query, response, 'closed');
    for (let count = 1; !isClosed(); count++) {
      const step = await iterator.next();
      if (isClosed()) return;
      if (step.done) break;
      if (count % PAYLOADS_BETWEEN_COLLECTIONS === 0) environment.collectionDue = true;
      accept(query, step.value, 'streaming');
    }
    const isEmpty = phase === 'awaited';
    if (isEmpty && operation.kind !== 'Subscription') {
      throw named(operation, new Error('The stream ended with no response.'));
    }
    enter('closed');
    if (isEmpty) receiver.onEmpty();
  }

  environment.awaited++;
  ready.catch(doNothing);
  logMessage(environment, { kind: 'MakeNetworkRequest', ...about });
  run().catch((thrown: unknown) => {
    if (isClosed()) return;
    enter('closed');
    receiver.onFailure(transportError(thrown), sentAt);
  });

  return () => {
    enter('closed');
    if (operation.kind === 'Mutation') return;
    controller.abort();
    endStream();
    logMessage(environment, { kind: 'AbortedNetworkRequest', ...about });
  };
}

/** An unset variable is left out, so that the server's default applies; null would override that. */
function variablesToSend({ operation, variables }: RequestPlan): Variables {
  const bound = Object.entries(bindVariables(operation.variables, variables));
  return Object.fromEntries(
    bound.filter(([name, value]) => value !== undefined && !operation.unsent?.includes(name)),
  );
}
