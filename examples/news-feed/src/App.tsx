import { iso } from '@iso';
import { FragmentRenderer, useLazyReference } from 'isograph-migrate/runtime';
import { Suspense } from 'react';

export function App() {
  const feed = useLazyReference(iso(`entrypoint Query.Feed`), {});

  return (
    <main>
      <h1>The Sampleton Post</h1>
      <Suspense fallback={<p className="note">Loading…</p>}>
        <FragmentRenderer fragmentReference={feed.fragmentReference} />
      </Suspense>
    </main>
  );
}
