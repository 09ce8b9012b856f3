/** A small GraphQL server whose responses a test can hold back, reorder and fail. */
import { buildSchema, graphql } from 'graphql';

export const sdl = /* GraphQL */ `
  type Query {
    node(id: ID!): Node
    post(id: ID!): Post
    user(id: ID!): User
    posts(skip: Int = 0, limit: Int = 100): [Post]!
    feed(first: Int, after: String): PostConnection!
    search(filter: Filter, text: String): [Result!]!
    site: Site!
    grid: [[Cell]!]!
  }
  type Mutation {
    rename(input: RenameInput!): PostPayload
    like(id: ID!): PostPayload
  }
  type Subscription {
    liked(id: ID!): Post!
  }
  extend type Mutation
    @exposeField(field: "rename.post", fieldMap: [{ from: "id", to: "input.id" }])
  directive @exposeField(field: String!, fieldMap: [FieldMap!]) repeatable on OBJECT
  input FieldMap {
    from: String!
    to: String!
  }
  input RenameInput {
    id: ID!
    title: String!
  }
  input Filter {
    a: Int
    b: Int
  }
  interface Node {
    id: ID!
  }
  union Result = Post | User
  type Post implements Node {
    id: ID!
    title: String!
    body(length: Int): String
    likes: Int!
    pinned: Boolean!
    tags: [String]
    author: User
    constructor: String
  }
  type User implements Node {
    id: ID!
    name: String!
    bio: String
  }
  type Site {
    name: String!
    motto: String!
  }
  type Cell {
    value: Int!
  }
  type PostPayload {
    post: Post!
  }
  type PostConnection {
    edges: [PostEdge!]!
    pageInfo: PageInfo!
  }
  type PostEdge {
    node: Post!
  }
  type PageInfo {
    hasNextPage: Boolean!
    endCursor: String
  }
`;

const schema = buildSchema(sdl);

export function createBlog() {
  const users = ['Ada', 'Bo'].map((name, i) => ({
    __typename: 'User',
    id: `${i + 1}`,
    name,
    bio: `${name}'s bio`,
  }));
  const posts = [1, 2, 3, 4, 5].map((n) => ({
    __typename: 'Post',
    id: `${n}`,
    title: `Post ${n}`,
    body: ({ length }) => `Body of ${n}`.slice(0, length ?? undefined),
    likes: 0,
    pinned: false,
    tags: ['a', 'b'],
    author: users[(n + 1) % 2],
    constructor: 'built',
  }));
  const post = ({ id }) => posts.find((found) => found?.id === id);
  const root = {
    node: post,
    post,
    user: ({ id }) => users.find((found) => found.id === id),
    posts: ({ skip, limit }) => posts.slice(skip, skip + limit),
    feed({ first, after }) {
      const start = Number(after ?? 0);
      const page = posts.slice(start, start + first);
      const end = start + page.length;
      const pageInfo = { hasNextPage: end < posts.length, endCursor: `${end}` };
      return { edges: page.map((node) => ({ node })), pageInfo };
    },
    search: () => [posts[0], users[0]],
    site: { name: 'Blog', motto: 'Write' },
    grid: [[{ value: 1 }, null], [{ value: 2 }]],
    rename: ({ input }) => ({ post: Object.assign(post(input), { title: input.title }) }),
    like: (args) => ({ post: Object.assign(post(args), { likes: post(args).likes + 1 }) }),
  };
  const execute = async (source, variableValues) =>
    JSON.parse(JSON.stringify(await graphql({ schema, source, variableValues, rootValue: root })));

  const requests = [];
  const blog = {
    users,
    posts,
    root,
    requests,
    execute,
    /** While true, a request waits for its `answer` or `fail`. */
    hold: false,
    network: (text, variables, info) =>
      new Promise((resolve, fail) => {
        const answer = async (...given) =>
          resolve(given.length ? given[0] : await execute(text, variables));
        requests.push({ text, variables, ...info, answer, fail });
        if (!blog.hold) answer();
      }),
  };
  return blog;
}
