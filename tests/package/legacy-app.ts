// A small prop-drilled app, in the forms that the install tests need.

export const schema = `type Query { post(id: ID!): Post }
type Post { id: ID!, title: String!, authorName: String! }
`;

export const html = '<article><h1>Tides</h1><i>by Mina</i></article>';

export function components(extension: 'tsx' | 'js', suffix = '') {
  const typed = (text: string) => (extension === 'tsx' ? text : '');
  const importPost = typed(`import type { Post } from './post${suffix}';\n\n`);
  return {
    'schema.graphql': schema,
    ...(extension === 'tsx' && {
      'src/post.ts': 'export interface Post { id: string; title: string; author_name: string }\n',
    }),
    [`src/Byline.${extension}`]: `${importPost}export function Byline({ post }${typed(': { post: Post }')}) {
  return <i>{\`by \${post.author_name}\`}</i>;
}
`,
    [`src/PostCard.${extension}`]: `import { Byline } from './Byline${suffix}';
${importPost}export function PostCard({ post }${typed(': { post: Post }')}) {
  return (
    <article>
      <h1>{post.title}</h1>
      <Byline post={post} />
    </article>
  );
}
`,
    [`src/App.${extension}`]: `import { PostCard } from './PostCard${suffix}';

export function App({ json }${typed(': { json: string }')}) {
  return <PostCard post={JSON.parse(json)} />;
}
`,
  };
}

export const renderApp = `renderToStaticMarkup(<App json='{"id":"1","title":"Tides","author_name":"Mina"}' />)`;

export const main = (suffix) => `import { renderToStaticMarkup } from 'react-dom/server';
import { App } from './App${suffix}';

console.log(${renderApp});
`;
