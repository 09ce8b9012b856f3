import { iso } from '@iso';
import { addItem, useImperativeReference } from 'isograph-migrate/runtime';
import { useState, type FormEvent } from 'react';

export const Publish = iso(`
  field Mutation.Publish($id: ID!, $headline: String!) {
    publishStory(id: $id, headline: $headline) {
      __link
      # All that the feed shows of a story, so that it needs no other request.
      StoryCard
    }
  }
`)(({ data }) => data.publishStory);

export const Composer = iso(`
  field Query.Composer @component {
    feed @list
  }
`)(function Composer({ data: { feed } }) {
  const { loadFragmentReference: publish } = useImperativeReference(
    iso(`entrypoint Mutation.Publish`),
  );
  const [headline, setHeadline] = useState('');
  const [failed, setFailed] = useState(false);

  function handleSubmit(event: FormEvent) {
    event.preventDefault();
    // With an id made here, the story is one record whether the response or the subscription is first.
    const id = crypto.randomUUID();
    setHeadline('');
    setFailed(false);
    publish(
      { id, headline },
      {
        optimisticNetworkResponse: {
          publishStory____id___v_id____headline___v_headline: {
            id,
            section: 'Readers',
            headline,
            likeCount: 0,
            viewerHasLiked: false,
          },
        },
        edit: (story) => addItem(feed, story.__link, 'start'),
        onError() {
          setHeadline((typed) => typed || headline);
          setFailed(true);
        },
      },
    );
  }

  return (
    <form onSubmit={handleSubmit}>
      <input
        aria-label="Headline"
        placeholder="Write a headline. Every open tab gets it at once."
        value={headline}
        onChange={(event) => setHeadline(event.target.value)}
        required
      />
      <button>Publish</button>
      {failed && <span role="alert">Not published.</span>}
    </form>
  );
});
