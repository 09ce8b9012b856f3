import { createIsographEnvironment, createIsographStore } from 'isograph-migrate/runtime';

export const environment = createIsographEnvironment(
  createIsographStore(),
  async (query, variables, { signal }) => {
    const response = await fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
      signal,
    });
    return response.json();
  },
);
