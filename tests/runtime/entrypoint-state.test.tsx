import { render } from '@testing-library/react';
import * as runtime from 'isograph-migrate/runtime';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { describe, expect, test, vi } from 'vitest';
import { settle } from './harness.js';
import { app, markDone, openOffice } from './office.js';
import { paginated, Query, Sender } from './officeViews.js';

const { ifOlderThan, loadEntrypoint, resetStore, serializeStore, useEntrypoint } = runtime;

/** With no Suspense and no error boundary above it. */
function Task({ id = 'a', options, controls = {} }) {
  const state = useEntrypoint(app.one, { id }, options);
  controls.refetch = state.refetch;
  const { status, data, error, isFetching } = state;
  return (
    <>
      {status}
      {isFetching && '…'} {data === null ? 'none' : data && <data.Title />}
      {error && ` ${error.message}`}
    </>
  );
}

describe('useEntrypoint', () => {
  test('is pending, then has data, and starts over for other variables', async () => {
    const { show, text, office, answerAll, requests } = openOffice();
    office.hold = true;
    const shown = [];
    for (const id of ['a', 'nobody', 'a']) {
      await show(<Task id={id} />);
      shown.push(text());
      await answerAll();
      shown.push(text());
    }
    expect(shown.join('|')).toBe('pending… |success a|pending… |success none|success a|success a');
    expect(requests.length).toBe(2);
  });

  test('keeps its data through a refetch, which can be awaited', async () => {
    const { show, text, office, data, answerAll } = openOffice();
    const controls = {};
    await show(<Task controls={controls} />);
    office.hold = true;
    data.tasks[0].title = 'new';
    const onDone = vi.fn();
    await settle(() => void controls.refetch().then(onDone));
    expect([text(), onDone.mock.calls.length]).toEqual(['success… a', 0]);
    await answerAll();
    expect([text(), onDone.mock.calls.length]).toEqual(['success new', 1]);
  });

  test('gives a failure as a value, beside the data that it had, until a refetch succeeds', async () => {
    const { show, text, office, answerAll } = openOffice();
    const controls = {};
    office.hold = true;
    await show(<Task controls={controls} />);
    await settle(office.inFlight()[0].fail);
    expect(text()).toBe('error  offline');
    await settle(() => void controls.refetch());
    expect(text()).toBe('pending… ');
    await answerAll();

    const onFailure = vi.fn();
    await settle(() => void controls.refetch().catch(onFailure));
    await settle(office.inFlight()[0].fail);
    expect([text(), onFailure.mock.calls.length]).toEqual(['error a offline', 1]);
    await settle(() => void controls.refetch());
    await answerAll();
    expect(text()).toBe('success a');
  });

  test.each([
    ['answer', 'error new latest'],
    ['fail', 'error a latest'],
  ])("keeps the latest request's failure through an earlier one's late %s", async (end, shown) => {
    const { show, text, office, data, answerAll } = openOffice();
    const controls = {};
    await show(<Task controls={controls} />);
    office.hold = true;
    data.tasks[0].title = 'new';
    await settle(() => void [controls.refetch(), controls.refetch()]);
    const [earlier, latest] = office.inFlight();
    await settle(() => latest.fail(new Error('latest')));
    await settle(() => earlier[end]());
    expect(text()).toBe(shown);
    await settle(() => void controls.refetch());
    await answerAll();
    expect(text()).toBe('success new');
  });

  test.each([
    [1, 'pending… '],
    [2, 'success a'],
  ])('hydrates what %i server renders wrote, whenever the data came', async (renders, html) => {
    const server = openOffice();
    const host = document.createElement('div');
    for (let count = 0; count < renders; count++) {
      host.innerHTML = renderToString(server.wrap(<Task />));
      await settle();
    }
    expect(host.textContent).toBe(html);

    const browser = openOffice({
      store: runtime.createIsographStore(serializeStore(server.store)),
    });
    const onRecoverableError = vi.fn();
    let root;
    await settle(() => (root = hydrateRoot(host, browser.wrap(<Task />), { onRecoverableError })));
    expect(host.textContent).toBe('success a');
    expect([browser.requests, onRecoverableError.mock.calls]).toEqual([[], []]);
    await settle(() => root.unmount());
  });

  test("gives a field's error beside the data that came", async () => {
    const { show, text, data } = openOffice();
    data.tasks[0].title = () => {
      throw new Error('no title');
    };
    await show(<Task />);
    expect(text()).toBe('error none no title');
  });

  test('follows the store', async () => {
    const { show, text, data, environment } = openOffice();
    await show(<Task />);
    data.tasks[0].title = 'new';
    await settle(() => loadEntrypoint(environment, app.titles, {}));
    expect(text()).toBe('success new');
  });

  test('sends nothing while it is turned off, and needs no environment', async () => {
    const { show, text, requests } = openOffice();
    const controls = {};
    const off = <Task options={{ enabled: false }} controls={controls} />;
    expect(render(off).container.textContent).toBe('idle ');
    await show(off);
    await controls.refetch();
    expect([text(), requests.length]).toEqual(['idle ', 0]);
    await show(<Task />);
    expect(text()).toBe('success a');
    await show(off);
    expect(text()).toBe('idle ');
  });
});

describe('resetStore', () => {
  test('shows nothing of the last user, whatever was in flight', async () => {
    const { show, text, office, data, environment, store, answerAll } = openOffice();
    const [page, sender] = [{}, {}];
    const screen = (more) => (
      <>
        <Task controls={page} />;<Query name="queue" View={paginated.queue} />;
        <Sender name="setDone" controls={sender} children={JSON.stringify} />;
        {more && <Task id="f" />}
      </>
    );
    await show(screen());
    office.hold = true;
    await show(screen(true));
    const onError = vi.fn();
    const [variables, options] = markDone('a', true);
    await settle(() => sender.send(variables, { ...options, onError }));
    await settle(() => void page.refetch());
    const before = office.inFlight();
    before.forEach(({ run }) => run());

    await settle(() => resetStore(environment));
    data.tasks.forEach((task) => (task.title = task.id.toUpperCase()));
    await settle(() => before.forEach(({ answer }) => answer()));
    expect([text(), serializeStore(store)]).toEqual(['pending… ;Loading;;pending… ', '{}']);
    expect(onError.mock.calls).toEqual([[expect.any(Error)]]);
    await answerAll();
    expect(text()).toBe('success A;A B;;success F');
  });

  test('empties the pages of a list', async () => {
    const { show, text, office, data, environment, answerAll } = openOffice();
    const controls = {};
    await show(<Query name="queue" View={paginated.queue} controls={controls} />);
    await settle(() => controls.fetchMore(2));
    office.hold = true;
    data.tasks.forEach((task) => (task.title = task.id.toUpperCase()));
    await settle(() => resetStore(environment));
    expect(text()).toBe('Loading');
    await answerAll();
    expect(text()).toBe('A B C D');
  });

  test('sends nothing for a page that unmounts with it', async () => {
    const { show, requests, environment, store } = openOffice();
    await show(<Task />);
    await show(null);
    await settle(() => resetStore(environment));
    expect([requests.length, serializeStore(store)]).toEqual([1, '{}']);
  });
});

describe('ifOlderThan', () => {
  test('sends a stored query again once it is that old, and shows it meanwhile', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { show, text, office } = openOffice();
    const visitAfter = async (milliseconds) => {
      await show(null);
      vi.advanceTimersByTime(milliseconds);
      await show(<Task options={{ shouldFetch: ifOlderThan(1000) }} />);
      return text();
    };
    await visitAfter(0);
    office.hold = true;
    expect([await visitAfter(600), await visitAfter(399)]).toEqual(['success a', 'success a']);
    expect(await visitAfter(1)).toBe('success… a');
  });

  test('refuses what is no age', () => {
    expect(() => ifOlderThan(-1)).toThrow(/milliseconds.*-1/);
  });
});
