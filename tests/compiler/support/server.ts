import { createRequire } from 'node:module';
import type * as GraphQL from 'graphql';
import { loadSchema } from 'isograph-migrate/compiler';
import {
  createIsographEnvironment,
  createIsographStore,
  IsographEnvironmentProvider,
  loadEntrypoint,
  useResult,
} from 'isograph-migrate/runtime';
import { createElement } from 'react';
import { prerender } from 'react-dom/static';
import type { Exports, Project } from '../../support/project.js';

/** Node's copy, which the compiler uses too: `graphql` refuses a schema from another copy. */
export const graphql: typeof GraphQL = createRequire(import.meta.url)('graphql');

type Value = Exports[string];

/** The real runtime, in front of `graphql`'s own validator and executor. */
export function serve(project: Project, rootValue: object) {
  const schema = loadSchema(project.config);
  const requests: { text: string; variables: Record<string, unknown> }[] = [];
  const environment = createIsographEnvironment(createIsographStore(), async (text, variables) => {
    requests.push({ text, variables });
    const variableValues = JSON.parse(JSON.stringify(variables));
    const result = await graphql.graphql({ schema, source: text, rootValue, variableValues });
    if (result.errors) throw result.errors[0];
    return JSON.parse(JSON.stringify(result));
  });

  async function read(reference: Value): Promise<Value> {
    await reference.networkRequest.promise;
    let value: unknown;
    function Reader() {
      value = useResult(reference);
      return null;
    }
    await prerender(
      createElement(IsographEnvironmentProvider, { environment, children: createElement(Reader) }),
      { onError() {} },
    );
    return value;
  }

  return {
    requests,
    read,
    /** What an entrypoint reads as, once it is fetched. */
    query: (entrypoint: Value, variables: object = {}) =>
      read(loadEntrypoint(environment, entrypoint, variables)[0]),
    /** What a loadable field or a pointer reads as, once it is fetched. */
    load: (loadable: Value, args?: object) => read(loadable(args)[1]()[0]),
    /** Sends `__refetch` or an exposed field. */
    send: (imperative: Value, args?: object) =>
      new Promise((onComplete, onError) => imperative(args, { onComplete, onError })[1]()),
  };
}

export function blogData() {
  const user = (id: string, name: string) => ({
    __typename: 'User',
    id,
    name,
    avatar: ({ size }: Value) => `${name}@${size}`,
    posts: ({ limit, skip }: Value) => posts.slice(skip ?? 0).slice(0, limit),
    friend: () => ada,
  });
  const [ada, bob] = [user('u1', 'Ada'), user('u2', 'Bob')];
  const bot = { __typename: 'Bot', id: 'b1', name: null, avatar: 'bot', model: 'T-1' };
  const posts: Value[] = [
    { __typename: 'Post', id: 'p1', title: 'One', author: ada, editor: bob, tags: [{ name: 1 }] },
    { __typename: 'Post', id: 'p2', title: 'Two', author: bot, editor: null, tags: [] },
  ];
  const byId = ({ id }: Value) => [ada, bob, bot, ...posts].find((node) => node.id === id);
  return {
    node: byId,
    post: byId,
    viewer: ada,
    find: ({ q }: Value) => ({ ...posts[0], id: `found ${q}`, title: q }),
    search: () => [posts[0], bob, { __typename: 'Tag', name: 7 }],
    feed: ({ first, after }: Value) => posts.slice(after ? 1 : 0).slice(0, first),
    settings: { theme: 'dark' },
    rename: ({ input }: Value) => ({ post: Object.assign(byId(input), { title: input.title }) }),
    like: ({ id, times }: Value) => ({ item: Object.assign(byId({ id }), { title: `+${times}` }) }),
  };
}
