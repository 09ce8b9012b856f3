import './support/dom.js';
import { act, render, renderHook, screen } from '@testing-library/react';
import {
  createMigrationContext,
  isLive,
  IsographMigrationRenderer,
  legacyRecordOf,
  legacyValueOf,
  mapLive,
  useMigrationField,
  withLiveRecords,
} from 'isograph-migrate/migrate';
import { isDraftable } from 'immer';
import _ from 'lodash';
import { memo } from 'react';
import { describe, expect, test } from 'vitest';
import { defineFields } from './support/fields.js';
import { createCounter, createStore, logged } from './support/react.js';

const mapping = {
  absent: 'undefined',
  types: {
    Post: {
      status: { enum: { IN_REVIEW: 'in-review' } },
      comments: { connection: 'whole' },
    },
    User: { name: 'login' },
  },
} as const;
const context = withLiveRecords(createMigrationContext(mapping));
const effects = createCounter();
const Readers = memo(({ readers }) => <p>{readers.map((each) => each.name).join()}</p>);
const fields = await defineFields({
  'field Post.whole { title, subtitle, status, tags, author { name }, readers { name }, comments { edges { node { text } } } }':
    ({ data }) => data,
  'field Post.brief($long: Boolean!) { title, subtitle @include(if: $long) }': ({ data }) => data,
  'field Post.shout { title }': ({ data }) => data.title.toUpperCase(),
  'field User.Name @component { name }': ({ data }) => <input placeholder={data.name} />,
  'field Post.named { tags, readers { name, Name } }': ({ data }) => data,
  'field Post.Card @component { title, author { Name }, readers { name } }': ({ data }) => {
    effects.useCount([data]);
    return (
      <>
        <h1>{data.title}</h1>
        <data.author.Name />
        <Readers readers={data.readers} />
      </>
    );
  },
});

const createPost = (more?) => ({
  id: 1,
  title: 'Tides',
  status: 'in-review',
  tags: ['sea'],
  author: { id: 1, login: 'ada' },
  readers: [{ login: 'cy' }, { login: 'bo' }],
  comments: [{ text: 'Wet' }],
  ...more,
});

function follow(field, initial, { migrationContext = context, parameters = undefined } = {}) {
  const { result, rerender } = renderHook(
    ({ legacyData }) => useMigrationField(field, { legacyData, migrationContext, parameters }),
    { initialProps: { legacyData: initial } },
  );
  const give = (legacyData) => (rerender({ legacyData }), result.current);
  return { first: result.current, give, result };
}

describe('withLiveRecords', () => {
  test('a record, a list and a scalar are new exactly when the legacy ones are', () => {
    const post = createPost();
    const { first, give } = follow(fields.whole, post);
    expect(give(post)).toBe(first);

    const copy = give({ ...post });
    expect(copy).not.toBe(first);
    for (const key of ['tags', 'author', 'readers']) expect(copy[key]).toBe(first[key]);
    expect(copy.comments.edges).toBe(first.comments.edges);

    const refetched = give(createPost());
    expect(refetched).toEqual(first);
    for (const key of ['tags', 'author', 'readers']) expect(refetched[key]).not.toBe(first[key]);
  });

  test('a list of records keeps the items that the legacy list kept', () => {
    const posts = [createPost(), createPost({ id: 2 })];
    const { first, give } = follow(fields.whole, posts);
    expect(give(posts)).toBe(first);
    const reversed = give([...posts].reverse());
    expect(reversed).not.toBe(first);
    expect(reversed[0]).toBe(first[1]);
  });

  test('a change in place shows at once, and a resolver runs again on the next render', () => {
    const post = createPost();
    const { first } = follow(fields.whole, post);
    const shout = follow(fields.shout, post);
    post.title = 'Waves';
    post.readers.push({ login: 'di' });
    expect(first.title).toBe('Waves');
    expect(first.readers.map((each) => each.name)).toEqual(['cy', 'bo', 'di']);
    expect(shout.give(post)).toBe('WAVES');
  });

  test('sorting a list in place sorts the legacy array', () => {
    const post = createPost();
    const [cy, bo] = post.readers;
    follow(fields.whole, post).first.readers.sort((a, b) => a.name.localeCompare(b.name));
    expect(post.readers[0]).toBe(bo);
    expect(post.readers[1]).toBe(cy);
  });

  test('a key is there when the legacy one is, and its selection is included', () => {
    const keysOf = (post, long) =>
      Object.keys(follow(fields.brief, post, { parameters: { long } }).first);
    expect(keysOf(createPost(), true)).toEqual(['title']);
    expect(keysOf(createPost({ subtitle: undefined }), true)).toEqual(['title', 'subtitle']);
    expect(keysOf(createPost({ subtitle: 'High' }), false)).toEqual(['title']);
    logged.length = 0;
  });

  test('a getter throws only where it is read', () => {
    const post = Object.defineProperty(createPost(), 'subtitle', {
      get() {
        throw new Error('Not loaded');
      },
    });
    const { first } = follow(fields.whole, post);
    expect(first.title).toBe('Tides');
    expect(() => first.subtitle).toThrow('Not loaded');
  });

  test('an effect runs for each new object, and nothing remounts', () => {
    const card = (legacyData) => (
      <IsographMigrationRenderer
        field={fields.Card}
        {...{ legacyData, migrationContext: context }}
      />
    );
    const post = createPost();
    const { rerender } = render(card(post));
    const input = screen.getByRole('textbox');
    effects.take();
    rerender(card(post));
    expect(effects.take()).toBe(0);
    rerender(card(createPost({ author: { id: 1, login: 'eve' } })));
    expect(effects.take()).toBe(1);
    expect(screen.getByPlaceholderText('eve')).toBe(input);
  });

  test("a store's change renders, below memo too", () => {
    const store = createStore({ 7: { login: 'cy' } });
    const migrationContext = withLiveRecords(
      createMigrationContext({ ...mapping, lookup: { User: (id, state) => state[id] } }, store),
    );
    const legacyData = createPost({ readers: [7] });
    render(<IsographMigrationRenderer field={fields.Card} {...{ legacyData, migrationContext }} />);
    act(() => store.set({ 7: { login: 'di' } }));
    expect(screen.getByRole('paragraph').textContent).toBe('di');
  });
});

describe('what stands behind a live record', () => {
  test("legacyRecordOf gives the app's own objects, and leaves others alone", () => {
    const post = createPost();
    const { first } = follow(fields.whole, post);
    expect(legacyRecordOf(first)).toBe(post);
    expect(legacyRecordOf(first.readers)).toBe(post.readers);
    expect(legacyRecordOf(first.readers.slice(1))[0]).toBe(post.readers[1]);

    const snapshot = follow(fields.whole, post, {
      migrationContext: createMigrationContext(mapping),
    }).first;
    expect([isLive(first), isLive(snapshot)]).toEqual([true, false]);
    expect(legacyRecordOf(snapshot)).toBe(snapshot);
  });

  test('legacyRecordOf gives other data without its components, and the same object each time', () => {
    const { first } = follow(fields.named, createPost(), {
      migrationContext: createMigrationContext(mapping),
    });
    expect(() => structuredClone(first)).toThrow('could not be cloned');
    const plain = legacyRecordOf<typeof first>(first);
    expect(structuredClone(plain)).toEqual({
      tags: ['sea'],
      readers: [{ name: 'cy' }, { name: 'bo' }],
    });
    expect(plain.tags).toBe(first.tags);
    expect(legacyRecordOf(first)).toBe(plain);
    expect(legacyRecordOf(first.readers[1])).toBe(plain.readers[1]);

    const picked = [first.readers[0]];
    expect(legacyRecordOf(picked)).toEqual([{ name: 'cy' }]);
    picked.push(first.readers[1]);
    expect(legacyRecordOf(picked)).toEqual(plain.readers);
  });

  test('legacyRecordOf leaves an object that holds itself alone', () => {
    const post = createPost({ score: NaN });
    post.author.posts = [post];
    expect(legacyRecordOf(post)).toBe(post);
  });

  test('a key that the legacy object gains shows at once, in a record that is still plain', () => {
    const post = createPost();
    const { first } = follow(fields.whole, post);
    const mapped = mapLive(first, (each) => ({ ...each, title: each.title.length }));
    for (const record of [first, mapped]) {
      expect([record.subtitle, 'subtitle' in record]).toEqual([undefined, false]);
      expect([_.isPlainObject(record), isDraftable(record)]).toEqual([true, true]);
    }
    post.subtitle = 'Ebb';
    expect([first.subtitle, mapped.subtitle]).toEqual(['Ebb', 'Ebb']);
  });

  test('legacyValueOf gives a value unconverted', () => {
    const { first } = follow(fields.whole, createPost());
    expect([first.status, legacyValueOf(first, 'status')]).toEqual(['IN_REVIEW', 'in-review']);
  });

  test('mapLive gives a record that is still live, and adds no key that was absent', () => {
    const post = createPost();
    const mapped = mapLive(follow(fields.whole, post).first, (each) => ({
      ...each,
      title: `${each.title}!`,
      subtitle: each.subtitle?.trim(),
    }));
    post.title = 'Waves';
    expect([mapped.title, mapped.tags, 'subtitle' in mapped]).toEqual(['Waves!', ['sea'], false]);
    expect(legacyRecordOf(mapped)).toBe(post);
  });
});
