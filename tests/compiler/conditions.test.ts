import fc from 'fast-check';
import { loadSchema } from 'isograph-migrate/compiler';
import { expect, test } from 'vitest';
import { blog, blogOf, moduleOf } from './support/blog.js';
import { blogData, graphql, serve } from './support/server.js';

async function start(...literals: string[]) {
  const project = blogOf(...literals, 'entrypoint Query.Page');
  const { Page } = await project.load('src/app.ts');
  const server = serve(project, blogData());
  return { ...server, page: (variables?: object) => server.query(Page, variables) };
}

test('a selection of any kind is absent from data unless its conditions hold', async () => {
  const { page } = await start(
    `field Query.Page($on: Boolean!) { post(id: "p1") {
      title @include(if: $on), id @skip(if: $on), editor @include(if: $on) { name }
      Credit @include(if: $on), __typename @include(if: $on), __link @include(if: $on)
      author { asUser @include(if: $on) { name } }
      tags @loadable @include(if: $on) { name }
    } }`,
    'field Post.Credit { author { avatar(size: 1) } }',
  );
  expect((await page({ on: false })).post).toStrictEqual({ id: 'p1', author: {} });
  expect((await page({ on: true })).post).toStrictEqual({
    title: 'One',
    editor: { name: 'Bob' },
    Credit: { author: { avatar: 'Ada@1' } },
    __typename: 'Post',
    __link: { __typename: 'Post', __link: 'p1' },
    author: { asUser: { name: 'Ada' } },
    tags: expect.any(Function),
  });
});

test('constants, also those that are passed down, are settled by the compiler', async () => {
  const { page, requests } = await start(
    `field Query.Page($unsent: String) {
      find(q: $unsent) @include(if: false) { title }
      viewer @skip(if: false) { Name, short: Name(full: false) }
    }`,
    'field User.Name($full: Boolean = true) { name @include(if: $full), id @skip(if: true) }',
  );
  expect(await page()).toStrictEqual({ viewer: { Name: { name: 'Ada' }, short: {} } });
  expect(requests[0].text).toBe('query Page { viewer { name id } }');
});

test('a field that was left out is fetched when it is wanted, and keeps its value when it is not', async () => {
  const { page, requests } = await start(
    'field Query.Page($on: Boolean!, $q: String) { viewer { name @include(if: $on) } find(q: $q) {} }',
  );
  await page({ on: false });
  expect((await page({ on: true })).viewer).toEqual({ name: 'Ada' });
  await page({ on: false, q: 'other' });
  expect((await page({ on: true })).viewer).toEqual({ name: 'Ada' });
  expect(requests.map(({ variables }) => variables.on)).toEqual([false, true, false]);
});

test('conditions hold inside a loadable field and in a refetch', async () => {
  const { page, load, send, requests } = await start(
    `field Query.Page($limit: Boolean!) { viewer {
      __refetch, name @include(if: $limit), posts(limit: 1) @loadable { id, title @skip(if: $limit) }
    } }`,
  );
  const [on, off] = [await page({ limit: true }), await page({ limit: false })];
  expect(await load(on.viewer.posts)).toStrictEqual([{ id: 'p1' }]);
  expect(await load(off.viewer.posts)).toStrictEqual([{ id: 'p1', title: 'One' }]);
  await send(on.viewer.__refetch);
  expect(requests.at(-1)!.text).toContain('name @include(if: $limit)');
  expect(requests.at(-1)!.variables).toEqual({ limit: true, id: 'u1' });
});

const links = { Post: { editor: 'User', author: 'Actor' }, User: { friend: 'User' }, Actor: {} };
const scalars = { Post: ['id', 'title'], User: ['id', 'name'], Actor: ['name', '__typename'] };
const switches = '($a: Boolean!, $b: Boolean!, $c: Boolean!)';

test('under random conditions, it reads what GraphQL gives and asks the server for no more', async () => {
  const [choices] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed: 5, numRuns: 1 });
  const pick = <T>(items: readonly T[]): T => items[choices.next().value % items.length];
  const value = () => pick(['$a', '$b', '$c', '$a', '$b', '$c', 'true', 'false']);
  const conditions = () =>
    pick(['', ` @include(if: ${value()})`]) + pick(['', '', ` @skip(if: ${value()})`]);
  /** The same selections as a literal has them, and as plain GraphQL does. */
  const set = (type: string, depth: number): [string, string] => {
    const members = [0, 1, 2].map((i) => {
      const names = [...scalars[type], ...(depth < 3 ? Object.keys(links[type]) : [])];
      const name = pick([...names, ...names.slice(2), ...(type === 'Actor' ? ['asUser'] : [])]);
      const target = name === 'asUser' ? 'User' : links[type][name];
      const [own, plain] = target ? set(target, depth + 1) : ['', ''];
      const directives = conditions();
      const head = `k${i}: ${name}${directives}`;
      // `self` is the record again, so that both have one shape.
      return [`${head} ${own}`, `${head.replace('asUser', 'self')} ${plain}`];
    });
    return [0, 1].map((side) => `{ ${members.map((member) => member[side])} }`) as [string, string];
  };
  const pages = Array.from({ length: 25 }, () => set('Post', 0));
  const uses =
    'a: __typename @skip(if: $a), b: __typename @skip(if: $b), c: __typename @skip(if: $c)';
  const project = blog({
    'src/app.ts': moduleOf(
      ...pages.flatMap(([own], i) => [
        `field Query.P${i}${switches} { post(id: "p1") ${own} ${uses} }`,
        `entrypoint Query.P${i}`,
      ]),
    ),
  });
  const app = await project.load('src/app.ts');
  const extension = ['interface Actor', 'type User', 'type Bot'].map(
    (type) => `extend ${type} { self: User }`,
  );
  const plainSchema = graphql.extendSchema(
    loadSchema(project.config),
    graphql.parse(extension.join(' ')),
  );

  const asked = new Set<string>();
  const data = blogData();
  const post = data.post({ id: 'p1' });
  for (const record of [post, post.author, post.editor]) {
    for (const name of ['title', 'name', 'editor', 'author', 'friend']) {
      const value = record[name];
      record[name] = () => (asked.add(`${record.id}.${name}`), value?.call?.() ?? value);
    }
    record.self = record;
  }
  for (const [i, [, plain]] of pages.entries()) {
    for (let bits = 0; bits < 8; bits++) {
      const variableValues = { a: !!(bits & 1), b: !!(bits & 2), c: !!(bits & 4) };
      const source = `query ${switches} { post(id: "p1") ${plain} ${uses} }`;
      asked.clear();
      const expected = await graphql.graphql({
        schema: plainSchema,
        source,
        rootValue: data,
        variableValues,
      });
      const needed = [...asked].sort();
      asked.clear();
      const read = await serve(project, data).query(app[`P${i}`], variableValues);
      expect({ data: read }, source).toStrictEqual(JSON.parse(JSON.stringify(expected)));
      expect([...asked].sort(), source).toEqual(needed);
    }
  }
});

test('a key that may be left out is optional, in data and in a raw response', async () => {
  const project = blog({
    'src/app.ts': `import { iso } from '@iso';
      import type { Query__Page__raw_response_type as Raw } from './__isograph/Query/Page/raw_response_type';
      export const Page = iso(\`field Query.Page($on: Boolean!) {
        viewer @include(if: $on) { name }
        post(id: 1) { id @include(if: true), title @skip(if: $on) @updatable, author @updatable @skip(if: $on) { __link } }
      }\`)(({ data, startUpdate }) => {
        const id: string = data.post!.id;
        const name: string | undefined = data.viewer?.name;
        // @ts-expect-error
        const title: string = data.post!.title;
        startUpdate(({ post }) => {
          post!.title = 'New';
          // @ts-expect-error
          post!.author.__link;
        });
        return [id, name, title];
      });
      iso(\`entrypoint Query.Page\`);
      export const short: Raw = { post____id___l_1: { id: '1' } };
      // @ts-expect-error
      export const nameless: Raw = { viewer: { id: '1' } };`,
  });
  await project.compile();
  expect(project.typeCheck()).toEqual([]);
});
