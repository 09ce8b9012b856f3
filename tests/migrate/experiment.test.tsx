import './support/dom.js';
import { OpenFeatureProvider, useStringFlagValue } from '@openfeature/react-sdk';
import { InMemoryProvider, OpenFeature } from '@openfeature/web-sdk';
import { act, render, waitFor } from '@testing-library/react';
import { createMigrationContext } from 'isograph-migrate/migrate';
import { registerLogger, useIsographEnvironment } from 'isograph-migrate/runtime';
import { useEffect } from 'react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { mapping, Page, restPost, serve, text } from './support/page.js';
import { deferred, quietly } from './support/react.js';

/** Renders a page against a clock that moves only when the test says so. */
async function visit(server, props) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  let view;
  await act(
    async () => (view = render(<Page {...props} />, { wrapper: server.Provider, ...quietly })),
  );
  now = 120;
  return {
    rerender: (more) => act(async () => view.rerender(<Page {...props} {...more} />)),
    unmount: () => act(async () => view.unmount()),
    logs: (expected) =>
      waitFor(() => expect(server.messages('MigrationRoot')).toMatchObject(expected)),
  };
}

test("'Isograph' logs once, with the time that its request took", async () => {
  const server = serve();
  const release = server.hold();
  const { logs, rerender } = await visit(server, { strategy: 'Isograph' });
  release();
  const message = {
    root: 'PostPage',
    variables: { id: '1' },
    strategy: 'Isograph',
    durationMs: 120,
    failed: false,
  };
  await logs([message]);
  await rerender();
  await logs([message]);
});

test('a failed request is logged, though its page never commits', async () => {
  const server = Object.assign(serve(), { outage: new Error('down') });
  const { logs } = await visit(server, { strategy: 'Isograph' });
  await logs([
    { strategy: 'Isograph', failed: true, error: { message: expect.stringContaining('down') } },
  ]);
});

test.each(['Legacy', 'Shadow'])('%s logs when the legacy data has arrived', async (strategy) => {
  const { logs, rerender } = await visit(serve(), { strategy, legacyData: { viewer: null } });
  await logs([]);
  await rerender({ legacyData: { viewer: null, post: restPost() } });
  await logs([{ strategy, durationMs: 120, failed: false }]);
});

test.each([[null], [{}]])('a root that starts as %j is logged when it has data', async (viewer) => {
  const legacyData = { viewer, post: null };
  const { logs, rerender } = await visit(serve(), { strategy: 'Legacy', legacyData });
  await rerender({ legacyData: { ...legacyData } });
  await logs([]);
  await rerender({ legacyData: { viewer: null, post: restPost() } });
  await logs([{ durationMs: 120, failed: false }]);
});

test('a root that goes from undefined to null has loaded', async () => {
  const { logs, rerender } = await visit(serve(), { strategy: 'Legacy', legacyData: {} });
  await rerender({ legacyData: { viewer: null, post: null } });
  await logs([{ durationMs: 120, failed: false }]);
});

test('legacyStatus tells when the legacy request has ended, and how', async () => {
  const { logs, rerender } = await visit(serve(), { strategy: 'Legacy', legacyStatus: 'pending' });
  await logs([]);
  await rerender({ legacyStatus: 'error' });
  await logs([{ durationMs: 120, failed: true }]);
});

test('a promise from the context is timed, and its rejection logged', async () => {
  const post = deferred();
  const read = vi.fn(() => post.promise);
  const migrationContext = createMigrationContext({
    ...mapping,
    types: { Query: { post: { read } } },
  });
  const { logs } = await visit(serve(), { strategy: 'Legacy', migrationContext });
  const error = new Error('down');
  await act(async () => post.reject(error));
  await logs([{ durationMs: 120, failed: true, error }]);
  expect([text(), read.mock.calls.length]).toEqual(['down', 1]);
});

test('each visit, and each set of variables, has its own message', async () => {
  const server = serve();
  const first = await visit(server, { strategy: 'Legacy' });
  await first.rerender({ id: '2' });
  await first.unmount();
  const { logs } = await visit(server, { strategy: 'Legacy', id: '2' });
  await logs(['1', '2', '2'].map((id) => ({ variables: { id } })));
});

test('an OpenFeature flag picks the strategy, and the logger feeds its tracking', async () => {
  const variants = { control: 'Legacy', treatment: 'Isograph' };
  const flags = (defaultVariant) => ({
    'post-page': { variants, defaultVariant, disabled: false },
  });
  const provider = Object.assign(new InMemoryProvider(flags('control')), { track: vi.fn() });
  await OpenFeature.setProviderAndWait(provider);
  onTestFinished(() => OpenFeature.close());

  function App() {
    const environment = useIsographEnvironment();
    useEffect(
      () =>
        registerLogger(environment, (message) => {
          if (message.kind !== 'MigrationRoot') return;
          const { strategy, failed } = message;
          OpenFeature.getClient().track('root-loaded', {
            value: message.durationMs,
            strategy,
            failed,
          });
        }),
      [environment],
    );
    return <Page strategy={useStringFlagValue('post-page', 'Legacy')} />;
  }
  const server = serve({ title: 'From GraphQL' });
  await act(async () =>
    render(
      <OpenFeatureProvider>
        <App />
      </OpenFeatureProvider>,
      { wrapper: server.Provider },
    ),
  );
  expect(text()).toBe('NotesHi');
  await act(() => provider.putConfiguration(flags('treatment')));
  await waitFor(() => expect(text()).toBe('From GraphQLHi'));
  expect(provider.track.mock.calls.map(([, , details]) => details)).toEqual(
    ['Legacy', 'Isograph'].map((strategy) => ({
      value: expect.any(Number),
      strategy,
      failed: false,
    })),
  );
});
