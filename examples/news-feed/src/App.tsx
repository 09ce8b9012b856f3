import { iso } from '@iso';
import { FragmentRenderer, useLazyReference } from 'isograph-migrate/runtime';
import { Suspense } from 'react';
import { Composer } from './Composer';

export function App() {
  const feed = useLazyReference(iso(`entrypoint Query.Feed`), {});
  const justIn = useLazyReference(iso(`entrypoint Subscription.JustIn`), {});

  return (
    <main>
      <h1>The Sampleton Post</h1>
      <Composer />
      {/* A subscription suspends until its first event. */}
      <Suspense fallback={null}>
        <FragmentRenderer fragmentReference={justIn.fragmentReference} />
      </Suspense>
      <Suspense fallback={<p className="note">Loading…</p>}>
        <FragmentRenderer fragmentReference={feed.fragmentReference} />
      </Suspense>
    </main>
  );
}
