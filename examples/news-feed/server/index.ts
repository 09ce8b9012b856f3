import { readFileSync } from 'node:fs';
import { createGraphQLError, createPubSub, createSchema, createYoga } from 'graphql-yoga';
import type { Connect, Plugin } from 'vite';
import { sampleItems, story, type FeedItem, type Story } from './items';

const typeDefs = readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8');

type FeedChange = { published: FeedItem } | { deletedStoryId: string };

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
  const events = createPubSub<{ changed: [FeedChange] }>();
  // A deleted item keeps its place, since a page may still end at it.
  const deleted = new Set<FeedItem>();

  function findStory(id: string): Story {
    const item = items.find((item) => item.id === id);
    if (item?.__typename !== 'Story' || deleted.has(item))
      throw createGraphQLError('No such story.');
    return item;
  }

  return {
    Query: {
      feed(_: unknown, { first, after }: { first: number; after?: string }) {
        const start = items.findIndex((item) => item.id === after) + 1;
        const rest = items.slice(start).filter((item) => !deleted.has(item));
        const edges = rest.slice(0, first).map((node) => ({ node, cursor: node.id }));
        const hasNextPage = first < rest.length;
        return { edges, pageInfo: { hasNextPage, endCursor: edges.at(-1)?.cursor } };
      },
    },
    Mutation: {
      setStoryLiked(_: unknown, { id, liked }: { id: string; liked: boolean }) {
        const item = findStory(id);
        if (item.viewerHasLiked !== liked) item.likeCount += liked ? 1 : -1;
        item.viewerHasLiked = liked;
        return item;
      },
      publishStory(_: unknown, { id, headline }: { id: string; headline: string }) {
        if (items.some((item) => item.id === id)) throw createGraphQLError('That id is taken.');
        const item = story(id, 'Readers', headline, null, 0);
        items.unshift(item);
        events.publish('changed', { published: item });
        return item;
      },
      deleteStory(_: unknown, { id }: { id: string }) {
        deleted.add(findStory(id));
        events.publish('changed', { deletedStoryId: id });
        return id;
      },
    },
    Subscription: {
      feedChanged: {
        subscribe: () => events.subscribe('changed'),
        resolve: (change: FeedChange) => change,
      },
    },
  };
}
