import { iso } from '@iso';

export const StoryCard = iso(`
  field Story.StoryCard @component {
    section
    headline
    summary
    LikeButton
    DeleteButton
  }
`)(function StoryCard({ data: story }) {
  return (
    <article>
      <h3>{story.section}</h3>
      <h2>{story.headline}</h2>
      {story.summary && <p>{story.summary}</p>}
      <footer>
        <story.LikeButton />
        <story.DeleteButton />
      </footer>
    </article>
  );
});
