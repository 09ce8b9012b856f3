/** Components over the office's queries. Each puts its controls in the object that it is given. */
import * as runtime from 'isograph-migrate/runtime';
import { Suspense } from 'react';
import { Boundary } from './harness.js';
import { app } from './office.js';

function Read({ reference, View, controls }) {
  return <View value={runtime.useResult(reference)} controls={controls} />;
}

const Json = ({ value }) => JSON.stringify(value);

export function Query({ name, variables = {}, options, View = Json, controls = {} }) {
  const { fragmentReference, refetch } = runtime.useLazyReference(app[name], variables, options);
  controls.refetch = refetch;
  return (
    <Boundary>
      <Suspense fallback="Loading">
        <Read reference={fragmentReference} View={View} controls={controls} />
      </Suspense>
    </Boundary>
  );
}

/** The titles of the first page and of those that were loaded after it. */
export const paginated = {
  queue({ value: { first, more }, controls }) {
    const pages = runtime.useConnectionSpecPagination(more, first.pageInfo);
    controls.fetchMore = pages.fetchMore;
    return [...first.edges, ...pages.results].map(({ node }) => node.title).join(' ');
  },
  slice({ value: { first, more }, controls }) {
    const pages = runtime.useSkipLimitPagination(more, { skip: first.length });
    controls.fetchMore = pages.fetchMore;
    return [...first, ...pages.results].map(({ title }) => title).join(' ');
  },
};

export function Sender({ name, controls, children = null }) {
  const { fragmentReference, loadFragmentReference } = runtime.useImperativeReference(app[name]);
  controls.send = loadFragmentReference;
  return (
    children &&
    fragmentReference && (
      <Suspense fallback="Sending">
        <runtime.FragmentReader fragmentReference={fragmentReference} children={children} />
      </Suspense>
    )
  );
}
