import { iso } from '@iso';

export const PollCard = iso(`
  field Poll.PollCard @component {
    question
    options {
      label
      votes
    }
  }
`)(function PollCard({ data: poll }) {
  const total = poll.options.reduce((sum, option) => sum + option.votes, 0);

  return (
    <article>
      <h3>Readers have voted</h3>
      <h2>{poll.question}</h2>
      {poll.options.map(({ label, votes }) => (
        <label key={label} className="option">
          {label}
          <progress value={votes} max={total} />
          {votes}
        </label>
      ))}
    </article>
  );
});
