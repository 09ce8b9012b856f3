import { iso } from '@iso';
import { LoadableFieldRenderer } from 'isograph-migrate/runtime';
import { Suspense } from 'react';

export const FeedRow = iso(`
  field FeedItem.FeedRow @component {
    asStory {
      StoryCard
    }
    asQuote {
      QuoteCard
    }
    asPoll {
      # The data comes with the feed. The code loads when the first poll appears.
      PollCard @loadable(lazyLoadArtifact: true, lazyLoadData: false)
    }
  }
`)(function FeedRow({ data: { asStory, asQuote, asPoll } }) {
  if (asStory) return <asStory.StoryCard />;
  if (asQuote) return <asQuote.QuoteCard />;
  if (!asPoll) return null;

  return (
    <Suspense fallback={<p className="note">Loading a poll…</p>}>
      <LoadableFieldRenderer loadableField={asPoll.PollCard} />
    </Suspense>
  );
});
