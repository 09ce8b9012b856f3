/** Random interleavings of all that an app and its server can do, judged by graphql's `execute`. */
import fc from 'fast-check';
import * as runtime from 'isograph-migrate/runtime';
import { createRoot } from 'react-dom/client';
import { expect, test } from 'vitest';
import { settle } from './harness.js';
import { app, markDone, member, openOffice, selections, task } from './office.js';
import { paginated, Query, Sender } from './officeViews.js';

const PLACES = 4;
const NAMES = [...Object.keys(selections), ...Object.keys(paginated), ...Object.keys(paginated)];

const pick = (items, n) => items[n % items.length];

function Unsuspended({ name, controls }) {
  const { status, data, refetch } = runtime.useEntrypoint(app[name], {});
  controls.refetch = refetch;
  return status === 'pending' ? 'Loading' : (JSON.stringify(data) ?? 'Failed');
}

async function createWorld() {
  const context = openOffice();
  const { office, wrap } = context;
  office.hold = true;
  // A root each: under `act`, React can retry two suspended boundaries of one root in turn for ever.
  const createPlace = () => {
    const container = document.createElement('div');
    const root = createRoot(container, { onCaughtError() {} });
    const text = () =>
      container.textContent.includes('Loading') ? 'Loading' : container.textContent;
    return { root, container, text, name: undefined, controls: {} };
  };
  const sender = createPlace();
  await settle(() =>
    sender.root.render(wrap(<Sender name="setDone" controls={sender.controls} />)),
  );
  let serial = 0;
  return {
    ...context,
    sender,
    places: Array.from({ length: PLACES }, createPlace),
    next: () => ++serial,
    /** The server runs mutations in the order in which they were sent. */
    run(request) {
      const mutations = office.inFlight().filter(({ kind }) => kind === 'Mutation');
      for (const each of [...mutations.slice(0, mutations.indexOf(request) + 1), request]) {
        each.hasRun = true;
        each.run();
      }
    },
  };
}

const serverChanges = [
  ({ tasks }, id) => tasks.push(task(`z${String(id).padStart(3, '0')}`)),
  ({ tasks }, id) => tasks.unshift(task(`A${999 - id}`)),
  ({ tasks }, _id, n) => tasks.length > 1 && tasks.splice(n % tasks.length, 1),
  ({ tasks }, id, n) => (pick(tasks, n).title = `title${id}`),
  ({ crew }, id) => crew.push(member(`new${id}`)) && crew.shift(),
  ({ org }, id) => (org.threads = id),
];

/** Each takes the world and two random numbers. */
const actions = {
  mount({ places, wrap, next }, a, b) {
    const name = pick(NAMES, b);
    const place = Object.assign(pick(places, a), { name, controls: {} });
    const Page = paginated[name] || a % 3 ? Query : Unsuspended;
    const props = { name, View: paginated[name], controls: place.controls };
    place.root.render(wrap(<Page key={next()} {...props} />));
  },
  unmount: ({ places }, a) =>
    Object.assign(pick(places, a), { name: undefined, controls: {} }).root.render(null),
  refetch: ({ places }, a) => void pick(places, a).controls.refetch?.(),
  loadPage({ places }, a) {
    const lists = places.filter((place) => place.controls.fetchMore && place.text() !== 'Loading');
    pick(lists, a)?.controls.fetchMore(2);
  },
  mutate: ({ sender }, a, b) => sender.controls.send(...markDone(pick('ab', a), b % 2 === 0)),
  change: ({ data, next }, a, b) => void pick(serverChanges, a)(data, next(), b),
  run: ({ office, run }, a) => office.inFlight().length && run(pick(office.inFlight(), a)),
  answer({ office, run }, a) {
    const request = pick(office.inFlight(), a);
    if (!request) return;
    run(request);
    request.answer();
  },
  answerAll({ office, run }) {
    office.inFlight().forEach(run);
    office.inFlight().forEach(({ answer }) => answer());
  },
  // No client can tell the outcome of a mutation that ran and whose answer was lost.
  fail: ({ office }, a) =>
    pick(
      office.inFlight().filter(({ kind, hasRun }) => kind === 'Query' || !hasRun),
      a,
    )?.fail(),
  collect: ({ environment }) => runtime.garbageCollectEnvironment(environment),
  reset({ office, environment }, a) {
    if (a % 3 || office.inFlight().some(({ kind }) => kind === 'Mutation')) return;
    runtime.resetStore(environment);
  },
};
const WEIGHTS = { mount: 4, change: 4, answer: 3, answerAll: 4, run: 2, refetch: 2, loadPage: 3 };

async function perform(world, action, a, b) {
  await settle(() => void actions[action](world, a, b));
  const waiting = world.places.filter(({ text }) => text() === 'Loading').map(({ name }) => name);
  if (!world.office.inFlight().length) expect(waiting, 'suspended with no request').toEqual([]);
  world.places.forEach(expectWholeMembers);
}

/** Members have no id. However stale a list of them is, none may have another's role or city. */
function expectWholeMembers({ text }) {
  if (!text().startsWith('{"crew"')) return;
  for (const shown of JSON.parse(text()).crew) expect(member(shown.name)).toMatchObject(shown);
}

/** Outdates whatever is in flight, refetches, and answers in a random order until all is quiet. */
async function comeToRest(world, order) {
  const { office, places } = world;
  office.inFlight().forEach(world.run);
  for (const n of order) actions.change(world, n, n >> 3);
  for (let i = 0; i < PLACES; i++) await perform(world, 'refetch', i);
  await settle(() => places.forEach(({ container }) => container.querySelector('button')?.click()));
  for (let i = 0; office.inFlight().length; i++) {
    expect(i, 'the requests never end').toBeLessThan(200);
    await perform(world, 'answer', pick(order, i));
  }
}

function expectServersData({ office, places }) {
  for (const { name, text } of places.filter(({ name }) => name)) {
    if (paginated[name]) {
      const shown = text().split(' ');
      const { tasks } = office.execute('{ tasks { title } }').data;
      const wholePages = tasks.slice(0, shown.length + (shown.length % 2));
      expect(shown, name).toEqual(wholePages.map(({ title }) => title));
    } else {
      expect(text(), name).toBe(JSON.stringify(office.execute(`{ ${selections[name]} }`).data));
    }
  }
}

test("no reader waits in vain, and after a refetch each has the server's data", async () => {
  const names = Object.keys(actions).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name));
  const dice = fc.noBias(fc.nat(59));
  const step = fc.tuple(fc.noBias(fc.constantFrom(...names)), dice, dice);
  const property = fc.asyncProperty(
    fc.noBias(fc.array(step, { maxLength: 60, size: 'max' })),
    fc.array(dice, { minLength: 5, maxLength: 5 }),
    async (steps, order) => {
      const world = await createWorld();
      try {
        for (const each of steps) await perform(world, ...each);
        await comeToRest(world, order);
        expectServersData(world);
      } finally {
        await settle(() => [world.sender, ...world.places].forEach(({ root }) => root.unmount()));
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 12),
    numRuns: Number(process.env.RUNS ?? 100),
    includeErrorInReport: true,
  });
});
