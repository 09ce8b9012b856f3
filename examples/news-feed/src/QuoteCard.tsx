import { iso } from '@iso';

export const QuoteCard = iso(`
  field Quote.QuoteCard @component {
    text
    source
  }
`)(function QuoteCard({ data: quote }) {
  return (
    <article className="quote">
      <q>{quote.text}</q>
      <p>{quote.source}</p>
    </article>
  );
});
