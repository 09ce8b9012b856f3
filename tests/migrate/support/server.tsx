import { createRequire } from 'node:module';
import { createYoga } from 'graphql-yoga';
import {
  createIsographEnvironment,
  createIsographStore,
  IsographEnvironmentProvider,
} from 'isograph-migrate/runtime';
import { schemaText } from './fields.js';
import { deferred } from './react.js';

// The copy that graphql-yoga loads. An import would get the package's ES modules.
const { buildSchema } = createRequire(import.meta.url)('graphql');

/** A GraphQL server over `rootValue`, and an environment that talks to it. */
export function createServer(rootValue, { store = createIsographStore() } = {}) {
  const schema = buildSchema(schemaText, { assumeValidSDL: true });
  const yoga = createYoga({
    schema,
    logging: false,
    maskedErrors: false,
    plugins: [{ onExecute: ({ args }) => void Object.assign(args, { rootValue }) }],
  });
  let gate;
  const server = {
    requests: [],
    log: [],
    /** The error that the next requests fail with. */
    outage: undefined,
    /** Keeps responses back until the function that it returns is called. */
    hold() {
      gate = deferred();
      return gate.resolve;
    },
    messages: (kind) => server.log.filter((message) => message.kind === kind),
    Provider: ({ children }) => (
      <IsographEnvironmentProvider environment={environment}>
        {children}
      </IsographEnvironmentProvider>
    ),
    store,
  };
  async function network(query, variables, { name }) {
    server.requests.push(name);
    await gate?.promise;
    if (server.outage) throw server.outage;
    const response = await yoga.fetch('http://localhost/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    });
    return response.json();
  }
  const environment = createIsographEnvironment(store, network, null, (m) => server.log.push(m));
  return server;
}
