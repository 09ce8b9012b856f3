import { iso } from '@iso';

export const JustIn = iso(`
  field Subscription.JustIn @component {
    itemPublished {
      FeedRow
    }
  }
`)(function JustIn({ data }) {
  return (
    <section className="just-in" aria-label="Just in">
      <h3>Just in</h3>
      <data.itemPublished.FeedRow />
    </section>
  );
});
