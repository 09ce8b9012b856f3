import { swapAxios, type Axios } from './axios.js';
import { swapFetch, type Fetch } from './fetch.js';
import type { RestQuery } from './restQuery.js';

/**
 * `fetch` or an axios client, which gives the reads that these queries stand in for to GraphQL.
 * Any other request, and each under `'Legacy'`, goes to the client as it is.
 */
export function viaGraphQL<Client extends object>(client: Client, ...queries: RestQuery[]): Client {
  const swapped =
    'get' in client
      ? swapAxios(client as unknown as Axios, queries)
      : swapFetch(client as Fetch, queries);
  return swapped as Client;
}
