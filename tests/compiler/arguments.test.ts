import { describe, expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { moduleOf } from './support/blog.js';
import { serve } from './support/server.js';

const schema = `
type Query {
  node(id: ID!): Node
  tasks(state: String = "open"): String
  owned(by: ID): String
  where(filter: Filter, among: [String]): String
  top(take: Int! = 5): String
  project: Project
}
input Filter { state: String = "open"  limit: Int! = 3 }
interface Node { id: ID! }
type Project implements Node { id: ID!  tasks(state: String = "open"): String }
type Mutation { add(id: ID!): Basket  remove(id: ID!): Basket  tick: Int }
type Basket { size: Int }`;

/** Each field answers with the arguments that it got. */
function backend() {
  const echo = (args) => JSON.stringify(args);
  const project = { __typename: 'Project', id: '1', tasks: echo };
  const calls: string[] = [];
  const call = (name) => () => ({ size: calls.push(name) });
  const root = { tasks: echo, owned: echo, where: echo, top: echo, project, node: project };
  const tick = () => calls.push('tick');
  return { calls, root: { ...root, add: call('add'), remove: call('remove'), tick } };
}

async function start(literals: string[], entrypoint = 'Query.Page', more = '') {
  const source = moduleOf(...literals, `entrypoint ${entrypoint}`) + more;
  const project = createProject({ 'schema.graphql': schema, 'src/app.ts': source });
  const { Page } = await project.load('src/app.ts');
  const { root, calls } = backend();
  const server = serve(project, root);
  return { ...server, Page, calls, page: (variables?: object) => server.query(Page, variables) };
}

describe('unset is not null', () => {
  test.each([
    ['tasks(state: $s)', '{"state":"open"}', '{"state":null}'],
    ['owned(by: $s)', '{}', '{"by":null}'],
    [
      'where(filter: { state: $s })',
      '{"filter":{"state":"open","limit":3}}',
      '{"filter":{"state":null,"limit":3}}',
    ],
  ])('%s is stored apart for each', async (selection, unset, asNull) => {
    const type = selection.startsWith('owned') ? 'ID' : 'String';
    const { page, requests } = await start([
      `field Query.Page($s: ${type}) { got: ${selection}, inner(s: $s) }`,
      `field Query.inner($s: ${type}) { got: ${selection} }`,
    ]);
    for (const [variables, got] of [
      [{}, unset],
      [{ s: null }, asNull],
      [{ s: undefined }, unset],
    ] as const) {
      expect(await page(variables)).toEqual({ got, inner: { got } });
    }
    expect(requests.map(({ variables }) => variables)).toEqual([{}, { s: null }]);
  });

  test('what a selection does not pass is left out, and keeps its key in the response', async () => {
    const { page, requests } = await start([
      'field Query.Page { inner, passed: inner(s: null), through }',
      'field Query.through($s: String) { inner(s: $s) }',
      'field Query.inner($s: String) { tasks(state: $s) where(filter: { state: $s }, among: [$s]) }',
    ]);
    const { inner, passed, through } = await page();
    expect(inner).toEqual({
      tasks: '{"state":"open"}',
      where: '{"filter":{"state":"open","limit":3},"among":[null]}',
    });
    expect(through).toEqual({ inner });
    expect(passed.tasks).toBe('{"state":null}');
    expect(requests[0].text).toContain('{ tasks____state___l_null: tasks where');
  });

  test('a loadable field, a pointer and a refetch tell them apart too', async () => {
    const pointer = `export const own = iso(\`pointer Query.own to Project! { project { __link } }\`)(
      ({ data }) => data.project.__link);`;
    const { page, load, send, requests } = await start(
      [
        `field Query.Page($s: String) {
          later @loadable, own { tasks(state: $s) }, project { __refetch, first: tasks(state: $s) }
        }`,
        'field Query.later($s: String) { tasks(state: $s) }',
      ],
      'Query.Page',
      pointer,
    );
    const [unset, asNull] = [await page(), await page({ s: null })];
    expect(await load(unset.later)).toEqual({ tasks: '{"state":"open"}' });
    expect(await load(unset.later, { s: null })).toEqual({ tasks: '{"state":null}' });
    expect(await load(unset.own)).toEqual({ tasks: '{"state":"open"}' });
    expect(await load(asNull.own)).toEqual({ tasks: '{"state":null}' });
    await send(unset.project.__refetch);
    await send(asNull.project.__refetch);
    expect(requests.slice(-2).map(({ variables }) => variables)).toEqual([
      { id: '1' },
      { id: '1', s: null },
    ]);
  });

  test("a client field's default replaces an unset variable, and not null", async () => {
    const { page, send, requests } = await start([
      'field Query.Page($s: String) { tasks(state: $s), done(s: $s), __refetch }',
      'field Query.done($s: String = "done") { tasks(state: $s) }',
    ]);
    const states = async (variables) => {
      const { tasks, done } = await page(variables);
      return [tasks, done.tasks].map((text) => JSON.parse(text).state);
    };
    expect(await states({})).toEqual(['open', 'done']);
    expect(await states({ s: null })).toEqual([null, null]);
    expect(await states({ s: 'late' })).toEqual(['late', 'late']);
    await send((await page({ s: 'late' })).__refetch);
    expect(requests.at(-1)).toMatchObject({ variables: requests.at(-2)!.variables });
  });
});

test('a nullable variable fills a non-null place that has a default', async () => {
  const { page } = await start([
    'field Query.Page($n: Int) { top(take: $n), where(filter: { limit: $n }), two(n: $n), open }',
    'field Query.two($n: Int! = 2) { top(take: $n) }',
    'field Query.open($n: Int) { top(take: $n) }',
  ]);
  expect(await page()).toEqual({
    top: '{"take":5}',
    where: '{"filter":{"state":"open","limit":3}}',
    two: { top: '{"take":2}' },
    open: { top: '{"take":5}' },
  });
  expect(await page({ n: 9 })).toMatchObject({ top: '{"take":9}', two: { top: '{"take":9}' } });
});

describe('a mutation field runs once for each alias, in order, and each has its own result', () => {
  test('with the same constant, the same variable, equal variables or no arguments', async () => {
    const { page, calls } = await start(
      [
        `field Mutation.Page($x: ID!, $y: ID!) {
          a: add(id: 1) { size }  b: remove(id: 1) { size }  c: add(id: 1) { size }
          d: add(id: $x) { size }  e: add(id: $x) { size }  f: add(id: $y) { size }
          tick  again: tick
        }`,
      ],
      'Mutation.Page',
    );
    const results = Object.values<{ size?: number }>(await page({ x: '1', y: '1' }));
    expect(results.map((result) => result.size ?? result)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    expect(calls.join(' ')).toBe('add remove add add add add tick tick');
  });

  test('through client fields, whose selections merge where no alias differs', async () => {
    const { page, calls } = await start(
      [
        'field Mutation.Page { Add(id: 1), remove(id: 1) { size }, more: Add(id: 1), add(id: 1) { size } }',
      ],
      'Mutation.Page',
      `export const Add = iso(\`field Mutation.Add($id: ID!) { add(id: $id) { size } }\`)(
        ({ data, parameters }) => [data.add.size, parameters]);`,
    );
    expect(await page()).toEqual({
      Add: [1, { id: 1 }],
      remove: { size: 2 },
      more: [3, { id: 1 }],
      add: { size: 1 },
    });
    expect(calls).toEqual(['add', 'remove', 'add']);
  });
});
