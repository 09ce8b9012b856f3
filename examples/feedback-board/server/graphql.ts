import { readFileSync } from 'node:fs';
import { createSchema, createYoga } from 'graphql-yoga';
import type { Connect } from 'vite';
import type { Database, PostRow } from './database';

export interface GraphqlOptions {
  /** Makes GraphQL disagree with REST on one value, for the Shadow strategy to find. */
  plantMismatch: boolean;
}

const typeDefs = readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8');

export function serveGraphql(
  database: Database,
  { plantMismatch }: GraphqlOptions,
): Connect.SimpleHandleFunction {
  const resolvers = {
    Query: {
      posts: () => database.posts,
      post: (_: unknown, { id }: { id: string }) => database.findPost(id),
    },
    Mutation: {
      setPostLiked(_: unknown, { id, liked }: { id: string; liked: boolean }) {
        const post = database.findPost(id);
        return post && database.setLiked(post, liked);
      },
      addComment(_: unknown, { postId, body }: { postId: string; body: string }) {
        const post = database.findPost(postId);
        if (post) database.addComment(post, body);
        return post;
      },
    },
    Post: {
      likeCount: (post: PostRow) => post.likeCount + (plantMismatch && post.id === 1 ? 1 : 0),
      commentCount: (post: PostRow) => post.comments.length,
      comments: commentConnection,
    },
  };
  const yoga = createYoga({ schema: createSchema({ typeDefs, resolvers }), graphiql: false });
  return (request, response) => void yoga(request, response);
}

function commentConnection(post: PostRow, { first, after }: { first: number; after?: string }) {
  const all = post.comments.map((node) => ({ node, cursor: String(node.id) }));
  const start = all.findIndex((edge) => edge.cursor === after) + 1;
  const edges = all.slice(start, start + first);
  return {
    edges,
    pageInfo: { hasNextPage: start + first < all.length, endCursor: edges.at(-1)?.cursor },
  };
}
