import { RelayEnvironmentProvider } from 'react-relay';
import {
  createOperationDescriptor,
  Environment,
  Network,
  RecordSource,
  Store,
} from 'relay-runtime';
import pageQuery from '../page0/__generated__/Page0Query.graphql';
import { Page0 } from '../page0/Page0';
import { WholePage } from '../WholePage.jsx';
import { renameQuery, Teams, teamsQuery } from './Teams.jsx';

const queries = { Page: pageQuery, WholePage, Teams: teamsQuery, Rename: renameQuery };
const components = { Page: Page0, Teams };

export function queryTexts() {
  const textOf = ([name, { params }]) => [name, params.text];
  return Object.fromEntries(Object.entries(queries).map(textOf));
}

export function createEnvironment(network = () => Promise.reject(new Error('Unexpected request'))) {
  return new Environment({
    network: Network.create(network),
    store: new Store(new RecordSource()),
  });
}

export function countRecords(environment) {
  return environment.getStore().getSource().size();
}

export function write(environment, query, variables, data) {
  environment.commitPayload(createOperationDescriptor(queries[query], variables), data);
}

export function prepareRead(environment, variables) {
  const { fragment } = createOperationDescriptor(WholePage, variables);
  return () => environment.lookup(fragment).data;
}

export function App({ environment, query, variables }) {
  const Query = components[query];
  return (
    <RelayEnvironmentProvider environment={environment}>
      <Query source={variables} />
    </RelayEnvironmentProvider>
  );
}
