import * as runtime from 'isograph-migrate/runtime';
import { Activity, lazy, Suspense } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { describe, expect, test, vi } from 'vitest';
import { settle, setUp } from './harness.js';
import { app, markDone, member, openOffice, task } from './office.js';
import { paginated, Query, Sender } from './officeViews.js';

const Done = ({ value }) => String(value.done);
const Title = ({ value }) => value.title;
const Values = ({ value }) =>
  `[${Object.values(value)
    .flat()
    .flatMap((each) => Object.values(each ?? {}))}]`;
const taskA = { name: 'one', variables: { id: 'a' } };

describe('two optimistic mutations of one field from one hook', () => {
  async function markThenUnmark() {
    const context = openOffice();
    const controls = {};
    await context.show(
      <>
        <Query {...taskA} View={Done} />
        <Sender name="setDone" controls={controls} />
      </>,
    );
    context.office.hold = true;
    await settle(() => controls.send(...markDone('a', true)));
    expect(context.text()).toBe('true');
    await settle(() => controls.send(...markDone('a', false)));
    const [mark, unmark] = context.office.inFlight();
    const shownAfter = async (...steps) => {
      const shown = [context.text()];
      for (const step of steps) shown.push((await settle(step), context.text()));
      return shown;
    };
    return { mark, unmark, shownAfter };
  }

  test('end on the last value, with no step back', async () => {
    const { mark, unmark, shownAfter } = await markThenUnmark();
    expect(await shownAfter(mark.answer, unmark.answer)).toEqual(['false', 'false', 'false']);
  });

  test('do so too when the answers cross', async () => {
    const { mark, unmark, shownAfter } = await markThenUnmark();
    mark.run();
    expect(await shownAfter(unmark.answer, mark.answer)).toEqual(['false', 'false', 'false']);
  });

  test('end on the first when the second fails', async () => {
    const { mark, unmark, shownAfter } = await markThenUnmark();
    expect(await shownAfter(unmark.fail, mark.answer)).toEqual(['false', 'true', 'true']);
  });
});

describe('of two responses', () => {
  test.each(['first', 'last'])('the newer refetch wins, if it answers %s', async (when) => {
    const { show, text, office, data } = openOffice();
    const controls = {};
    await show(<Query {...taskA} View={Title} controls={controls} />);
    office.hold = true;
    for (const title of ['older', 'newer']) {
      data.tasks[0].title = title;
      await settle(() => void controls.refetch());
      office.requests.at(-1).run();
    }
    const [older, newer] = office.inFlight();
    for (const { answer } of when === 'first' ? [newer, older] : [older, newer]) {
      await settle(answer);
    }
    expect(text()).toBe('newer');
  });

  test("a slow query doesn't undo a mutation or another query, and still brings the rest", async () => {
    const { show, text, office, data, environment } = openOffice();
    office.hold = true;
    await show(<Query {...taskA} View={({ value }) => `${value.title} ${value.done}`} />);
    const [slow] = office.requests;
    slow.run();
    office.hold = false;
    await settle(() => runtime.loadEntrypoint(environment, app.setDone, { id: 'a', done: true }));
    data.tasks[0].title = 'renamed';
    await settle(() => runtime.loadEntrypoint(environment, app.titles, {}));
    await settle(slow.answer);
    expect(text()).toBe('renamed true');
  });
});

describe.each(['queue', 'slice'])('a refetch under the shown pages of %s', (name) => {
  test.each([
    ['an item is put in front', (tasks) => tasks.unshift(task('N')), 'N a b c'],
    ['the first item is deleted', (tasks) => tasks.shift(), 'b c d e'],
    ['the last item of a page is deleted', (tasks) => tasks.splice(1, 1), 'a c d e'],
    ['all but one are deleted', (tasks) => tasks.splice(1), 'a'],
    ['a later page is edited', (tasks) => (tasks[3].title = 'D'), 'a b c D'],
  ])('leaves no gap and no double when %s', async (_, change, expected) => {
    const { show, text, office, data } = openOffice();
    const controls = {};
    await show(<Query name={name} View={paginated[name]} controls={controls} />);
    await settle(() => controls.fetchMore(2));
    expect(text()).toBe('a b c d');
    change(data.tasks);
    office.hold = true;
    await settle(() => void controls.refetch());
    const whole = data.tasks.map(({ title }) => title).join(' ');
    while (office.inFlight().length) {
      await settle(office.inFlight().at(-1).answer);
      expect(text() === 'a b c d' || whole.startsWith(text()), text()).toBe(true);
    }
    expect(text()).toBe(expected);
  });

  test('fetches again a page that is still on its way', async () => {
    const { show, text, office, data, answerAll } = openOffice();
    const controls = {};
    await show(<Query name={name} View={paginated[name]} controls={controls} />);
    office.hold = true;
    await settle(() => controls.fetchMore(2));
    office.inFlight()[0].run();
    data.tasks.splice(2, 1);
    await settle(() => void controls.refetch());
    await answerAll();
    expect(text()).toBe('a b d e');
  });
});

describe('a reader whose data another response takes away', () => {
  const showBoth = (show, first, second) =>
    show(
      <>
        <Query name={first} View={Values} />
        {second && <Query name={second} View={Values} />}
      </>,
    );

  test('keeps what it showed, and fetches what it lacks', async () => {
    const { show, text, office, data } = openOffice();
    await showBoth(show, 'latestBody');
    data.tasks.push(task('g'));
    office.hold = true;
    await showBoth(show, 'latestBody', 'latestTitle');
    await settle(office.inFlight()[0].answer);
    expect([text(), office.inFlight().length]).toEqual(['[about f][g]', 1]);
    await settle(office.inFlight()[0].answer);
    expect([text(), office.requests.length]).toEqual(['[about g][g]', 3]);
  });

  test('still keeps it if that request fails, through a collection too', async () => {
    const { show, text, office, data, environment } = openOffice();
    await showBoth(show, 'latestBody');
    data.tasks.push(task('g'));
    office.hold = true;
    await showBoth(show, 'latestBody', 'latestTitle');
    await settle(office.inFlight()[0].answer);
    await settle(office.inFlight()[0].fail);
    await settle(() => runtime.garbageCollectEnvironment(environment));
    expect([text(), office.inFlight()]).toEqual(['[about f][g]', []]);
  });

  test("never gets another item's fields in a list with no ids", async () => {
    const { show, text, office, data, answerAll } = openOffice();
    await showBoth(show, 'roles');
    data.crew.shift();
    office.hold = true;
    await showBoth(show, 'roles', 'cities');
    await settle(office.inFlight()[0].answer);
    expect(text()).toBe("[Al,Al's role,Bo,Bo's role][Bo,Bo's city]");
    await answerAll();
    expect(text()).toBe("[Bo,Bo's role][Bo,Bo's city]");
  });

  test('sends nothing if the other query finds the same items with no ids', async () => {
    const { show, text, requests, data } = openOffice();
    data.crew = [member('Al')];
    await showBoth(show, 'roles');
    await showBoth(show, 'roles', 'cities');
    expect([text(), requests.length]).toEqual(["[Al,Al's role][Al,Al's city]", 2]);
  });

  test("is not touched by another request's error", async () => {
    const { show, text, data } = openOffice();
    data.org.threads = () => {
      throw new Error('no threads');
    };
    await showBoth(show, 'orgName');
    await showBoth(show, 'orgName', 'orgThreads');
    expect(text()).toBe('[Acme]Failed: no threads');
  });
});

describe('a mutation', () => {
  test('that two hooks send gives each its own result', async () => {
    const { show, text } = openOffice();
    const hooks = [{}, {}];
    await show(
      hooks.map((controls, i) => (
        <Sender key={i} name="ticket" controls={controls} children={(number) => `#${number}`} />
      )),
    );
    for (const controls of hooks) await settle(() => controls.send({}));
    expect(text()).toBe('#1#2');
  });

  test.each([
    ['answer', 'bcdef'],
    ['fail', 'abcdef'],
  ])('keeps its layer when that unmounts its sender, until its %s', async (end, expected) => {
    const { show, text, office } = openOffice();
    const rows = {};
    const Open = ({ value }) =>
      value.tasks
        .filter(({ done }) => !done)
        .map(({ id }) => (
          <p key={id}>
            {id}
            <Sender name="setDone" controls={(rows[id] ??= {})} />
          </p>
        ));
    await show(<Query name="tasks" View={Open} />);
    office.hold = true;
    await settle(() => rows.a.send(...markDone('a', true)));
    expect(text()).toBe('bcdef');
    await settle(office.inFlight()[0][end]);
    expect(text()).toBe(expected);
  });
});

test('an Activity that hides and shows sends nothing again, and brings all back', async () => {
  const { show, text, requests, environment } = openOffice();
  const [sender, list] = [{}, {}];
  const tab = (mode) => (
    <Activity mode={mode}>
      <div>
        <Query name="ticket" />;<Sender name="ticket" controls={sender} children={String} />;
        <Query name="queue" View={paginated.queue} controls={list} />
      </div>
    </Activity>
  );
  await show(tab('visible'));
  await settle(() => sender.send({}));
  await settle(() => list.fetchMore(2));
  const sent = requests.length;
  await show(tab('hidden'));
  expect(text()).toBe('');
  // Enough to push out all that was only released.
  for (let id = 0; id < 12; id++) {
    runtime.loadEntrypoint(environment, app.one, { id }, { shouldFetch: 'No' })[1]();
  }
  runtime.garbageCollectEnvironment(environment);
  await show(tab('visible'));
  expect([text(), requests.length]).toEqual(['1;2;a b c d', sent]);
});

test("a boundary that hydrates after a write starts with the server's value, then updates", async () => {
  const server = openOffice();
  await runtime.loadEntrypoint(server.environment, app.one, { id: 'a' })[0].networkRequest.promise;
  const Part = () => <Query {...taskA} View={Done} />;
  const page = (Content) => (
    <Suspense>
      <Content />
    </Suspense>
  );
  const container = document.createElement('div');
  container.innerHTML = renderToString(server.wrap(page(Part)));

  const store = runtime.createIsographStore(runtime.serializeStore(server.store));
  const { wrap, environment } = openOffice({ store });
  let loadCode;
  const Lazy = lazy(() => new Promise((resolve) => (loadCode = () => resolve({ default: Part }))));
  const onRecoverableError = vi.fn();
  let root;
  await settle(() => (root = hydrateRoot(container, wrap(page(Lazy)), { onRecoverableError })));
  await settle(() => runtime.loadEntrypoint(environment, app.setDone, { id: 'a', done: true }));
  expect(container.textContent).toBe('false');
  await settle(loadCode);
  expect([container.textContent, onRecoverableError.mock.calls]).toEqual(['true', []]);
  await settle(() => root.unmount());
});

test.each([
  ['a list of errors', [{ message: 'denied' }, { message: 'twice' }], 'denied\ntwice'],
  [
    'a close event',
    Object.assign(new Event('close'), { code: 4403, reason: 'Forbidden' }),
    'The connection closed with code 4403. Forbidden',
  ],
  ['an error event', new Event('error'), 'The connection failed.'],
])('a socket that fails with %s gives onError an Error', async (_, thrown, message) => {
  const stream = { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(thrown) }) };
  const { show, text } = setUp({ network: () => stream });
  const onError = vi.fn();
  await show(<Query name="changed" options={{ onError }} />);
  expect(onError.mock.calls).toEqual([[expect.any(Error)]]);
  expect(text()).toBe(`Failed: ${message}`);
});
