// A REST app with a component for each form that the codemods write, and a text field in each.
export const schema = `
type Query { product(id: ID!): Product }
type Product { id: ID!, name: String!, priceCents: Int!, maker: Maker!, reviews: [Review!]! }
type Maker { id: ID!, name: String!, country: String! }
type Review { id: ID!, body: String!, stars: Int! }
`;

export const components = {
  'src/models.ts': `export interface Maker { id: string; name: string; country: string }
export interface Review { id: string; body: string; stars: number }
export interface Product {
  id: string;
  name: string;
  price_cents: number;
  maker: Maker;
  reviews: Review[];
}
`,
  'src/useProduct.ts': `import { useState } from 'react';
import type { Product } from './models';

const served = JSON.stringify({
  id: 'p1',
  name: 'Kettle',
  price_cents: 2500,
  maker: { id: 'm1', name: 'Brandt', country: 'Austria' },
  reviews: [{ id: 'r1', body: 'Quiet', stars: 4 }],
});

export function useProduct(): Product {
  return useState<Product>(() => JSON.parse(served))[0];
}
`,
  'src/MakerLine.tsx': `import { useState } from 'react';
import type { Maker } from './models';

export default function MakerLine({ maker }: { maker: Maker }) {
  const [question, setQuestion] = useState('');
  return (
    <p>
      <b>Made by {maker.name}</b>
      <input name="maker" value={question} onChange={(event) => setQuestion(event.target.value)} />
    </p>
  );
}
`,
  'src/Reviews.tsx': `import { useState } from 'react';
import type { Review } from './models';

export function Reviews({ reviews }: { reviews: Review[] }) {
  const [draft, setDraft] = useState('');
  return (
    <div>
      <i>Reviews: {reviews.map((review) => review.body).join()}</i>
      <input name="review" value={draft} onChange={(event) => setDraft(event.target.value)} />
    </div>
  );
}
`,
  'src/ProductCard.tsx': `import { useState } from 'react';
import MakerLine from './MakerLine';
import type { Product } from './models';
import { Reviews } from './Reviews';

export function ProductCard({ product, currency }: { product: Product; currency: string }) {
  const [note, setNote] = useState('');
  return (
    <article>
      <h1>Buy {product.name} in {currency}</h1>
      <input name="note" value={note} onChange={(event) => setNote(event.target.value)} />
      <MakerLine maker={product.maker} />
      <Reviews reviews={product.reviews} />
    </article>
  );
}
`,
  'src/App.tsx': `'use client';
import { ProductCard } from './ProductCard';
import { useProduct } from './useProduct';

export default function App() {
  const product = useProduct();
  return <ProductCard product={product} currency="EUR" />;
}
`,
};

export const tsconfig = JSON.stringify({
  include: ['src'],
  compilerOptions: {
    ...{ strict: true, skipLibCheck: true, noUnusedLocals: true, verbatimModuleSyntax: true },
    ...{ jsx: 'react-jsx', module: 'esnext', moduleResolution: 'bundler', target: 'es2022' },
    types: [],
  },
});
