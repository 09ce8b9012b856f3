import { iso } from '@iso';
import {
  addItem,
  deleteRecord,
  useLazyReference,
  type ListReference,
} from 'isograph-migrate/runtime';

export const FeedChange = iso(`
  field Subscription.FeedChange {
    feedChanged {
      published {
        __link
        FeedRow
      }
      deletedStoryId
    }
  }
`)(({ data }) => data.feedChanged);

/** Follows what other tabs publish and delete. This tab's own changes come too, and do no harm. */
export function useLiveFeed(feed: ListReference<'Story' | 'Quote' | 'Poll', 'FeedEdge'>) {
  useLazyReference(
    iso(`entrypoint Subscription.FeedChange`),
    {},
    {
      edit: ({ published, deletedStoryId }) => [
        published && addItem(feed, published.__link, 'start'),
        deletedStoryId !== null && deleteRecord({ __typename: 'Story', __link: deletedStoryId }),
      ],
    },
  );
}
