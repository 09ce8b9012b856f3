import { onTestFinished } from 'vitest';
import { createLinkedApp, type App, type Files } from '../support/scratch.js';

export const schema = `
type Query { post(id: ID!): Post }
type Post { id: ID! title: String! author: User! comments(first: Int): CommentConnection! }
type User { id: ID! fullName: String! avatarUrl: String }
type Comment { id: ID! bodyText: String! }
type CommentConnection { nodes: [Comment!]! }
`;

/** A page, a card and a leaf, each handing a REST record to the next. */
export const blog = {
  'src/Avatar.jsx': `export function Avatar({ user }) {
  return <img src={user.avatar_url} alt={user.full_name} />;
}
`,
  'src/Card.jsx': `import { Avatar } from './Avatar';

export function Card({ post }) {
  return (
    <article>
      <h1>{post.title}</h1>
      <Avatar user={post.author} />
    </article>
  );
}
`,
  'src/Page.jsx': `import { useEffect } from 'react';
import { useDispatch, useSelector } from 'react-redux';
import { fetchPost } from './actions';
import { Card } from './Card';

export function Page({ id }) {
  const dispatch = useDispatch();
  const post = useSelector((state) => state.posts[id]);

  useEffect(() => {
    dispatch(fetchPost(id));
  }, [dispatch, id]);

  if (!post) return null;
  return <Card post={post} />;
}
`,
  'src/actions.js': `const getPost = (id) => fetch(\`/posts/\${id}\`).then((response) => response.json());

export const fetchPost = (id) => async (dispatch) => {
  dispatch({ type: 'post', post: await getPost(id) });
};
`,
};

export function createBlog(files: Files = {}, sources: Files = blog): App {
  const app = createLinkedApp({
    'isograph.config.json': '{ "project_root": "./src", "schema": "./schema.graphql" }\n',
    'schema.graphql': schema,
    ...sources,
    ...files,
  });
  onTestFinished(app.remove);
  return app;
}
