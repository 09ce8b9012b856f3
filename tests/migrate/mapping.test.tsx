import './support/dom.js';
import { createMigrationContext } from 'isograph-migrate/migrate';
import { describe, expect, test } from 'vitest';
import { defineFields } from './support/fields.js';
import { createStore, logged, read } from './support/react.js';

const selections = {
  spelled: 'authorName, bodyHTML, likeCount',
  titled: 'title',
  optional: 'subtitle, reviewer { name }, readers { name }',
  inherited: 'constructor',
  aliased: '__proto__: place { city }, toString: extra',
  identified: 'readers { id, __link }',
  required: 'title, author { name }',
  excerpts: 'short: excerpt(length: 2), long: excerpt(length: 4, suffix: "!")',
  statuses: 'status, pastStatuses',
  values: 'id, createdAt, extra',
  people: 'author { name }, reviewer { name }, readers { name }',
  edited: 'editor { name }',
  typed: 'editor { __typename }',
  refined: 'editor { __typename, asBot { version }, asUser { id } }',
  counted: 'comments { totalCount }',
  thread: 'comments(first: 1) { totalCount, nodes { text }, edges { node { text } } }',
  cyclic: 'author { name, posts { title, author { name } } }',
};
const fields = await defineFields({
  ...Object.fromEntries(
    Object.entries(selections).map(([name, set]) => [
      `field Post.${name} { ${set} }`,
      ({ data }) => data,
    ]),
  ),
  'field Actor.avatar { avatarUrl }': ({ data }) => data.avatarUrl,
  'field User.profile { avatar }': ({ data }) => data,
  [`field Post.page($first: Int, $after: String, $last: Int, $before: String) {
    comments(first: $first, after: $after, last: $last, before: $before) {
      edges { cursor, node { text } }
      pageInfo { hasNextPage, hasPreviousPage, startCursor, endCursor }
    }
  }`]: ({ data }) => data.comments,
});

const map = (name, post, mapping = {}, store?) =>
  read(fields[name], post, createMigrationContext(mapping, store));
const onPost = (entries, rest = {}) => ({ ...rest, types: { ...rest.types, Post: entries } });

describe('names', () => {
  const expected = { authorName: 'Ada', bodyHTML: '<p>', likeCount: 2 };

  test('fields are spelled as in the schema, in snake case, or as a function says', () => {
    expect(map('spelled', expected)).toEqual(expected);
    const snake = { author_name: 'Ada', body_html: '<p>', like_count: 2 };
    expect(map('spelled', snake, { naming: 'snake_case' })).toEqual(expected);
    const prefixed = { Post_authorName: 'Ada', Post_bodyHTML: '<p>', Post_likeCount: 2 };
    expect(map('spelled', prefixed, { naming: (name, type) => `${type}_${name}` })).toEqual(
      expected,
    );
  });

  test('an entry renames a field, follows a path, or names a key that holds a dot', () => {
    const post = { by: 'Ada', content: { html: '<p>' }, 'stats.likes': 2 };
    const entries = {
      authorName: 'by',
      bodyHTML: 'content.html',
      likeCount: { from: ['stats.likes'] },
    };
    expect(map('spelled', post, onPost(entries, { naming: 'snake_case' }))).toEqual(expected);
  });

  test('a path through null is absent', () => {
    const mapping = onPost({ subtitle: 'meta.subtitle' });
    expect(map('optional', { meta: null }, mapping).subtitle).toBeNull();
  });

  test('an entry holds for the type that the selection is written on', () => {
    const types = { Actor: { avatarUrl: 'picture' }, User: { avatarUrl: 'other' } };
    expect(map('profile', { picture: 'a.png', other: 'b.png' }, { types })).toEqual({
      avatar: 'a.png',
    });
  });
});

describe.each(['constructor', '__proto__', 'toString'])('the name %s', (name) => {
  // A computed key makes an own property of `__proto__`, as JSON.parse does.
  test('is a key like any other, present or absent, also along a path', () => {
    const subtitle = (from, post) => map('optional', post, onPost({ subtitle: from })).subtitle;
    expect(subtitle(name, { [name]: 'Ada' })).toBe('Ada');
    expect(subtitle(name, {})).toBeNull();
    expect(subtitle(`${name}.name`, { [name]: { name: 'Ada' } })).toBe('Ada');
    expect(subtitle(`${name}.name`, {})).toBeNull();
  });

  test('is an id like any other, also for a table that lacks it', () => {
    const user = { id: name, name: 'Ada' };
    const { readers } = map('identified', { readers: [user] });
    expect(readers).toEqual([{ id: name, __link: { __typename: 'User', __link: name } }]);

    const mapping = { lookup: { User: (id, { users }) => users[id] } };
    const reviewer = (users) =>
      map('optional', { reviewer: name }, mapping, createStore({ users })).reviewer;
    expect(reviewer({ [name]: user })).toEqual({ name: 'Ada' });
    expect(reviewer({})).toBeNull();
  });

  test('is an enum spelling like any other', () => {
    const entry = { enum: { DRAFT: name } };
    const mapping = onPost({ status: entry, pastStatuses: { enum: {} } });
    expect(map('statuses', { status: name, pastStatuses: [name] }, mapping)).toEqual({
      status: 'DRAFT',
      pastStatuses: [name],
    });
  });
});

describe('inherited names in selections', () => {
  test('a field named constructor is read and mapped like any other', () => {
    expect(map('inherited', {}, onPost({})).constructor).toBeNull();
    expect(map('inherited', { constructor: 'Ada' }).constructor).toBe('Ada');
    expect(map('inherited', { by: 'Ada' }, onPost({ constructor: 'by' })).constructor).toBe('Ada');
  });

  test('aliases become own keys, and no prototype changes', () => {
    const extra = JSON.parse('{ "__proto__": { "polluted": true } }');
    const data = map('aliased', { place: { city: 'Oslo' }, extra });
    expect(Object.entries(data)).toEqual([
      ['__proto__', { city: 'Oslo' }],
      ['toString', extra],
    ]);
    expect([data.city, {}.polluted]).toEqual([undefined, undefined]);
  });
});

describe('values', () => {
  test('a computed field gets the record, its arguments and the state', () => {
    const excerpt = {
      read: (post, { length, suffix }, state) =>
        post.body.slice(0, length) + (suffix ?? state.dots),
    };
    expect(
      map('excerpts', { body: 'abcdef' }, onPost({ excerpt }), createStore({ dots: '…' })),
    ).toEqual({
      short: 'ab…',
      long: 'abcd!',
    });
  });

  test('enum values get their GraphQL spelling, in lists too, and unknown ones pass', () => {
    const entry = { enum: { DRAFT: 0, IN_REVIEW: 'in-review' } };
    const post = { status: 0, pastStatuses: ['in-review', 'archived'] };
    expect(map('statuses', post, onPost({ status: entry, pastStatuses: entry }))).toEqual({
      status: 'DRAFT',
      pastStatuses: ['IN_REVIEW', 'archived'],
    });
  });

  test('scalars pass as they are, unless the mapping converts them', () => {
    const post = { id: 7, createdAt: new Date(0), extra: { a: [] } };
    const data = map('values', post);
    for (const key of Object.keys(post)) expect(data[key]).toBe(post[key]);

    const mapping = onPost({
      id: { convert: String },
      createdAt: { convert: (d) => d.toISOString() },
    });
    expect(map('values', post, mapping)).toMatchObject({
      id: '7',
      createdAt: '1970-01-01T00:00:00.000Z',
    });
    expect(map('values', { id: 7, createdAt: null }, mapping).createdAt).toBeNull();
  });

  test('frozen objects, getters on classes and cycles are read and never written to', () => {
    class Post {
      #title = 'Notes';
      author = { name: 'Ada', posts: Object.freeze([this]) };
      get title() {
        return this.#title;
      }
    }
    const post = new Post();
    Object.freeze(post.author);
    const writes = [];
    const trap = (_, key) => !!writes.push(key);
    const watched = new Proxy(
      { author: Object.freeze(post).author },
      { set: trap, defineProperty: trap },
    );
    expect(map('cyclic', watched)).toEqual({
      author: { name: 'Ada', posts: [{ title: 'Notes', author: { name: 'Ada' } }] },
    });
    expect(writes).toEqual([]);
  });
});

describe('absent values', () => {
  const asSent = { absent: 'undefined' };

  test('a nullable field that is absent is null, unless the mapping keeps absent keys', () => {
    expect(map('optional', {})).toStrictEqual({ subtitle: null, reviewer: null, readers: null });
    expect(map('optional', { subtitle: null }, asSent)).toStrictEqual({
      subtitle: null,
    });
  });

  test('a non-null field that is absent is undefined, with one warning that lists the keys', () => {
    const context = createMigrationContext({});
    for (const id of [1, 2]) {
      expect(read(fields.titled, { id, heading: 'A' }, context)).toStrictEqual({});
    }
    expect(logged.splice(0)).toEqual([expect.stringMatching(/^Post\.title .* keys id, heading\./)]);
  });

  test('so is the empty object that a reducer starts with, with no warning', () => {
    expect(read(fields.titled, {}, createMigrationContext({}))).toStrictEqual({});
  });

  test('a key that reads as undefined is no key, so a spread keeps its defaults', () => {
    const defaults = { title: 'Untitled', author: 'Nobody' };
    expect({ ...defaults, ...map('required', {}, asSent) }).toEqual(defaults);
  });

  test('null in a non-null field is read quietly', () => {
    expect(map('required', { title: null, author: null })).toEqual({ title: null, author: null });
  });

  test("with absent: 'undefined', what stands where a record was expected passes as it is", () => {
    const post = { author: 7, reviewer: false, readers: ['', undefined, null, { name: 'Ada' }] };
    expect(map('people', post, asSent)).toStrictEqual(post);
    expect(
      map('people', post, onPost({ author: { fields: { name: 'login' } } }, asSent)),
    ).toStrictEqual(post);
    expect(map('counted', { comments: { page: 1 } }, asSent)).toStrictEqual({
      comments: {},
    });
    expect(logged.splice(0)).toHaveLength(1);
  });
});

describe('links', () => {
  test("a link's own entries come ahead of its type's, and hold for it alone", () => {
    const user = { login: 'ada', display: 'Ada' };
    const mapping = onPost(
      {
        reviewer: { fields: { name: 'display' } },
        readers: { from: 'seen', fields: { name: 'display' } },
      },
      { types: { User: { name: 'login' } } },
    );
    expect(map('people', { author: user, reviewer: user, seen: [user, null] }, mapping)).toEqual({
      author: { name: 'ada' },
      reviewer: { name: 'Ada' },
      readers: [{ name: 'Ada' }, null],
    });
  });

  test('a flattened link is read from the object itself', () => {
    const mapping = onPost({
      author: { from: '.', fields: { name: 'author_name' } },
      comments: { from: '.', fields: { totalCount: 'comments' } },
    });
    const post = { title: 'A', author_name: 'Ada', comments: 3 };
    expect(map('required', post, mapping).author).toEqual({ name: 'Ada' });
    expect(map('counted', post, mapping)).toEqual({ comments: { totalCount: 3 } });
  });

  test('ids are looked up in a normalized store, legacyData included', () => {
    const store = createStore({
      posts: { p: { author: 0, reviewer: 9, readers: [0, { name: 'Inline' }] } },
      users: { 0: { name: 'Ada', nick: 'A' } },
    });
    const mapping = onPost(
      { author: { fields: { name: 'nick' } } },
      { lookup: { Post: (id, { posts }) => posts[id], User: (id, { users }) => users[id] } },
    );
    expect(map('people', 'p', mapping, store)).toEqual({
      author: { name: 'A' },
      reviewer: null,
      readers: [{ name: 'Ada' }, { name: 'Inline' }],
    });
  });
});

describe('connections', () => {
  const comments = ['a', 'b', 'c', 'd'].map((text) => ({ text }));
  const page = (parameters, connection = 'paged') =>
    read(
      fields.page,
      { comments },
      createMigrationContext(onPost({ comments: { connection } }, { naming: 'snake_case' })),
      parameters,
    );
  const texts = ({ edges }) => edges.map((edge) => edge.node.text).join('');

  test("'whole' gives the array uncut, whatever the page size", () => {
    expect(texts(page({ first: 2 }, 'whole'))).toBe('abcd');
    expect(page({ first: 2 }, 'whole').pageInfo.hasNextPage).toBe(false);
  });

  test("'paged' follows its own cursors, forwards and backwards", () => {
    const first = page({ first: 3 });
    expect([texts(first), first.pageInfo.hasNextPage]).toEqual(['abc', true]);
    const second = page({ first: 3, after: first.pageInfo.endCursor });
    expect(texts(second)).toBe('d');
    expect(second.pageInfo).toMatchObject({ hasNextPage: false, hasPreviousPage: true });
    expect(texts(page({ last: 2, before: second.edges[0].cursor }))).toBe('bc');
    expect(texts(page({ last: 9 }))).toBe('abcd');
    expect(texts(page({ first: 3, after: 'b3BhcXVl' }))).toBe('');
  });

  test('its entries read the total from the owner, and rename the fields of nodes', () => {
    const nodes = { fields: { text: 'body' } };
    const mapping = onPost({
      comments: {
        from: 'replies',
        connection: 'whole',
        fields: { totalCount: 'reply_count', nodes, edges: { fields: { node: nodes } } },
      },
    });
    expect(map('thread', { replies: [{ body: 'a' }], reply_count: 40 }, mapping).comments).toEqual({
      totalCount: 40,
      nodes: [{ text: 'a' }],
      edges: [{ node: { text: 'a' } }],
    });
  });

  test('an absent, null or empty array gives the same of the connection', () => {
    const mapping = onPost({ comments: { connection: 'whole' } }, { absent: 'undefined' });
    expect(map('thread', {}, mapping).comments).toBeUndefined();
    expect(map('thread', { comments: null }, mapping).comments).toBeNull();
    expect(map('thread', { comments: [] }, mapping).comments).toEqual({
      totalCount: 0,
      nodes: [],
      edges: [],
    });
  });
});

describe('unions and interfaces', () => {
  const post = { editor: { kind: 'robot', login: 'ci', version: 2 } };
  const bot = { editor: { __typename: 'Bot', asBot: { version: 2 }, asUser: null } };

  test('an interface needs no discriminator while nothing refines it', () => {
    expect(map('edited', post, { types: { Actor: { name: 'login' } } })).toEqual({
      editor: { name: 'ci' },
    });
  });

  test('a discriminator is a key, a function, or the __typename of the object', () => {
    const by = (__typename) => ({ types: { Actor: { __typename } } });
    expect(map('refined', post, by({ from: 'kind', enum: { Bot: 'robot' } }))).toEqual(bot);
    expect(map('refined', post, by({ read: (it) => (it.version ? 'Bot' : 'User') }))).toEqual(bot);
    const tagged = { editor: { __typename: 'Bot', version: 2 } };
    expect(map('refined', tagged, { naming: 'snake_case' })).toEqual(bot);
  });

  test("with absent: 'undefined', a missing type reads as undefined until something refines it", () => {
    const asSent = { absent: 'undefined' };
    expect(map('typed', post, asSent)).toStrictEqual({ editor: {} });
    expect(() => map('refined', post, asSent)).toThrow(/Actor\.asBot needs __typename/);
  });

  test('a refinement with no discriminator names the field and what to add', () => {
    expect(() => map('refined', post)).toThrow(
      /Actor\.__typename .*types: \{ Actor: \{ __typename/,
    );
  });
});
