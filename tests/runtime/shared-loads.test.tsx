import { ifOlderThan, useClientSideDefer, useEntrypoint } from 'isograph-migrate/runtime';
import { Activity, StrictMode } from 'react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { settle } from './harness.js';
import { app, openOffice } from './office.js';
import { Query } from './officeViews.js';

afterEach(() => void vi.useRealTimers());

function Task({ options = undefined }) {
  const { status, data } = useEntrypoint(app.one, { id: 'a' }, options);
  return `[${data?.title ?? status}]`;
}

function Deferred({ value, controls }) {
  useClientSideDefer(value.more, { skip: 2, limit: 2 }, controls);
  return null;
}

describe('components that share a load', () => {
  test.each([
    ['onComplete', 'answer'],
    ['onError', 'fail'],
  ])('each have their latest %s called once, while they are mounted', async (name, end) => {
    const { show, office, requests } = openOffice();
    office.hold = true;
    const heard = [];
    const tasks = (keys, render) => (
      <StrictMode>
        {[...keys].map((key) => (
          <Task key={key} options={{ [name]: () => heard.push(key + render) }} />
        ))}
      </StrictMode>
    );
    await show(tasks('xyz', 1));
    await show(tasks('yz', 2));
    await settle(() => office.inFlight()[0][end]());
    expect([heard, requests.length]).toEqual([['y2', 'z2'], 1]);
  });

  test('are heard if the first has no callback, or one that throws', async () => {
    const { show, office, answerAll, log } = openOffice();
    office.hold = true;
    const onComplete = vi.fn();
    const broken = () => {
      throw new Error('broken');
    };
    await show(
      <>
        <Task />
        <Task options={{ onComplete: broken }} />
        <Task options={{ onComplete }} />
      </>,
    );
    await answerAll();
    expect(onComplete).toHaveBeenCalledTimes(1);
    expect(log.filter(({ kind }) => kind === 'CallbackError').length).toBe(1);
  });

  test('are each heard for a deferred field', async () => {
    const { show, office, answerAll, requests } = openOffice();
    office.hold = true;
    const heard = [];
    const View = ({ value }) =>
      [1, 2].map((n) => (
        <Deferred key={n} value={value} controls={{ onComplete: () => heard.push(n) }} />
      ));
    await show(<Query name="slice" View={View} />);
    await answerAll();
    expect([heard, requests.length]).toEqual([[1, 2], 2]);
  });
});

describe('a component that mounts later', () => {
  test.each([
    ['by default', undefined, 5000, '[a][a]'],
    ["with 'Yes'", 'Yes', 5000, '[new][new]'],
    ["with 'Yes', just after the answer", 'Yes', 0, '[a][a]'],
    ['with an age that has passed', ifOlderThan(2000), 5000, '[new][new]'],
    ['with an age that has not', ifOlderThan(9000), 5000, '[a][a]'],
  ])('goes by its own shouldFetch: %s', async (_name, shouldFetch, wait, expected) => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { show, text, data, answerAll } = openOffice();
    await show([<Task key="first" />]);
    data.tasks[0].title = 'new';
    vi.setSystemTime(Date.now() + wait);
    await show([<Task key="first" />, <Task key="second" options={{ shouldFetch }} />]);
    await answerAll();
    expect(text()).toBe(expected);
  });

  test("is not held to a hidden component's answer", async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { show, requests } = openOffice();
    const tab = (mode) => <Activity key="tab" mode={mode} children={<Task />} />;
    await show([tab('visible')]);
    await show([tab('hidden')]);
    vi.setSystemTime(Date.now() + 5000);
    await show([tab('hidden'), <Task key="second" options={{ shouldFetch: 'Yes' }} />]);
    expect(requests.length).toBe(2);
  });

  test("doesn't take over an old failure", async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { show, text, office, answerAll } = openOffice();
    office.hold = true;
    await show([<Task key="first" />]);
    await settle(office.inFlight()[0].fail);
    vi.setSystemTime(Date.now() + 5000);
    await show([<Task key="first" />, <Task key="second" />]);
    expect(text()).toBe('[error][pending]');
    await answerAll();
    expect(text()).toMatch(/\[a\]$/);
  });
});
