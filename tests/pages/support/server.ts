// One blog behind REST and GraphQL. REST has snake_case keys, numeric ids and lower-case statuses.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createSchema, createYoga } from 'graphql-yoga';

export const schema = readFileSync(new URL('schema.graphql', import.meta.url), 'utf8');
export const token = 'Bearer open-sesame';
/** Reading this post fails on the server. */
export const brokenId = '13';

export type Server = Awaited<ReturnType<typeof startServer>>;

export async function startServer() {
  const author = { id: 7, displayName: 'Ada' };
  const comments = ['One', 'Two', 'Three'].map((body, at) => ({ id: at + 1, body }));
  const posts = ['Tides', 'Comets', 'Moss'].map((title, at) => ({
    id: at + 1,
    title,
    status: at === 0 ? 'IN_REVIEW' : 'LIVE',
    likeCount: 0,
    author,
  }));
  const find = (id) => {
    if (id === brokenId) throw new Error('The database is down.');
    return posts.find((post) => post.id === Number(id));
  };
  const slice = (list, start, size) =>
    list.slice(Number(start ?? 0), Number(start ?? 0) + Number(size ?? 99));
  const commentPage = (after, first) => {
    const items = slice(comments, after, first);
    return { items, last: String(items.at(-1).id), isLast: items.at(-1) === comments.at(-1) };
  };
  const asRest = ({ id, title, status, likeCount }) => ({
    id,
    title,
    status: status.toLowerCase(),
    like_count: likeCount,
    author: { id: author.id, display_name: author.displayName },
  });

  const yoga = createYoga({
    logging: false,
    schema: createSchema({
      typeDefs: schema,
      resolvers: {
        Query: {
          post: (_root, { id }) => find(id),
          posts: (_root, { limit, offset }) => ({
            items: slice(posts, offset, limit),
            totalCount: posts.length,
          }),
        },
        Post: {
          comments(_post, { first, after }) {
            const { items, last, isLast } = commentPage(after, first);
            const pageInfo = { hasNextPage: !isLast, endCursor: last };
            return {
              edges: items.map((node) => ({ node })),
              pageInfo,
              totalCount: comments.length,
            };
          },
        },
      },
    }),
  });

  function rest(method, { pathname, searchParams: query }) {
    const [id, part] = pathname.split('/').slice(3);
    if (!id)
      return {
        posts: slice(posts, query.get('offset'), query.get('limit')).map(asRest),
        total: posts.length,
      };
    const post = find(id);
    if (post && method === 'POST') post.likeCount++;
    if (!post || part !== 'comments') return post && asRest(post);
    const { items, last, isLast } = commentPage(query.get('cursor'), query.get('limit'));
    return { comments: items, next_cursor: isLast ? null : last };
  }

  const state = {
    /** The app's bundle. */
    script: '',
    /** Each read, as `REST` or `GraphQL`. */
    reads: [] as string[],
    /** Reads wait for this. */
    gate: Promise.resolve(),
    /** With a status, a proxy answers each read with it. */
    outage: 0,
  };

  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://localhost');
    const reply = (status, body, type = 'application/json') =>
      response
        .writeHead(status, { 'content-type': type })
        .end(typeof body === 'string' ? body : JSON.stringify(body));
    const isGraphQL = url.pathname === '/graphql';
    if (url.pathname === '/app.js') return reply(200, state.script, 'text/javascript');
    if (!isGraphQL && !url.pathname.startsWith('/api/'))
      return reply(200, '<div id="root"></div><script src="/app.js"></script>', 'text/html');
    if (isGraphQL || request.method === 'GET') {
      state.reads.push(isGraphQL ? 'GraphQL' : 'REST');
      await state.gate;
      if (state.outage) return reply(state.outage, '<h1>Down</h1>', 'text/html');
    }
    if (request.headers.authorization !== token) return reply(401, { message: 'Sign in.' });
    if (isGraphQL) return yoga(request, response);
    try {
      const body = rest(request.method, url);
      return body ? reply(200, body) : reply(404, { message: 'Not Found' });
    } catch {
      return reply(500, { message: 'Unexpected error.' });
    }
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));

  return Object.assign(state, {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** Holds each read until the result is called. */
    hold() {
      let release;
      state.gate = new Promise((resolve) => (release = resolve));
      return release;
    },
    reset() {
      for (const post of posts) post.likeCount = 0;
      Object.assign(state, { reads: [], outage: 0 });
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  });
}
