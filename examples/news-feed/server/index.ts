import { readFileSync } from 'node:fs';
import { createGraphQLError, createPubSub, createSchema, createYoga } from 'graphql-yoga';
import type { Connect, Plugin } from 'vite';
import { sampleItems, story, type FeedItem } from './items';

const typeDefs = readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8');

/** Serves the feed from memory, on the port of the app itself. */
export function api(): Plugin {
  function mount({ middlewares }: { middlewares: Connect.Server }) {
    const schema = createSchema({ typeDefs, resolvers: createResolvers(sampleItems()) });
    const yoga = createYoga({ schema, graphiql: false });
    middlewares.use('/graphql', (request, response) => void yoga(request, response));
  }
  return { name: 'news-api', configureServer: mount, configurePreviewServer: mount };
}

function createResolvers(items: FeedItem[]) {
  const events = createPubSub<{ published: [FeedItem] }>();

  return {
    Query: {
      feed(_: unknown, { first, after }: { first: number; after?: string }) {
        const start = items.findIndex((item) => item.id === after) + 1;
        const edges = items.slice(start, start + first).map((node) => ({ node, cursor: node.id }));
        const hasNextPage = start + first < items.length;
        return { edges, pageInfo: { hasNextPage, endCursor: edges.at(-1)?.cursor } };
      },
    },
    Mutation: {
      setStoryLiked(_: unknown, { id, liked }: { id: string; liked: boolean }) {
        const item = items.find((item) => item.id === id);
        if (item?.__typename !== 'Story') throw createGraphQLError('No such story.');
        if (item.viewerHasLiked !== liked) item.likeCount += liked ? 1 : -1;
        item.viewerHasLiked = liked;
        return item;
      },
      publishStory(_: unknown, { headline }: { headline: string }) {
        const item = story(String(items.length + 1), 'Readers', headline, null, 0);
        items.unshift(item);
        events.publish('published', item);
        return item;
      },
    },
    Subscription: {
      itemPublished: {
        subscribe: () => events.subscribe('published'),
        resolve: (item: FeedItem) => item,
      },
    },
  };
}
