import { createClient } from 'graphql-sse';
import { createIsographEnvironment, createIsographStore } from 'isograph-migrate/runtime';

const events = createClient({ url: '/graphql' });

export const environment = createIsographEnvironment(
  createIsographStore(),
  (query, variables, { kind, signal }) => {
    if (kind === 'Subscription') return events.iterate({ query, variables });

    return fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
      signal,
    }).then((response) => response.json());
  },
);
