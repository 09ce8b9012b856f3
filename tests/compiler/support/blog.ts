import type { Diagnostic } from 'isograph-migrate/compiler';
import { createProject, type Project } from '../../support/project.js';
import type { Files } from '../../support/scratch.js';

export const schema = `
type Query {
  node(id: ID!): Node
  viewer: User
  post(id: ID!): Post
  find(q: String): Post
  search(filters: [Filter!], order: Order, score: Float, extra: Json): [Result!]!
  feed(first: Int! = 10, after: String): [Post]!
  pick(by: Choice!): Post
  settings: Settings
}
type Mutation {
  rename(input: Rename!): Renamed!
  like(id: ID!, times: Int): Liked
}
type Subscription { liked(id: ID!): Post!  joined: User! }
scalar Json
enum Order { NEWEST OLDEST }
input Filter { tag: String!  not: Filter  limit: Int }
input Rename { id: ID!  title: String! }
input Choice @oneOf { id: ID  title: String }
interface Node { id: ID! }
interface Actor implements Node { id: ID!  name: String  avatar(size: Int): String }
union Result = Post | User | Tag
type User implements Actor & Node {
  id: ID!
  name: String!
  avatar(size: Int): String
  friend: User
  posts(limit: Int!, skip: Int): [Post!]!
}
type Bot implements Actor & Node { id: ID!  name: String  avatar(size: Int): String  model: String }
type Post implements Node {
  id: ID!
  """What the post is called."""
  title: String!
  order: Order
  author: Actor!
  editor: User
  tags: [Tag!]!
}
type Tag { name: Int }
type Settings { theme: String }
type Renamed { post: Post! }
type Liked { item: Node }
`;

/**
 * A module with the given literals. A field returns its data and is exported as `Type_name`; an
 * entrypoint is exported by its name alone, and a reference as `reference_name`.
 */
export function moduleOf(...literals: string[]): string {
  const statements = literals.map((literal) => {
    const [, keyword, type, name] = /^\s*(\w+)\s+(\w+)\.(\w+)/.exec(literal) ?? [];
    if (keyword === 'entrypoint') return `export const ${name} = iso(\`${literal}\`);`;
    if (keyword === 'reference') return `export const reference_${name} = iso(\`${literal}\`);`;
    return `export const ${type}_${name} = iso(\`${literal}\`)(({ data }) => data);`;
  });
  return `import { iso } from '@iso';\n${statements.join('\n')}\n`;
}

export function blog(files: Files, options?: Record<string, unknown>): Project {
  return createProject({ 'schema.graphql': schema, ...files }, options);
}

/** A project whose src/app.ts holds the literals. */
export function blogOf(...literals: string[]): Project {
  return blog({ 'src/app.ts': moduleOf(...literals) });
}

/** The source text that a diagnostic underlines. */
export function underlined({ location }: Diagnostic): string | undefined {
  if (!location?.excerpt) return undefined;
  const line = location.excerpt.text.split(/\r?\n/)[location.line - location.excerpt.line];
  return line.slice(location.column - 1, location.endColumn - 1);
}

export async function codesOf(project: Project): Promise<string[]> {
  return (await project.tryCompile()).diagnostics.map(({ code }) => code);
}
