import * as runtime from '@isograph/react';
import { sharedAdapter } from '../iso/adapter.jsx';
import { entrypoints } from '../iso/queries.jsx';

export const { createEnvironment, countRecords, App } = sharedAdapter(runtime);

const root = { __link: runtime.ROOT_ID, __typename: 'Query' };
const readerOptions = { suspendIfInFlight: false, throwOnNetworkError: true };

export function queryTexts() {
  const textOf = ([name, { networkRequestInfo }]) => [name, networkRequestInfo.operation.text];
  return Object.fromEntries(Object.entries(entrypoints).map(textOf));
}

/** This release has no `writeData`. `normalizeData` writes, and tells the readers. */
export function write(environment, query, variables, data) {
  const { selections } = entrypoints[query].networkRequestInfo.normalizationAst;
  runtime.normalizeData(environment, selections, data, variables, root);
}

export function prepareRead(environment, variables) {
  const { readerWithRefetchQueries } = entrypoints.WholePage;
  const reference = {
    kind: 'FragmentReference',
    readerWithRefetchQueries: runtime.wrapResolvedValue(readerWithRefetchQueries),
    root,
    variables,
    networkRequest: runtime.wrapResolvedValue(undefined),
  };
  return () => runtime.readButDoNotEvaluate(environment, reference, readerOptions).item;
}
