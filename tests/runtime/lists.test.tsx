import {
  addItem,
  deleteRecord,
  editStore,
  garbageCollectEnvironment,
  loadEntrypoint,
  moveItem,
  refetchQueries,
  removeItem,
  resetStore,
  useLazyReference,
} from 'isograph-migrate/runtime';
import { describe, expect, test } from 'vitest';
import { createBoard, sdl } from './board.js';
import { compileApp, Page, settle, setUp } from './harness.js';

const app = await compileApp(
  `
  /** The latest props of each component, for the test to act on. */
  export const seen = {};
  const titles = (cards) => cards.map(({ title }) => title).join('');
  const nodes = (edges) => edges.map(({ node }) => node);
  const more = (pages) => pages.fetchMore && <button onClick={() => pages.fetchMore(2)}>+</button>;

  export const lanePage = iso(\`field Query.lanePage($first: Int!, $after: String) {
    lane(name: "main", first: $first, after: $after) { edges { cursor node { title } } pageInfo { hasNextPage endCursor } }
  }\`)(({ data }) => data.lane);
  export const Forward = iso(\`field Query.Forward @component {
    firstPage: lanePage(first: 2), lanePage @loadable, list: lane(name: "main") @list
  }\`)(({ data }) => {
    seen.list = data.list;
    const pages = runtime.useConnectionSpecPagination(data.lanePage, data.firstPage.pageInfo);
    return <>{titles(nodes([...data.firstPage.edges, ...pages.results]))}{more(pages)}</>;
  });
  export const earlier = iso(\`field Query.earlier($last: Int!, $before: String) {
    lane(name: "main", last: $last, before: $before) { edges { cursor node { title } } pageInfo { hasPreviousPage startCursor } }
  }\`)(({ data }) => data.lane);
  export const Backward = iso(\`field Query.Backward @component {
    lastPage: earlier(last: 2), earlier @loadable, list: lane(name: "main") @list
  }\`)(({ data }) => {
    seen.list = data.list;
    const pages = runtime.useBackwardPagination(data.earlier, data.lastPage.pageInfo);
    return <>{more(pages)}{titles(nodes([...pages.results, ...data.lastPage.edges]))}</>;
  });
  export const slice = iso(\`field Query.slice($skip: Int!, $limit: Int!) {
    cards(skip: $skip, limit: $limit) { title }
  }\`)(({ data }) => data.cards);
  export const Offset = iso(\`field Query.Offset @component {
    firstPage: slice(skip: 0, limit: 2), slice @loadable, list: cards @list
  }\`)(({ data }) => {
    seen.list = data.list;
    const pages = runtime.useSkipLimitPagination(data.slice, { skip: data.firstPage.length });
    return <>{titles([...data.firstPage, ...pages.results])}{more(pages)}</>;
  });
  export const Plain = iso(\`field Query.Plain @component { all { title } list: all @list }\`)(({ data }) => {
    seen.list = data.list;
    return titles(data.all);
  });
  export const Notes = iso(\`field Query.Notes @component { all { note } list: all @list }\`)(({ data }) => {
    seen.list = data.list;
    return data.all.map(({ note }) => note).join();
  });
  export const Sidebar = iso(\`field Query.Sidebar @component {
    main: lane(name: "main", first: 3) { nodes { title } }
    other: lane(name: "other", first: 2) { edges { node { title } } }
  }\`)(({ data }) => '|' + titles(data.main.nodes) + '|' + titles(nodes(data.other.edges)));
  export const Weights = iso(\`field Query.Weights @component {
    lane(name: "main") { edges { weight node { title } } } list: lane(name: "main") @list
  }\`)(({ data }) => {
    seen.list = data.list;
    return data.lane.edges.map(({ weight, node }) => node.title + ':' + weight).join();
  });
  export const bare = iso(\`field Query.bare { lane(name: "main") { edges { node { title } } } }\`)(({ data }) => data);
  export const Links = iso(\`field Query.Links @component { card(id: "a") { title } newest { title } }\`)(
    ({ data }) => '|' + (data.card?.title ?? 'gone') + '|' + data.newest.title,
  );
  export const Basket = iso(\`field Query.Basket @component { basket { title } list: basket @list }\`)(({ data }) => {
    seen.basket = data.list;
    return '|' + titles(data.basket);
  });
  export const Add = iso(\`field Mutation.Add($id: ID!, $at: Int) {
    add(id: $id, at: $at) { __link weight node { __link title } }
  }\`)(({ data }) => data.add);
  export const LazyAdd = iso(\`field Mutation.LazyAdd { add(id: "N") { node { __link title } } }\`)(({ data }) => data.add);
  export const Move = iso(\`field Mutation.Move($id: ID!, $to: Int!) { move(id: $id, to: $to) { __link title } }\`)(({ data }) => data.move);
  export const Drop = iso(\`field Mutation.Drop($id: ID!) { drop(id: $id) { card { __link id } } }\`)(({ data }) => data.drop.card);
  export const Droppers = iso(\`field Query.Droppers @component { all { __link title drop } }\`)(({ data }) => {
    seen.cards = data.all;
    return titles(data.all);
  });
  export const Added = iso(\`field Subscription.Added { added { __link title } }\`)(({ data }) => data.added);
  export const entrypoints = {
    ${[
      ...'Forward Backward Offset Plain Notes Sidebar Weights bare Links Basket Droppers'
        .split(' ')
        .map((name) => `Query.${name}`),
      ...['Mutation.Add', 'Mutation.Move', 'Mutation.Drop', 'Subscription.Added'],
    ].map((field) => `${field.split('.')[1]}: iso(\`entrypoint ${field}\`)`)},
    LazyAdd: iso(\`entrypoint Mutation.LazyAdd @lazyLoad(reader: true)\`),
  };
  `,
  {
    'schema.graphql': `${sdl} extend type Query { basket: [Card!]! @clientOnly }
    extend type Mutation @exposeField(field: "drop.card", fieldMap: [{ from: "id", to: "id" }])`,
  },
);
const { seen, entrypoints } = app;

const card = (id) => ({ __typename: 'Card', __link: id });

async function open(...names) {
  const board = createBoard();
  const view = setUp({ network: board.network });
  const show = (...shown) =>
    view.show(shown.map((name) => <Page key={name} entrypoint={entrypoints[name]} />));
  await show(...names);
  const load = (name, variables, options?) =>
    settle(() => void loadEntrypoint(view.environment, entrypoints[name], variables, options));
  const guess = (isGuessed, response) => (isGuessed ? { optimisticNetworkResponse: response } : {});
  return {
    ...view,
    board,
    render: view.show,
    show,
    load,
    more: () => view.click('+'),
    edit: (edits) => settle(() => editStore(view.environment, edits)),
    refetch: () => settle(() => void refetchQueries(view.environment).catch(() => {})),
    add: (id, at, position, isGuessed = false) =>
      load(
        'Add',
        { id, at },
        {
          edit: (edge) => addItem(seen.list, edge.node.__link, position),
          ...guess(isGuessed, {
            add____id___v_id____at___v_at: { weight: '?', node: { id, title: id } },
          }),
        },
      ),
    move: (id, to, position, isGuessed = false) =>
      load(
        'Move',
        { id, to },
        {
          edit: (moved) => moveItem(seen.list, moved.__link, position),
          ...guess(isGuessed, { move____id___v_id____to___v_to: { id, title: id } }),
        },
      ),
    drop: (id, isGuessed = false) =>
      load(
        'Drop',
        { id },
        {
          edit: (dropped) => deleteRecord(dropped.__link),
          ...guess(isGuessed, { drop____id___v_id: { card: { id } } }),
        },
      ),
    callbackErrors: () =>
      view.log.filter(({ kind }) => kind === 'CallbackError').map(({ error }) => error.message),
  };
}

describe.each(['Forward', 'Offset'])('in the pages of %s', (name) => {
  test('mutations add, move and delete with no query, and the next pages follow on', async () => {
    const view = await open(name);
    await view.more();
    await view.add('N', 0, 'start');
    await view.add('M', 4, { after: card('c') });
    expect(view.text()).toBe('NabcMd+');
    await view.move('a', 3, { before: card('M') });
    await view.drop('b');
    expect(view.text()).toBe('NcaMd+');
    expect(view.board.queryCount()).toBe(2);
    await view.more();
    expect(view.text().replace('+', '')).toBe('NcaMdef');
    await view.refetch();
    expect(view.board.ids()).toMatch(new RegExp(`^${view.text().replace('+', '')}`));
    expect(view.text().length).toBeGreaterThan(5);
  });

  test('an item that is added at the end shows once when its own page comes', async () => {
    const view = await open(name);
    await view.add('N', 6, 'end');
    expect(view.text()).toBe(name === 'Forward' ? 'abN+' : 'ab+');
    for (let i = 0; i < 3; i++) await view.more();
    expect(view.text().replace('+', '')).toBe('abcdefN');
    await view.add('M', 7, 'end');
    expect(view.text().replace('+', '')).toBe('abcdefNM');
  });

  test('a page that was under way during a deletion does not bring the item back', async () => {
    const view = await open(name);
    view.board.hold = true;
    await view.more();
    view.board.hold = false;
    await view.drop('c');
    await settle(view.board.requests[1].deliver);
    expect(view.text()).toBe('abd+');
  });
});

describe('an item that is added beyond the loaded pages', () => {
  test.each([false, true])('stays at the end as pages come (optimistic: %s)', async (isGuessed) => {
    const view = await open('Forward');
    view.board.hold = isGuessed;
    await view.add('N', 6, 'end', isGuessed);
    view.board.hold = false;
    await view.add('M', 7, { after: card('N') });
    await view.more();
    expect(view.text()).toBe('abcdNM+');
    await settle(view.board.requests[1].deliver);
    await view.more();
    expect(view.text()).toBe('abcdefNM+');
    await view.more();
    expect(view.text()).toBe('abcdefNM');
  });

  test('stays at the start as pages come', async () => {
    const view = await open('Backward');
    await view.add('N', 0, 'start');
    await view.add('M', 0, 'start');
    await view.more();
    expect(view.text()).toBe('+MNcdef');
  });

  test('follows a page that was stored before', async () => {
    const view = await open('Forward');
    await view.more();
    await view.show();
    await view.show('Forward');
    await view.add('N', 6, 'end');
    await view.more();
    expect(view.text()).toBe('abcdN+');
  });
});

describe('when the list changes on the server between two pages', () => {
  test.each([
    ['Forward', { id: 'a', to: 2 }, 'abc+', 'abcde+'],
    ['Backward', { id: 'f', to: 3 }, '+def', '+bcdef'],
    ['Offset', { id: 'f', to: 0 }, 'abc+', 'abcde+'],
  ])('%s shows no item twice, and skips none', async (name, move, second, third) => {
    const view = await open(name);
    view.board.move(move);
    await view.more();
    expect(view.text()).toBe(second);
    await view.more();
    expect(view.text()).toBe(third);
  });

  test('an item of a loaded page is not repeated either', async () => {
    const view = await open('Forward');
    await view.more();
    view.board.move({ id: 'c', to: 4 });
    await view.more();
    expect(view.text()).toBe('abcde+');
  });

  test("another query's page of the list hides nothing", async () => {
    const view = await open('Forward', 'Sidebar');
    await view.more();
    expect(view.text()).toBe('abcd+|abc|ab');
  });

  test('paging by offset gets past more new items than a page holds', async () => {
    const view = await open('Offset');
    await view.more();
    for (const id of 'NMO') view.board.add({ id, at: 0 });
    for (let i = 0; i < 3; i++) await view.more();
    expect(view.text()).toBe('abcdef+');
  });
});

test.each(['Forward', 'Offset'])(
  'a stored page of %s serves again, unless the list was fetched since',
  async (name) => {
    const view = await open(name);
    async function reopen() {
      await view.show();
      await view.show(name);
    }
    await view.more();
    await reopen();
    await view.more();
    expect([view.text(), view.board.queryCount()]).toEqual(['abcd+', 2]);
    await reopen();
    view.board.drop({ id: 'c' });
    await view.load(name, {}, { shouldFetch: 'Yes' });
    await view.more();
    expect(view.text().replace('+', '')).toBe('abde');
  },
);

test('a list ends early if a page that a refetch has moved fails to come', async () => {
  const view = await open('Forward');
  const { board } = view;
  await view.more();
  board.add({ id: 'N', at: 0 });
  board.hold = true;
  await view.refetch();
  await settle(() => board.requests.slice(2).forEach(({ deliver }) => deliver()));
  await settle(() => board.requests.at(-1).fail(new Error('No.')));
  expect(view.text()).toBe('Na+');
  board.hold = false;
  await view.more();
  expect(view.text()).toBe('Nabc+');
});

test('each component that shares a subscription has its edit made while it is mounted', async () => {
  const view = await open('Forward');
  const lane = seen.list;
  await view.show('Plain');
  const lists = { lane, all: seen.list };
  function Feeder({ list }) {
    useLazyReference(
      entrypoints.Added,
      {},
      { edit: ({ __link }) => addItem(list, __link, 'start') },
    );
    return null;
  }
  const feed = (...names) =>
    view.render([
      ...['Forward', 'Plain'].map((name) => <Page key={name} entrypoint={entrypoints[name]} />),
      ...names.map((name) => <Feeder key={name} list={lists[name]} />),
    ]);
  await feed('lane', 'all');
  await settle(() => view.board.publish({ id: 'N', title: 'N' }));
  await feed('all');
  await settle(() => view.board.publish({ id: 'M', title: 'M' }));
  expect(view.text()).toBe('Nab+MNabcdef');
});

describe('by offset', () => {
  test.each([
    ['deletion', true, 'bcd+'],
    ['deletion', false, 'abcd+'],
    ['addition', true, 'Nabcd+'],
    ['addition', false, 'abcd+'],
  ])('a page waits for an optimistic %s (accepted: %s)', async (change, isAccepted, shown) => {
    const view = await open('Offset');
    const { board } = view;
    // The mutation is slow to reach the server, and the page overtakes it.
    const undo = () =>
      change === 'deletion' ? board.add({ id: 'a', at: 0 }) : board.drop({ id: 'N' });
    const redo = () =>
      change === 'deletion' ? board.drop({ id: 'a' }) : board.add({ id: 'N', at: 0 });
    board.hold = true;
    await (change === 'deletion' ? view.drop('a', true) : view.add('N', 0, 'start', true));
    undo();
    board.hold = false;
    await view.more();
    expect(view.text()).toBe(change === 'deletion' ? 'b' : 'Nab');
    if (isAccepted) redo();
    const mutation = board.requests[1];
    await settle(() => (isAccepted ? mutation.deliver() : mutation.fail(new Error('No.'))));
    expect(view.text()).toBe(shown);
  });

  test('the next page may start where a shown one did', async () => {
    const view = await open('Offset');
    await view.more();
    await view.drop('a');
    await view.drop('c');
    await view.more();
    expect(view.text()).toBe('bdef+');
  });

  test('a page that was stored before an edit is not shown at its old offset', async () => {
    const view = await open('Offset');
    await view.more();
    await view.more();
    await view.show();
    await view.show('Offset');
    await view.add('N', 0, 'start');
    await view.add('M', 0, 'start');
    await view.more();
    expect(view.text()).toBe('MNabcd+');
  });
});

describe('backward pagination', () => {
  test('puts each page in front, until the start', async () => {
    const view = await open('Backward');
    expect(view.text()).toBe('+ef');
    await view.more();
    expect(view.text()).toBe('+cdef');
    await view.more();
    expect(view.text()).toBe('abcdef');
    expect(view.board.requests.map(({ variables }) => variables.before)).toEqual([
      undefined,
      '4',
      '2',
    ]);
  });

  test.each([
    ['gains an item', (board) => board.add({ id: 'N', at: 6 }), '+defN'],
    ['loses an item', (board) => board.drop({ id: 'f' }), '+bcde'],
  ])('has no gap and no double after a refetch, when the end %s', async (_, change, shown) => {
    const view = await open('Backward');
    await view.more();
    change(view.board);
    await view.refetch();
    expect(view.text()).toBe(shown);
  });

  test('takes edits at both ends', async () => {
    const view = await open('Backward');
    await view.more();
    await view.add('N', 6, 'end');
    await view.add('M', 0, 'start');
    await view.drop('c');
    expect(view.text()).toBe('+MdefN');
    await view.more();
    await view.more();
    expect(view.text()).toBe('MabdefN');
  });
});

test('an edit reaches each size of page of its list, and no list with other arguments', async () => {
  const view = await open('Forward', 'Sidebar');
  await view.add('N', 0, 'start');
  await view.edit(removeItem(seen.list, card('a')));
  expect(view.text()).toBe('Nb+|Nbc|ab');
  await view.drop('b');
  expect(view.text()).toBe('N+|Nc|a');
});

describe('optimistic edits', () => {
  test('show at once, and each is taken back by itself', async () => {
    const view = await open('Plain');
    view.board.hold = true;
    await view.add('N', 0, 'start', true);
    await view.move('f', 1, { after: card('N') }, true);
    await view.drop('c', true);
    expect(view.text()).toBe('Nfabde');
    const [, add, move, drop] = view.board.requests;
    await settle(() => move.fail(new Error('No.')));
    expect(view.text()).toBe('Nabdef');
    await settle(() =>
      drop.deliver({ data: { drop____id___v_id: null }, errors: [{ message: 'No.' }] }),
    );
    expect(view.text()).toBe('Nabcdef');
    await settle(add.deliver);
    expect(view.text()).toBe('Nabcdef');
    expect(view.callbackErrors()).toEqual([]);
  });

  test("give way to the server's record, which may have another id", async () => {
    const view = await open('Forward');
    view.board.hold = true;
    await view.load(
      'Add',
      { id: 'N' },
      {
        optimisticNetworkResponse: {
          add____id___v_id____at___v_at: { node: { id: 'draft', title: '?' } },
        },
        edit: (edge) => addItem(seen.list, edge.node.__link, 'start'),
      },
    );
    expect(view.text()).toBe('?ab+');
    await settle(view.board.requests[1].deliver);
    expect(view.text()).toBe('Nab+');
  });

  test('stay on top of a refetch, which stays when they are taken back', async () => {
    const view = await open('Plain');
    view.board.hold = true;
    await view.add('N', 0, 'start', true);
    view.board.drop({ id: 'N' });
    view.board.drop({ id: 'f' });
    view.board.hold = false;
    await view.refetch();
    expect(view.text()).toBe('Nabcde');
    await settle(() => view.board.requests[1].fail(new Error('No.')));
    expect(view.text()).toBe('abcde');
  });

  test('end when the store is reset', async () => {
    const view = await open('Plain');
    view.board.hold = true;
    await view.add('N', 0, 'start', true);
    view.board.drop({ id: 'N' });
    view.board.hold = false;
    await settle(() => resetStore(view.environment));
    expect(view.text()).toBe('abcdef');
  });
});

test('a refetch from before an edit brings its news and keeps the edit; a later one wins', async () => {
  const view = await open('Plain');
  view.board.drop({ id: 'f' });
  view.board.hold = true;
  await view.refetch();
  view.board.hold = false;
  await view.add('N', 0, 'start');
  await view.drop('b');
  await settle(view.board.requests[1].deliver);
  expect(view.text()).toBe('Nacde');
  view.board.drop({ id: 'N' });
  await view.refetch();
  expect(view.text()).toBe('acde');
});

test('a series of moves is not made again on a response that leaves the list alone', async () => {
  const view = await open('Plain');
  view.board.hold = true;
  await view.load('Links', {});
  await view.edit([
    moveItem(seen.list, card('a'), { after: card('b') }),
    moveItem(seen.list, card('b'), 'end'),
  ]);
  await settle(view.board.requests[1].deliver);
  expect(view.text()).toBe('acdefb');
});

test('each payload of a subscription edits, and an item that is there already stays put', async () => {
  const view = await open('Forward');
  await view.load('Added', {}, { edit: (added) => addItem(seen.list, added.__link, 'start') });
  for (const id of 'NbM') await settle(() => view.board.publish({ id, title: id }));
  await settle(() => garbageCollectEnvironment(view.environment));
  expect(view.text()).toBe('MNab+');
  expect(view.board.queryCount()).toBe(1);
});

test('an edge keeps its own fields when it is added, moved and fetched again', async () => {
  const view = await open('Weights');
  await view.load('Add', { id: 'N' }, { edit: (edge) => addItem(seen.list, edge.__link, 'start') });
  await view.move('b', 0, 'start');
  const shown = 'b:wb,N:wN,a:wa,c:wc,d:wd,e:we,f:wf';
  expect(view.text()).toBe(shown);
  await view.load('bare', {}, { shouldFetch: 'Yes' });
  expect(view.text()).toBe(shown);
  expect(view.board.queryCount()).toBe(2);
});

test('a list whose new item lacks a field keeps what it showed, and is fetched again', async () => {
  const view = await open('Notes');
  const before = view.text();
  view.board.hold = true;
  await view.add('N', 0, 'start');
  await settle(view.board.requests[1].deliver);
  expect(view.text()).toBe(before);
  await settle(view.board.requests[2].deliver);
  expect(view.text()).toBe(`note N,${before}`);
});

test('a deletion nulls a nullable link, and leaves a non-null one and its own result', async () => {
  const view = await open('Plain', 'Links');
  let result;
  await view.load(
    'Drop',
    { id: 'a' },
    {
      edit: (dropped) => deleteRecord(dropped.__link),
      onComplete: (dropped) => (result = dropped.id),
    },
  );
  expect([view.text(), result]).toEqual(['bcdef|gone|a', 'a']);
});

test('an exposed field takes an edit', async () => {
  const view = await open('Droppers');
  const { __link, drop } = seen.cards[1];
  await settle(drop({}, { edit: () => deleteRecord(__link) })[1]);
  expect([view.text(), view.board.ids()]).toEqual(['acdef', 'acdef']);
});

test('a client-only list starts with its first item', async () => {
  const view = await open('Plain', 'Basket');
  await view.edit([addItem(seen.basket, card('c')), addItem(seen.basket, card('a'))]);
  expect(view.text()).toBe('abcdef|ca');
  await view.edit(deleteRecord(card('c')));
  expect(view.text()).toBe('abdef|a');
});

test('an edit waits for the code of a lazy reader', async () => {
  const view = await open('Plain');
  await settle(
    () =>
      new Promise((onComplete) =>
        loadEntrypoint(
          view.environment,
          entrypoints.LazyAdd,
          {},
          {
            edit: (edge) => addItem(seen.list, edge.node.__link, 'start'),
            onComplete,
          },
        ),
      ),
  );
  expect(view.text()).toBe('Nabcdef');
});

test('bad input is named, and changes nothing', async () => {
  const view = await open('Plain');
  const { list } = seen;
  expect(() => addItem([], card('a'))).toThrow('Select the field with @list');
  expect(() => addItem(list, { id: 'a' })).toThrow('Select __link');
  expect(() => removeItem(list, { __typename: 'Dog', __link: '1' })).toThrow('the list holds Card');
  expect(() => moveItem(list, card('a'), 2)).toThrow('expected a position');
  expect(() => editStore(view.environment, () => {})).toThrow('Expected what addItem');
  await settle(() =>
    expect(() =>
      editStore(view.environment, [removeItem(list, card('a')), addItem(list, card('Z'))]),
    ).toThrow('Card:Z'),
  );
  await view.load('Add', { id: 'N' }, { edit: () => addItem(list, card('Z')) });
  expect(view.callbackErrors()).toEqual([expect.stringContaining('Card:Z')]);
  expect(view.text()).toBe('abcdef');
});

test.each(
  ['Plain', 'Forward', 'Backward', 'Offset'].flatMap((name) =>
    [11, 3919, 22_482].map((seed) => [name, seed]),
  ),
)(
  'after random edits under refetches that come late, %s shows what the server has (seed %i)',
  async (name, seed) => {
    const view = await open(name);
    const { board } = view;
    const random = (n) => (seed = (seed * 48_271) % 2_147_483_647) % n;
    const shown = () => view.text().replace('+', '');
    async function loadAll() {
      while (view.find('button') && shown() !== board.ids()) await view.more();
    }
    await loadAll();
    for (let round = 0, added = 0; round < 12; round++) {
      board.hold = true;
      const start = board.requests.length;
      if (random(2)) await view.refetch();
      for (let i = 0; i < 2; i++) {
        const ids = board.ids();
        const id = ids[random(ids.length)];
        const others = ids.replace(id, '');
        const at = random(others.length);
        const action = random(3);
        if (action === 0 && ids.length > 4) await view.drop(id, true);
        else if (action === 1) await view.move(id, at, { before: card(others[at]) }, true);
        else await view.add(String.fromCharCode(65 + added++), at, { before: card(ids[at]) }, true);
      }
      board.hold = false;
      const waiting = board.requests.slice(start);
      while (waiting.length) await settle(waiting.splice(random(waiting.length), 1)[0].deliver);
      // A refetch gives each page its own size again, so fewer items may show.
      expect(board.ids(), `round ${round}`).toContain(shown());
      expect(shown()).not.toBe('');
    }
    expect(view.callbackErrors()).toEqual([]);
  },
);

test.each(['Plain', 'Forward', 'Offset'])(
  "in %s, a mutation's edit goes below the optimistic edit of a later one",
  async (name) => {
    const view = await open(name);
    view.board.hold = true;
    await view.add('N', 0, 'start');
    await view.add('M', 0, 'start', true);
    const [first, second] = view.board.requests.slice(-2);
    await settle(() => first.deliver());
    expect(view.text()).toMatch(/^MNab/);
    await settle(() => second.deliver());
    expect(view.text()).toMatch(/^MNab/);
  },
);

describe('while pages are fetched from their new places', () => {
  const deliver = (requests) => settle(() => requests.forEach((request) => request.deliver()));

  test('an item that comes into the first page stops standing in', async () => {
    const view = await open('Forward');
    await view.more();
    view.board.hold = true;
    const shown = [];
    for (const id of ['a', 'b']) {
      view.board.drop({ id });
      const sent = view.board.requests.length;
      await view.refetch();
      await deliver(view.board.requests.slice(sent));
      shown.push(view.text());
    }
    expect(shown).toEqual(['bcd', 'cd']);
  });

  test('an item that was added at the end shows once', async () => {
    const view = await open('Forward');
    await view.more();
    view.board.hold = true;
    view.board.drop({ id: 'a' });
    await view.refetch();
    const refetches = view.board.requests.slice(2);
    await view.add('N', 5, 'end');
    await deliver(view.board.requests.slice(-1));
    await deliver(refetches);
    expect([...view.text()].sort().join('')).toBe('Nbcd');
  });
});
