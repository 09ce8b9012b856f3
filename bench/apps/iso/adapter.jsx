// The part of an adapter that is the same for Isograph's runtime and for ours.
import { entrypoints } from './queries.jsx';

export function sharedAdapter(runtime) {
  function Query({ query, variables }) {
    const { fragmentReference } = runtime.useLazyReference(entrypoints[query], variables);
    return <runtime.FragmentReader fragmentReference={fragmentReference} />;
  }
  return {
    createEnvironment: (network = () => Promise.reject(new Error('Unexpected request'))) =>
      runtime.createIsographEnvironment(runtime.createIsographStore(), network),
    countRecords: ({ store }) =>
      Object.values(store).flatMap((table) => Object.values(table).filter(Boolean)).length,
    App: ({ environment, ...props }) => (
      <runtime.IsographEnvironmentProvider environment={environment}>
        <Query {...props} />
      </runtime.IsographEnvironmentProvider>
    ),
  };
}
