import { createMigrationContext, useLazyMigrationReference } from 'isograph-migrate/migrate';
import { useResult } from 'isograph-migrate/runtime';
import { Suspense, useState } from 'react';
import { defineFields } from './fields.js';
import { Boundary } from './react.js';
import { createServer } from './server.js';

export const fields = await defineFields({
  'field Comment.Reply @component { text, author { name } }': ({ data }) => {
    const [draft, setDraft] = useState('');
    return (
      <li>
        {data.text}
        <input value={draft} onChange={(event) => setDraft(event.target.value)} />
      </li>
    );
  },
  'field Post.Heading @component { title, subtitle }': ({ data }) => <h1>{data.title}</h1>,
  [`field Query.PostPage($id: ID!) @component {
    viewer { name }
    post(id: $id) {
      id
      title
      Heading
      editor { asBot { version } }
      comments(first: 2) { edges { cursor, node { Reply } } }
    }
  }`]: ({ data: { post } }) =>
    post ? (
      <>
        <post.Heading />
        {post.comments.edges.map(({ node }, key) => (
          <node.Reply key={key} />
        ))}
      </>
    ) : (
      `post is ${post}`
    ),
});

export const mapping = {
  absent: 'undefined',
  types: {
    Post: { title: 'heading', comments: { connection: 'whole' } },
    Actor: { __typename: 'type' },
  },
};
export const context = createMigrationContext(mapping);

export const restPost = (changes = {}) => ({
  id: 1,
  heading: 'Notes',
  editor: { type: 'Bot', id: 9, version: 2 },
  comments: [{ id: 3, text: 'Hi', author: { id: 5, name: 'Ada' } }],
  ...changes,
});

/** The same post as `restPost`, as GraphQL has it. */
export function serve(changes = {}, options?) {
  const node = { id: '3', text: 'Hi', author: { id: '5', name: 'Ada' } };
  const post = {
    title: 'Notes',
    editor: { __typename: 'Bot', id: '9', version: 2 },
    comments: { edges: [{ cursor: 'b3BhcXVl', node }] },
    ...changes,
  };
  const server = createServer({ viewer: null, post: ({ id }) => ({ id, ...post }) }, options);
  return Object.assign(server, { post });
}

function Root({ id = '1', onRender, ...migration }) {
  const result = useLazyMigrationReference(
    fields.PostPage,
    { id },
    {},
    {
      migrationContext: context,
      legacyData: { viewer: null, post: restPost() },
      ...migration,
    },
  );
  onRender?.(result);
  const PostPage = useResult(result.fragmentReference);
  return <PostPage />;
}

export const Page = (props) => (
  <Boundary>
    <Suspense fallback="loading">
      <Root {...props} />
    </Suspense>
  </Boundary>
);

export const text = () => document.body.textContent;
