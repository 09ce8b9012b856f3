import './support/dom.js';
import { act, fireEvent, render, screen } from '@testing-library/react';
import { createMigrationContext, IsographMigrationRenderer } from 'isograph-migrate/migrate';
import {
  FragmentReader,
  useBackwardPagination,
  useClientSideDefer,
  useConnectionSpecPagination,
  useImperativeLoadableField,
  useResult,
  useSkipLimitPagination,
} from 'isograph-migrate/runtime';
import { Suspense } from 'react';
import { expect, test } from 'vitest';
import { defineFields } from './support/fields.js';
import { read } from './support/react.js';

const Pager = ({ pagination, label }) => (
  <p>
    {pagination.results.map(label).join('')}
    {pagination.fetchMore && <button onClick={() => pagination.fetchMore(2)} />}
  </p>
);

const fields = await defineFields({
  'field User.avatar($size: Int = 16) { avatarUrl(size: $size) }': ({ data }) => data.avatarUrl,
  'field User.avatars($big: Int!) { small: avatar, big: avatar(size: $big) }': ({ data }) => data,
  'field Post.gallery { author { avatars(big: 64) } }': ({ data }) => data.author.avatars,
  'field SearchResult.label { asPost { title }, asUser { name } }': ({ data }) =>
    data.asPost?.title ?? `@${data.asUser.name}`,

  'field Post.Body($length: Int!) @component { excerpt(length: $length) }': ({ data }) =>
    data.excerpt,
  'field Post.Deferred @component { Body @loadable }': ({ data }) => (
    <FragmentReader {...useClientSideDefer(data.Body, { length: 3 })} />
  ),
  'field Post.Split @component { Body(length: 2) @loadable(lazyLoadArtifact: true) }': ({
    data,
  }) => {
    const { fragmentReference, loadFragmentReference } = useImperativeLoadableField(data.Body);
    return fragmentReference ? (
      <FragmentReader fragmentReference={fragmentReference} />
    ) : (
      <button onClick={() => loadFragmentReference()} />
    );
  },

  'pointer Post.lastReader to User { readers { __link } }': ({ data }) =>
    data.readers.at(-1).__link,
  'field Post.LastReader @component { lastReader { name } }': ({ data }) =>
    useResult(useClientSideDefer(data.lastReader).fragmentReference).name,

  [`field Post.commentPage($first: Int, $after: String) {
    comments(first: $first, after: $after) { edges { node { text } }, pageInfo { hasNextPage, endCursor } }
  }`]: ({ data }) => data.comments,
  'field Post.Thread @component { commentPage @loadable }': ({ data }) => (
    <Pager
      pagination={useConnectionSpecPagination(data.commentPage)}
      label={(edge) => edge.node.text}
    />
  ),
  [`field Post.earlier($last: Int, $before: String) {
    comments(last: $last, before: $before) { edges { node { text } }, pageInfo { hasPreviousPage, startCursor } }
  }`]: ({ data }) => data.comments,
  'field Post.Chat @component { earlier @loadable }': ({ data }) => (
    <Pager pagination={useBackwardPagination(data.earlier)} label={(edge) => edge.node.text} />
  ),
  'field User.postPage($skip: Int, $limit: Int) { posts(skip: $skip, limit: $limit) { title } }': ({
    data,
  }) => data.posts,
  'field User.Posts @component { postPage @loadable }': ({ data }) => (
    <Pager pagination={useSkipLimitPagination(data.postPage)} label={(post) => post.title} />
  ),
});

const context = createMigrationContext({
  types: {
    SearchResult: { __typename: { from: 'kind', enum: { Post: 'post', User: 'user' } } },
    Post: {
      excerpt: { read: (post, { length }) => post.body.slice(0, length) },
      comments: { connection: 'paged' },
    },
    User: {
      avatarUrl: { read: (user, { size }) => `${user.name}-${size}.png` },
      posts: { read: (user, { skip, limit }) => user.posts.slice(skip, skip + limit) },
    },
  },
});

const leaf = (field, legacyData) => (
  <Suspense fallback="loading">
    <IsographMigrationRenderer field={field} legacyData={legacyData} migrationContext={context} />
  </Suspense>
);
const text = () => document.body.textContent;
const click = () => act(async () => fireEvent.click(screen.getByRole('button')));

test('nested client fields each see their own parameters', () => {
  expect(read(fields.gallery, { author: { name: 'ada' } }, context)).toEqual({
    small: 'ada-16.png',
    big: 'ada-64.png',
  });
});

test('a union is refined by its discriminator', () => {
  const results = [
    { kind: 'post', title: 'Notes' },
    { kind: 'user', name: 'ada' },
  ];
  expect(read(fields.label, results, context)).toEqual(['Notes', '@ada']);
});

test('a loadable field is read in place, with no provider, and follows its record', () => {
  const { rerender } = render(leaf(fields.Deferred, { id: 1, body: 'abcdef' }));
  expect(text()).toBe('abc');
  rerender(leaf(fields.Deferred, { id: 1, body: 'uvwxyz' }));
  expect(text()).toBe('uvw');
});

test('a field loaded on demand loads its code, and follows its record', async () => {
  const { rerender } = render(leaf(fields.Split, { id: 1, body: 'abcdef' }));
  await click();
  await screen.findByText('ab');
  rerender(leaf(fields.Split, { id: 1, body: 'uvwxyz' }));
  expect(text()).toBe('uv');
});

test('a pointer leads to the legacy record, also to fields that its resolver did not read', () => {
  const post = (name) => ({
    id: 1,
    readers: [
      { id: 1, name: 'Ada' },
      { id: 2, name },
    ],
  });
  const { rerender } = render(leaf(fields.LastReader, post('Grace')));
  expect(text()).toBe('Grace');
  rerender(leaf(fields.LastReader, post('Mary')));
  expect(text()).toBe('Mary');
});

test('a connection is paged through an array, and its pages follow the array', async () => {
  const post = (letters) => ({ id: 1, comments: [...letters].map((text) => ({ text })) });
  const { rerender } = render(leaf(fields.Thread, post('abc')));
  await click();
  expect(text()).toBe('ab');
  await click();
  expect([text(), screen.queryByRole('button')]).toEqual(['abc', null]);
  rerender(leaf(fields.Thread, post('xyz')));
  expect(text()).toBe('xyz');
});

test('an array is paged through backwards', async () => {
  render(leaf(fields.Chat, { id: 1, comments: [...'abc'].map((text) => ({ text })) }));
  await click();
  expect(text()).toBe('bc');
  await click();
  expect([text(), screen.queryByRole('button')]).toEqual(['abc', null]);
});

test('skip and limit reach the mapping', async () => {
  render(leaf(fields.Posts, { id: 1, posts: [...'abcde'].map((title) => ({ title })) }));
  await click();
  await click();
  expect(text()).toBe('abcd');
});
