import { once } from 'node:events';
import { createServer } from 'node:http';
import { createSchema, createYoga } from 'graphql-yoga';

export const schema = `
type Query { post(id: ID!): Post! }
type Post { id: ID!, title: String!, authorName: String!, likes: Int! }
`;

export const project = {
  'isograph.config.json': '{ "project_root": "./src", "schema": "./schema.graphql" }\n',
  'schema.graphql': schema,
};

export async function startServer() {
  const post = (_, { id }) => ({ id, title: 'Tides', authorName: 'Mina', likes: 7 });
  const yoga = createYoga({
    schema: createSchema({ typeDefs: schema, resolvers: { Query: { post } } }),
    logging: false,
  });
  const server = createServer(yoga).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/graphql`,
    close: () => server.close().closeAllConnections(),
  };
}

/** A page with a component field, a plain field, an entrypoint and a leaf over legacy data. */
export function sources(url: string, extension: 'tsx' | 'jsx' | 'js') {
  const typed = (text: string) => (extension === 'tsx' ? text : '');
  return {
    [`src/Byline.${extension}`]: `import { useState } from 'react';
import { iso } from '@iso';

export const Byline = iso(\`
  field Post.Byline @component {
    authorName
  }
\`)(function Byline({ data }) {
  const [clicks, setClicks] = useState(0);
  return <button onClick={() => setClicks(clicks + 1)}>{\`by \${data.authorName}, \${clicks}\`}</button>;
});
`,
    // Capitalized, as Fast Refresh expects of a component, which this is not.
    [`src/Headline.${extension}`]: `import { iso } from '@iso';

export const Headline = iso(\`field Post.Headline { title }\`)(function Headline({ data }) {
  return data.title.toUpperCase();
});
`,
    [`src/PostPage.${extension}`]: `import { iso } from '@iso';

export const PostPage = iso(\`
  field Query.PostPage($id: ID!) @component {
    post(id: $id) { Headline, Byline }
  }
\`)(({ data }) => <main><h1>{data.post.Headline}</h1><data.post.Byline /></main>);
`,
    [`src/App.${extension}`]: `'use client';
import { StrictMode, Suspense } from 'react';
import { iso } from '@iso';
import { IsographMigrationRenderer } from 'isograph-migrate/migrate';
import { IsographEnvironmentProvider, useLazyReference, useResult } from 'isograph-migrate/runtime';
import { environment, migrationContext } from './data';

function Route() {
  const { fragmentReference } = useLazyReference(iso(\`entrypoint Query.PostPage\`), { id: '1' });
  const PostPage = useResult(fragmentReference);
  return <PostPage />;
}

export function App() {
  return (
    <StrictMode>
      <IsographEnvironmentProvider environment={environment}>
        <Suspense fallback="Loading"><Route /></Suspense>
      </IsographEnvironmentProvider>
      <aside>
        <IsographMigrationRenderer
          field={iso(\`reference Post.Byline\`)}
          legacyData={{ id: 2, authorName: 'Ravi' }}
          migrationContext={migrationContext}
        />
      </aside>
    </StrictMode>
  );
}
`,
    [`src/data.${extension}`]: `import { createMigrationContext } from 'isograph-migrate/migrate';
import { createIsographEnvironment, createIsographStore } from 'isograph-migrate/runtime';

async function send(query${typed(': string')}, variables${typed(': unknown')}) {
  const response = await fetch(${JSON.stringify(url)}, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query, variables }),
  });
  return response.json();
}

export const environment = createIsographEnvironment(createIsographStore(), send);
export const migrationContext = createMigrationContext({});
`,
  };
}
