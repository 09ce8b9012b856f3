import { describe, expect, test, vi } from 'vitest';
import { createProject } from '../support/project.js';
import { blog, blogOf, moduleOf, schema } from './support/blog.js';
import { blogData, serve } from './support/server.js';

async function run(literals: string[], variables?: object, data: object = blogData()) {
  const project = blogOf(...literals, 'entrypoint Query.Page');
  const { Page } = await project.load('src/app.ts');
  const server = serve(project, data);
  return { ...server, Page, value: await server.query(Page, variables) };
}

describe('merging', () => {
  test('client fields that select each other become one query, and each sees its own data', async () => {
    const { value, requests } = await run(
      [
        'field Query.Page($id: ID!) { post(id: $id) { heading: title, Credit } }',
        'field Post.Credit { title editor { Name } }',
        'field User.Name { name }',
      ],
      { id: 'p1' },
    );
    expect(requests.map(({ text }) => text)).toEqual([
      'query Page($id: ID!) { post____id___v_id: post(id: $id) { title editor { name id } id } }',
    ]);
    expect(value).toEqual({
      post: { heading: 'One', Credit: { title: 'One', editor: { Name: { name: 'Bob' } } } },
    });
  });

  test('a variable takes what is passed, else its default, else stays unset', async () => {
    const { value } = await run(
      [
        `field Query.Page($big: Int, $unset: Int) { viewer {
          passed: Picture(size: $big), literal: Picture(size: 5), unset: Picture(size: $unset)
          byDefault: Picture, Plain
        } }`,
        'field User.Picture($size: Int = 32) { avatar(size: $size) }',
        'field User.Plain($size: Int) { avatar(size: $size) }',
      ],
      { big: 99 },
    );
    expect(value.viewer).toMatchObject({
      passed: { avatar: 'Ada@99' },
      literal: { avatar: 'Ada@5' },
      byDefault: { avatar: 'Ada@32' },
      unset: { avatar: 'Ada@32' },
      Plain: { avatar: 'Ada@undefined' },
    });
  });

  test('lists, objects, enums and floats reach the server, and have their own storage key', async () => {
    const search = vi.fn(({ score }) => [{ __typename: 'Tag', name: score * 10 }]);
    const { value, Page } = await run(
      [
        `field Query.Page {
          a: search(filters: [{tag: "a"}], order: NEWEST, score: 0.5) { asTag { name } }
          b: search(filters: [{tag: "a"}], order: NEWEST, score: -1e1) { asTag { name } }
        }`,
      ],
      {},
      { search },
    );
    expect(search.mock.calls[0][0]).toEqual({
      filters: [{ tag: 'a' }],
      order: 'NEWEST',
      score: 0.5,
    });
    expect(value).toEqual({ a: [{ asTag: { name: 5 } }], b: [{ asTag: { name: -100 } }] });
    expect(Page().operation.normalization[0].key).toBe(
      'search____filters___[{"tag":"a"}]____order___NEWEST____score___0.5',
    );
  });

  test('a field that `extend` adds to an interface of an interface is selectable', async () => {
    const project = blog({
      'schema.graphql':
        schema +
        ['interface Actor', 'type User', 'type Bot'].map((type) => `extend ${type} { age: Int }`),
      'src/app.ts': moduleOf(
        'field Query.Page { node(id: 1) { asActor { age } } }',
        'entrypoint Query.Page',
      ),
    });
    const { Page } = await project.load('src/app.ts');
    const server = serve(project, { node: { __typename: 'Bot', id: '1', age: 3 } });
    expect(await server.query(Page)).toEqual({ node: { asActor: { age: 3 } } });
  });

  test('the same arguments in another order are fetched once', async () => {
    const { requests } = await run([
      'field Query.Page { viewer { a: posts(limit: 1, skip: 0) { id } b: posts(skip: 0, limit: 1) { title } } }',
    ]);
    expect(requests[0].text.match(/posts\(/g)).toHaveLength(1);
  });

  test("wire aliases are Isograph's, and differ where Isograph's would collide", async () => {
    const { value, requests } = await run([
      `field Query.Page {
        a: find(q: "a b") { title }  b: find(q: "a_b") { title }
        search(filters: {tag: "x", limit: 2}, extra: null) { __typename }
        other: search(order: NEWEST, extra: [1, 2]) {}
      }`,
    ]);
    expect([value.a.title, value.b.title]).toEqual(['a b', 'a_b']);
    expect(requests[0].text.match(/\w+____\w+/g)).toEqual([
      'find____q___s_a_b',
      'find____q___s_a_b_2',
      'search____filters___o_tag__s_x_limit__l_2_c____extra___l_null',
      'search____order___e_NEWEST____extra___a_l_1_l_2_c',
    ]);
  });

  test('a constant and a variable with the same value share a storage key', async () => {
    const texts = ['plain', 'null', '"q"', 'a___b', '[1]', 'é😀\n'];
    const project = blogOf(
      `field Query.Fixed { ${texts.map((q, i) => `f${i}: find(q: ${JSON.stringify(q)}) { title }`)} }`,
      'field Query.Open($q: String) { find(q: $q) { title } }',
      'entrypoint Query.Fixed',
      'entrypoint Query.Open',
    );
    const { Fixed, Open } = await project.load('src/app.ts');
    const server = serve(project, blogData());
    await server.query(Fixed);
    for (const q of texts) expect(await server.query(Open, { q })).toEqual({ find: { title: q } });
    expect(server.requests).toHaveLength(1);
  });

  test('empty selection sets give a valid query', async () => {
    const { value } = await run(['field Query.Page { settings {} search { asPost {} } }']);
    expect(value).toEqual({
      settings: {},
      search: [{ asPost: {} }, { asPost: null }, { asPost: null }],
    });
  });
});

describe('unions and interfaces', () => {
  test('members whose fields share a name but not a type can be selected side by side', async () => {
    const { value } = await run([
      `field Query.Page {
        search { __typename asUser { name } asTag { name } }
        feed { author { name asUser { name } asBot { model } } }
      }`,
    ]);
    expect(value.search).toEqual([
      { __typename: 'Post', asUser: null, asTag: null },
      { __typename: 'User', asUser: { name: 'Bob' }, asTag: null },
      { __typename: 'Tag', asUser: null, asTag: { name: 7 } },
    ]);
    expect(value.feed.map(({ author }) => author)).toEqual([
      { name: 'Ada', asUser: { name: 'Ada' }, asBot: null },
      { name: null, asUser: null, asBot: { model: 'T-1' } },
    ]);
  });

  test('a member of a union is stored under its id though nothing selects it', async () => {
    const { value } = await run(['field Query.Page { search { __link, old: link } }']);
    expect(value.search[1].__link).toEqual({ __typename: 'User', __link: 'u2' });
    expect(value.search[1].old).toEqual(value.search[1].__link);
  });

  test('members whose ids differ in type are both keyed by them', async () => {
    const project = createProject(
      {
        'schema.graphql': `type Query { all: [Thing!]! } union Thing = A | B | C
          type A { id: ID! } type B { id: Int } type C { slug: String! id: ID }`,
        'src/app.ts': moduleOf('field Query.Page { all { __link } }', 'entrypoint Query.Page'),
      },
      { on_invalid_id_type: 'ignore', keys: { C: 'slug' } },
    );
    const { Page } = await project.load('src/app.ts');
    const all = ['A', 'B', 'C'].map((__typename, id) => ({ __typename, id, slug: 'c' }));
    const value = await serve(project, { all }).query(Page);
    expect(value.all.map(({ __link }) => __link.__link)).toEqual(['0', '1', 'c']);
  });

  test('a client field of an interface is selectable on its implementations, nearest first', async () => {
    const { value } = await run([
      'field Query.Page { viewer { Badge Label } search { asActor { name } } }',
      'field Actor.Badge { name asBot { model } asUser { friend { id } } }',
      'field Node.Label { id }',
      'field Actor.Label { name }',
    ]);
    expect(value.viewer).toEqual({
      Badge: { name: 'Ada', asBot: null, asUser: { friend: { id: 'u1' } } },
      Label: { name: 'Ada' },
    });
    expect(value.search.map(({ asActor }) => asActor)).toEqual([null, { name: 'Bob' }, null]);
  });
});

describe('loadable selections', () => {
  test('an entrypoint whose selections are all loadable is valid, with no unused variable', async () => {
    const { value, Page, load } = await run(
      [
        'field Query.Page($id: ID!) { Later(id: $id) @loadable }',
        'field Query.Later($id: ID!) { post(id: $id) { title } }',
      ],
      { id: 'p2' },
    );
    expect(Page().operation.text).toBe('query Page { __typename }');
    expect(await load(value.Later)).toEqual({ post: { title: 'Two' } });
  });

  test('fields may select each other through @loadable, and take arguments later', async () => {
    const { value, load, requests } = await run([
      'field Query.Page { viewer { Posts @loadable(lazyLoadArtifact: true) } }',
      'field User.Posts($id: Int!) { posts(limit: $id) { title editor { Posts @loadable } } }',
    ]);
    const { posts } = await load(value.viewer.Posts, { id: 1 });
    expect(posts.map(({ title }) => title)).toEqual(['One']);
    expect(requests[1].variables).toEqual({ id: 1, id_2: 'u1' });
    expect((await load(posts[0].editor.Posts, { id: 2 })).posts).toHaveLength(2);
  });

  test('lazyLoadData: false puts the data in the parent query and splits off the code', async () => {
    const project = blog({
      'src/app.ts': moduleOf(
        'field Query.Page { viewer { Rare @loadable(lazyLoadArtifact: true, lazyLoadData: false) } }',
        'entrypoint Query.Page',
      ),
      'src/rare.ts': `${moduleOf('field User.Rare { name }')} process.emit('rare-loaded');`,
    });
    const loaded = vi.fn();
    process.once('rare-loaded', loaded);
    const { Page } = await project.load('src/app.ts');
    const server = serve(project, blogData());
    const { viewer } = await server.query(Page);
    expect(loaded).not.toHaveBeenCalled();
    expect(await server.load(viewer.Rare)).toEqual({ name: 'Ada' });
    expect(loaded).toHaveBeenCalled();
    expect(server.requests).toHaveLength(1);
  });

  test('a server field is loadable, with its arguments apart from the variables inside it', async () => {
    const { value, load, requests } = await run(
      [
        `field Query.Page($limit: Int) {
          feed @loadable { title }
          viewer { name @loadable, posts(skip: 0) @loadable { editor { avatar(size: $limit) } } }
        }`,
      ],
      { limit: 40 },
    );
    expect(requests[0].text).toBe('query Page { viewer { id } }');
    expect(await load(value.viewer.name)).toBe('Ada');
    expect(await load(value.feed)).toHaveLength(2);
    expect(await load(value.viewer.posts, { limit: 1 })).toEqual([
      { editor: { avatar: 'Bob@40' } },
    ]);
  });

  test('a pointer loads its selection for each link that it returns', async () => {
    const project = blog({
      'src/app.ts': `${moduleOf(
        'field Query.Page($size: Int) { authors(first: 2) { avatar(size: $size) asBot { model } } }',
        'entrypoint Query.Page',
      )}
      export const authors = iso(\`pointer Query.authors($first: Int!) to [Actor!]! {
        feed(first: $first) { author { __link } }
      }\`)(({ data }) => data.feed.map((post) => post.author.__link));`,
    });
    const { Page } = await project.load('src/app.ts');
    const server = serve(project, blogData());
    const { authors } = await server.query(Page, { size: 8 });
    expect(await server.load(authors[0])).toEqual({ avatar: 'Ada@8', asBot: null });
    expect(await server.load(authors[1])).toEqual({ avatar: 'bot', asBot: { model: 'T-1' } });
  });
});

describe('refetching', () => {
  const extension = `extend type Mutation
    @exposeField(field: "rename.post", fieldMap: [{ from: "id", to: "input.id" }])
    @exposeField(field: "like", path: "item.asPost", as: "applaud")
    extend type Query @exposeField(field: "post", as: "reload")
    extend type Post @canonicalId(fieldName: "id")`;

  async function page(selections: string) {
    const project = blog({
      'schema.graphql': schema + extension,
      'src/app.ts': moduleOf(
        'field Query.Page($id: ID!, $size: Int) { post(id: $id) { Actions title editor { avatar(size: $size) } } }',
        `field Post.Actions { ${selections} }`,
        'entrypoint Query.Page',
      ),
    });
    const { Page } = await project.load('src/app.ts');
    const data = blogData();
    const server = serve(project, data);
    const current = async () => (await server.query(Page, { id: 'p1', size: 4 })).post;
    return { ...server, data, current, actions: (await current()).Actions };
  }

  test('__refetch selects again all that the page needs on the record', async () => {
    const { actions, send, current, data, requests } = await page('__refetch');
    data.post({ id: 'p1' }).editor = data.viewer;
    await send(actions.__refetch);
    expect(requests[1].variables).toEqual({ size: 4, id_2: 'p1' });
    expect((await current()).editor).toEqual({ avatar: 'Ada@4' });
  });

  test('an exposed field fills arguments from the record, and refetches what the page needs', async () => {
    const { actions, send, current, requests } = await page('rename');
    await send(actions.rename, { input: { title: 'New' } });
    expect(requests[1].text).toMatch(/^mutation .*editor/);
    expect((await current()).title).toBe('New');
  });

  test('a field of the query type can be exposed', async () => {
    const { actions, send, current, data, requests } = await page('reload');
    data.post({ id: 'p1' }).title = 'Changed';
    await send(actions.reload);
    expect(requests[1].text).toMatch(/^query .*post\(id: \$id_2\)/);
    expect((await current()).title).toBe('Changed');
  });

  test('the early form of @exposeField works, through a narrowing, with literal arguments', async () => {
    const { actions, send, current } = await page('applaud(times: 3)');
    await send(actions.applaud);
    expect((await current()).title).toBe('+3');
  });
});

describe('entrypoints', () => {
  test('root types may have any name', async () => {
    const project = createProject({
      'schema.graphql': 'schema { query: Root } type Root { motto: String } type Query { x: Int }',
      'src/app.ts': moduleOf('field Root.HomePage { motto }', 'entrypoint Root.HomePage'),
    });
    const { HomePage } = await project.load('src/app.ts');
    expect(await serve(project, { motto: 'Hi' }).query(HomePage)).toEqual({ motto: 'Hi' });
  });

  test('an entrypoint on a record takes its id', async () => {
    const project = blogOf('field Post.Heading { title }', 'entrypoint Post.Heading');
    const { Heading } = await project.load('src/app.ts');
    expect(await serve(project, blogData()).query(Heading, { id: 'p2' })).toEqual({ title: 'Two' });
  });

  test('mutations and subscriptions are operations of their kind', async () => {
    const { Like, Likes } = await blogOf(
      'field Mutation.Like { like(id: 1) { __typename } }',
      'field Subscription.Likes { __typename liked(id: 1) { title } }',
      'entrypoint Mutation.Like',
      'entrypoint Subscription.Likes',
    ).load('src/app.ts');
    expect(Like().operation.kind).toBe('Mutation');
    expect(Likes().operation.text).toBe(
      'subscription Likes { liked____id___l_1: liked(id: 1) { title id } }',
    );
  });

  test.each([
    ['', false, false],
    ['@lazyLoad', true, true],
    ['@lazyLoad(normalization: true)', true, true],
    ['@lazyLoad(reader: true)', true, false],
    ['@lazyLoad(reader: false, normalization: true)', false, true],
  ])('"%s" splits off the reader: %s, the normalization: %s', async (directive, reader, ast) => {
    const project = blogOf(
      'field Query.Page { viewer { name } }',
      `entrypoint Query.Page ${directive}`,
    );
    const { Page } = await project.load('src/app.ts');
    expect(['load' in Page().reader, 'load' in Page().operation.normalization]).toEqual([
      reader,
      ast,
    ]);
    expect(await serve(project, blogData()).query(Page)).toEqual({ viewer: { name: 'Ada' } });
  });
});
