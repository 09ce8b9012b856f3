import { iso } from '@iso';
import { useImperativeReference } from 'isograph-migrate/runtime';
import { useState, type FormEvent } from 'react';

export const Publish = iso(`
  field Mutation.Publish($headline: String!) {
    publishStory(headline: $headline) {
      id
    }
  }
`)(({ data }) => data.publishStory);

export function Composer() {
  const { loadFragmentReference: publish } = useImperativeReference(
    iso(`entrypoint Mutation.Publish`),
  );
  const [headline, setHeadline] = useState('');

  function handleSubmit(event: FormEvent) {
    event.preventDefault();
    publish({ headline }, { onComplete: () => setHeadline('') });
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
    </form>
  );
}
