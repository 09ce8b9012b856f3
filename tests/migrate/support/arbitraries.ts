import fc from 'fast-check';

export type Selection =
  | { kind: 'scalar'; name: string; args: string }
  | { kind: 'link'; name: string; args: string; type: string; selections: Selection[] }
  | { kind: 'client'; component: boolean; selections: Selection[] };

const size = fc.integer({ min: 1, max: 3 });
const ARGUMENTS = {
  avatarUrl: fc.option(size).map((it) => (it ? `(size: ${it})` : '')),
  excerpt: size.map((it) => `(length: ${it})`),
  comments: size.map((it) => `(first: ${it})`),
  search: fc.constant('(text: "a")'),
};

/** The scalars and links of each type in schema.graphql that selections are drawn from. */
const TYPES = {
  Query: [[], { viewer: 'User', search: 'SearchResult' }],
  SearchResult: [['__typename'], { asPost: 'Post', asUser: 'User' }],
  Post: [
    [
      'id',
      'title',
      'subtitle',
      'bodyHTML',
      'excerpt',
      'status',
      'pastStatuses',
      'tags',
      'likeCount',
      'liked',
    ],
    {
      author: 'User',
      reviewer: 'User',
      editor: 'Actor',
      readers: 'User',
      place: 'Place',
      comments: 'CommentConnection',
    },
  ],
  User: [['id', '__typename', 'name', 'avatarUrl'], {}],
  Actor: [['__typename', 'name', 'avatarUrl'], { asBot: 'Bot', asUser: 'User' }],
  Bot: [['id', 'version'], {}],
  Place: [['city'], {}],
  CommentConnection: [
    ['totalCount'],
    { nodes: 'Comment', edges: 'CommentEdge', pageInfo: 'PageInfo' },
  ],
  CommentEdge: [[], { node: 'Comment' }],
  PageInfo: [['hasNextPage'], {}],
  Comment: [['id', 'text'], { author: 'User' }],
};

export function selectionsOn(type: string, nesting = 2): fc.Arbitrary<Selection[]> {
  const [scalars, links] = TYPES[type];
  const field = (kind, name, rest = {}) =>
    fc.record({
      kind: fc.constant(kind),
      name: fc.constant(name),
      args: ARGUMENTS[name] ?? fc.constant(''),
      ...rest,
    });
  const choices = [
    ...scalars.map((name) => field('scalar', name)),
    ...Object.entries(links).map(([name, target]) =>
      field('link', name, { type: fc.constant(target), selections: selectionsOn(target, nesting) }),
    ),
  ];
  if (nesting) {
    const selections = selectionsOn(type, nesting - 1);
    choices.push(fc.record({ kind: fc.constant('client'), component: fc.boolean(), selections }));
  }
  return fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 6 });
}

const word = fc.string({ maxLength: 5 });
const few = (item) => fc.array(item, { maxLength: 4 });
const status = fc.constantFrom('DRAFT', 'IN_REVIEW', 'PUBLISHED');
const of = (type, fields) => fc.record({ __typename: fc.constant(type), ...fields });
const user = of('User', { name: word });

export const post = of('Post', {
  title: word,
  subtitle: fc.option(word),
  bodyHTML: fc.option(word),
  status,
  pastStatuses: few(status),
  tags: few(word),
  likeCount: fc.nat(99),
  liked: fc.boolean(),
  author: user,
  reviewer: fc.option(user),
  editor: fc.option(fc.oneof(user, of('Bot', { name: word, version: fc.nat(9) }))),
  readers: fc.option(few(fc.option(user))),
  place: fc.option(fc.record({ city: word })),
  comments: fc.option(few(of('Comment', { text: word, author: fc.option(user) }))),
});

export const query = fc.record({
  post,
  viewer: fc.option(user),
  search: few(fc.oneof(post, user)),
});
