import './support/dom.js';
import { cleanup, render, waitFor } from '@testing-library/react';
import fc from 'fast-check';
import { createMigrationContext, useLazyMigrationReference } from 'isograph-migrate/migrate';
import { FragmentReader } from 'isograph-migrate/runtime';
import { Suspense } from 'react';
import { expect, test } from 'vitest';
import { query, selectionsOn, type Selection } from './support/arbitraries.js';
import { defineFields } from './support/fields.js';
import { createStore } from './support/react.js';
import { createServer } from './support/server.js';

/** Prints all that a reader got, with each component in it rendered. */
function Dump({ value }) {
  if (typeof value === 'function') {
    const Child = value;
    return <Child />;
  }
  if (!value || typeof value !== 'object') return `${JSON.stringify(value)}`;
  return Object.entries(value).map(([key, item]) => (
    <div key={key} title={key}>
      <Dump value={item} />
    </div>
  ));
}

function toFields(selections: Selection[]) {
  const fields = {};
  let count = 0;
  const define = (type, name, component, set) => {
    const literal = `field ${type}.${name} ${component ? '@component' : ''} ${print(type, set)}`;
    fields[literal] = ({ data }) => (component ? <Dump value={data} /> : data);
    return name;
  };
  const printOne = (type, it) =>
    it.kind === 'client'
      ? define(type, `Client${count++}`, it.component, it.selections)
      : `${it.name}${it.args} ${it.kind === 'link' ? print(it.type, it.selections) : ''}`;
  const print = (type, set) =>
    `{ ${set.map((it, i) => `f${i}: ${printOne(type, it)}`).join(', ')} }`;
  define('Query', 'Root', true, selections);
  return fields;
}

function withIds(data) {
  let id = 0;
  const number = (_key, value) => (value?.__typename ? { ...value, id: `${++id}` } : value);
  return JSON.parse(JSON.stringify(data), number);
}

const avatar = (name, size) => `${name}@${size ?? 'full'}`;

function asGraphql(value) {
  if (Array.isArray(value)) return value.map(asGraphql);
  if (!value || typeof value !== 'object') return value;
  const record = Object.fromEntries(Object.entries(value).map(([key, it]) => [key, asGraphql(it)]));
  const all = record.comments;
  const comments = ({ first }) => {
    const nodes = all.slice(0, first);
    const pageInfo = { hasNextPage: all.length > first };
    return { nodes, edges: nodes.map((node) => ({ node })), totalCount: all.length, pageInfo };
  };
  return {
    ...record,
    comments: all && comments,
    avatarUrl: ({ size }) => avatar(value.id, size),
    excerpt: ({ length }) => value.id.repeat(length),
  };
}

/** As a REST API might send it: other names and shapes, numeric ids, and no key for a null. */
function asRest(data) {
  const users = {};
  const spell = (status) => status.toLowerCase();
  const common = (it) => ({ id: +it.id, kind: it.__typename.toLowerCase() });
  const actor = (it) => it && { ...common(it), login: it.name, version: it.version };
  const userId = (it) => it && (users[it.id] = actor(it)).id;
  const post = (it) => ({
    ...common(it),
    heading: it.title,
    subtitle: it.subtitle ?? undefined,
    body_html: it.bodyHTML,
    status: spell(it.status),
    past_statuses: it.pastStatuses.map(spell),
    tags: it.tags,
    stats: { likes: it.likeCount },
    liked: +it.liked,
    author_id: +it.author.id,
    author_name: it.author.name,
    reviewer_id: userId(it.reviewer) ?? undefined,
    editor: actor(it.editor),
    readers: it.readers?.map(userId),
    place: it.place,
    replies: it.comments?.map((c) => ({ id: +c.id, text: c.text, author: actor(c.author) })),
  });
  const search = data.search.map((it) => (it.__typename === 'Post' ? post(it) : actor(it)));
  return { legacyData: { post: post(data.post), viewer: actor(data.viewer), search }, users };
}

const id = { convert: String };
const status = { enum: { DRAFT: 'draft', IN_REVIEW: 'in_review', PUBLISHED: 'published' } };
const __typename = { from: 'kind', enum: { User: 'user', Bot: 'bot', Post: 'post' } };
const avatarUrl = (key) => ({ read: (it, { size }) => avatar(it[key], size) });
const actor = { name: 'login', avatarUrl: avatarUrl('id') };
const mapping = {
  naming: 'snake_case',
  lookup: { User: (id, state) => state.users[id] },
  types: {
    SearchResult: { __typename },
    Actor: { __typename, ...actor },
    User: { id, ...actor },
    Bot: { id },
    Comment: { id },
    Post: {
      id,
      title: 'heading',
      excerpt: { read: (post, { length }) => `${post.id}`.repeat(length) },
      status,
      pastStatuses: status,
      likeCount: 'stats.likes',
      liked: { convert: Boolean },
      author: {
        from: '.',
        fields: {
          id: { from: 'author_id', ...id },
          name: 'author_name',
          avatarUrl: avatarUrl('author_id'),
        },
      },
      reviewer: 'reviewer_id',
      comments: { from: 'replies', connection: 'paged' },
    },
  },
};

const CHANGES = {
  title: (text) => `${text}!`,
  subtitle: (text) => (text === null ? '' : null),
  name: (text) => `${text}!`,
  city: (text) => `${text}!`,
  text: (text) => `${text}!`,
  status: (value) => (value === 'DRAFT' ? 'PUBLISHED' : 'DRAFT'),
  tags: (tags) => [...tags, 'more'],
  likeCount: (count) => count + 1,
  version: (count) => count + 1,
  liked: (liked) => !liked,
};

/** Each selected value that can be changed, with its path: worked out from the selections alone. */
function changeable(selections: Selection[], record, path: string[]) {
  if (!record) return [];
  return selections.flatMap((it) => {
    if (it.kind === 'client') return changeable(it.selections, record, path);
    const here = [...path, it.name];
    if (it.kind === 'scalar') {
      return it.name in CHANGES ? [{ record, name: it.name, path: here.join('.') }] : [];
    }
    const below = (value, at) => changeable(it.selections, value, at);
    if (it.name === `as${it.type}`) return record.__typename === it.type ? below(record, path) : [];
    if (it.name === 'comments') {
      const nodes = record.comments?.slice(0, +/\d/.exec(it.args)[0]);
      return below(nodes && { nodes, edges: nodes.map((node) => ({ node })) }, here);
    }
    const value = record[it.name];
    return Array.isArray(value)
      ? value.flatMap((item, i) => below(item, [...here, `${i}`]))
      : below(value, here);
  });
}

async function visit(entrypoint, strategy, graphqlData, restData) {
  const server = createServer(asGraphql(graphqlData));
  const { legacyData, users } = asRest(restData);
  const paths = [];
  const migration = {
    strategy,
    legacyData,
    migrationContext: createMigrationContext(mapping, createStore({ users })),
    onMismatch: ({ path }) => paths.push(path),
  };
  const Root = () => (
    <FragmentReader {...useLazyMigrationReference(entrypoint, {}, {}, migration)} />
  );
  const { container } = render(
    <Suspense>
      <Root />
    </Suspense>,
    { wrapper: server.Provider },
  );
  const isDone = () => {
    expect(container.innerHTML).not.toBe('');
    const kind = strategy === 'Shadow' ? 'MigrationShadow' : 'MigrationRoot';
    expect(server.messages(kind)).toMatchObject([{ failed: false }]);
  };
  await waitFor(isDone, { interval: 2, timeout: 30_000 });
  const html = container.innerHTML;
  cleanup();
  return { html, paths };
}

test("readers get equal values under both strategies, and 'Shadow' reports exactly what was changed", async () => {
  let planted = 0;
  const selections = fc
    .tuple(selectionsOn('Post'), selectionsOn('Query', 1))
    .map(([onPost, rest]) => [
      { kind: 'link', name: 'post', args: '(id: "1")', type: 'Post', selections: onPost },
      ...rest,
    ]);
  const property = fc.asyncProperty(
    selections,
    query,
    fc.nat(),
    async (selections, drawn, pick) => {
      const { Root } = await defineFields(toFields(selections));
      const data = withIds(drawn);
      const legacy = await visit(Root, 'Legacy', data, data);
      expect(await visit(Root, 'Isograph', data, data)).toEqual(legacy);
      expect(await visit(Root, 'Shadow', data, data)).toEqual({ html: legacy.html, paths: [] });

      const changed = structuredClone(data);
      const places = changeable(selections, changed, []);
      if (!places.length) return;
      const { record, name } = places[pick % places.length];
      record[name] = CHANGES[name](record[name]);
      planted++;
      // One comment can be reached through `nodes` and `edges`, and with several page sizes.
      const expected = places
        .filter((it) => it.record === record && it.name === name)
        .map((it) => it.path);
      const { html, paths } = await visit(Root, 'Shadow', changed, data);
      expect(html).toBe(legacy.html);
      expect(new Set(paths)).toEqual(new Set(expected));
      if (!paths[0].includes('comments')) expect(paths).toHaveLength(1);
    },
  );
  const numRuns = Number(process.env.PROPERTY_RUNS ?? 25);
  await fc.assert(property, { seed: 4, numRuns, endOnFailure: true });
  expect(planted).toBeGreaterThan(numRuns / 2);
});
