import { iso } from '@iso';
import { useConnectionSpecPagination } from 'isograph-migrate/runtime';
import { useLiveFeed } from './useLiveFeed';

const PAGE_SIZE = 3;

export const FeedPage = iso(`
  field Query.FeedPage($first: Int!, $after: String) {
    feed(first: $first, after: $after) {
      edges {
        node {
          __link
          FeedRow
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`)(({ data }) => data.feed);

export const Feed = iso(`
  field Query.Feed @component {
    firstPage: FeedPage(first: 3)
    FeedPage @loadable
    feed @list
    Composer
  }
`)(function Feed({ data }) {
  const pages = useConnectionSpecPagination(data.FeedPage, data.firstPage.pageInfo);
  useLiveFeed(data.feed);

  return (
    <section aria-label="Feed">
      <data.Composer />
      {[...data.firstPage.edges, ...pages.results].map(({ node }) => (
        <node.FeedRow key={node.__link.__link} />
      ))}
      {pages.kind === 'HasMoreRecords' && (
        <button onClick={() => pages.fetchMore(PAGE_SIZE)}>Older news</button>
      )}
      {pages.kind === 'Pending' && <p className="note">Loading…</p>}
      {pages.kind === 'NoMoreRecords' && <p className="note">You are all caught up.</p>}
    </section>
  );
});
