// Apollo takes part in the jobs that need only its cache.
import { InMemoryCache } from '@apollo/client';
import { addTypenameToDocument, print } from '@apollo/client/utilities';
import { WholePage } from '../WholePage.jsx';

const query = addTypenameToDocument(WholePage);

export function queryTexts() {
  return { Page: print(query) };
}

export function createEnvironment() {
  return new InMemoryCache();
}

export function write(cache, _query, variables, data) {
  cache.writeQuery({ query, variables, data });
}

export function prepareRead(cache, variables) {
  return () => cache.readQuery({ query, variables });
}
