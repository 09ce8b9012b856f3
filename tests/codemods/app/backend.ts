// One set of records, served as GraphQL and, with the names and spellings of models.ts, as REST.
import type { Issue, Post, User } from './models.js';

function createRecords() {
  const team = { id: 1, name: 'Docs', slug: 'docs' };
  const user = (id, login, displayName, more) => ({
    __typename: 'User',
    id,
    login,
    displayName,
    avatarUrl: `/avatars/${login}.png`,
    url: `/people/${login}`,
    bio: null,
    isAdmin: false,
    team: null,
    ...more,
  });
  const users = [
    user(1, 'heron', 'Grey Heron', { followerCount: 120, bio: 'Wades.', isAdmin: true, team }),
    user(2, 'wren', 'Winter Wren', { followerCount: 0 }),
    // REST leaves this one's bio out.
    user(3, 'kite', 'Red Kite', { followerCount: 7, bio: undefined, team }),
  ];
  const [heron, wren, kite] = users;
  const comment = (id, text, score, author, replies = []) => {
    return { __typename: 'Comment', id, text, score, author, replies, createdAt: `2021-0${id}-01` };
  };
  const thread = [comment(2, 'Agreed', 1, heron, [comment(3, 'Same here', 0, null)])];
  const reaction = (emoji, count, viewerHasReacted = false) => ({ emoji, count, viewerHasReacted });
  const post = (id, title, author, more) => ({
    __typename: 'Post',
    id,
    title,
    author,
    authorName: author.displayName,
    body: `All about ${title.toLowerCase()}.`,
    excerpt: null,
    publishedAt: null,
    isPinned: false,
    tags: [],
    reviewer: null,
    cover: null,
    reactions: [],
    comments: { __items: [] },
    revisions: null,
    ...more,
  });
  const posts = [
    post(1, 'Marshes', heron, {
      likeCount: 12,
      excerpt: 'Wet <and> wide',
      publishedAt: '2021-03-04T05:06:07Z',
      tags: ['water', 'react'],
      reviewer: kite,
      cover: { url: '/marsh.png', width: 640, altText: ' Reeds ' },
      reactions: [reaction('👍', 2), reaction('🎉', 5, true), reaction('👀', 1)],
      comments: { __items: [comment(1, 'Lovely', 2, wren, thread), comment(4, 'Damp', 5, null)] },
      revisions: { __items: [{ id: 1, summary: 'First draft', wordCount: 300 }] },
    }),
    post(2, 'Hedges', wren, { likeCount: 0 }),
    post(3, 'Thermals', kite, {
      likeCount: 3,
      isPinned: true,
      tags: ['air'],
      reviewer: wren,
      cover: { url: '/sky.png', width: 320, altText: null },
      reactions: [reaction('🚀', 4)],
      comments: { __items: [comment(5, 'Uplifting', 3, heron)] },
      revisions: { __items: [] },
    }),
  ];
  const labels = [
    { __typename: 'Label', id: 1, name: 'bug', color: 'ff0000' },
    { __typename: 'Label', id: 2, name: 'easy', color: '00ff00' },
  ];
  const issue = (id, title, state, priority, more) => ({
    __typename: 'Issue',
    id,
    number: 40 + id,
    url: `/issues/${40 + id}`,
    title,
    state,
    priority,
    author: null,
    assignees: [],
    labels: [],
    comments: { __items: [] },
    ...more,
  });
  const issues = [
    issue(1, 'Leaky nest', 'OPEN', 'VERY_HIGH', {
      author: wren,
      assignees: [heron, kite],
      labels,
      comments: { __items: [comment(6, 'On it', 1, heron), comment(7, 'Thanks', 0, wren)] },
    }),
    issue(2, 'Loud mornings', 'CLOSED', null),
    issue(3, 'Few worms', 'OPEN', 'LOW', { author: heron, assignees: [wren], labels: [labels[1]] }),
  ];
  return { users, posts, issues };
}

const snakeCase = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const restOddities = {
  User: ({ url, ...user }) => ({ ...user, html_url: url, team_name: user.team?.name ?? null }),
  Post: (post) => ({
    ...post,
    reading_minutes: post.title.length,
    author_id: post.author.id,
    reviewer_id: post.reviewer?.id ?? null,
  }),
  Comment: (comment) => ({ ...comment, author_id: comment.author?.id ?? null }),
  Issue: ({ url, author, ...issue }) => ({
    ...issue,
    html_url: url,
    user: author,
    state: issue.state.toLowerCase(),
    priority: issue.priority?.toLowerCase().replace('_', '-') ?? null,
    comments: issue.comments.length,
  }),
};

export class Backend {
  private readonly records = createRecords();
  private servers = new WeakMap();
  rest: { users: User[]; posts: Post[]; issues: Issue[] } = this.toRest(this.records);

  readonly query = {
    ...this.records,
    viewer: this.records.users[0],
    post: ({ id }) => this.records.posts[id - 1],
    user: ({ id }) => this.records.users[id - 1],
    issue: ({ id }) => this.records.issues[id - 1],
  };

  serverRecord(legacy) {
    return this.servers.get(legacy);
  }

  /** Edits the first records, and makes every REST object anew, as a refetch would. */
  change() {
    const [user, post, issue] = Object.values(this.records).map(([first]) => first);
    Object.assign(user, { displayName: 'Great Heron', followerCount: 121 });
    Object.assign(post, { likeCount: 13, authorName: user.displayName });
    post.comments.__items.reverse();
    issue.state = 'CLOSED';
    this.refetch();
  }

  /** Makes every REST object anew, with the same values. */
  refetch() {
    this.servers = new WeakMap();
    this.rest = this.toRest(this.records);
  }

  /** The same REST objects, in new lists that are in reverse order. */
  reorder() {
    const { users, posts, issues } = this.rest;
    this.rest = { users: users.toReversed(), posts: posts.toReversed(), issues: issues.toReversed() };
  }

  /** Edits the posts as careless code does: a list in place, and then a shallow copy to show it. */
  tagPosts() {
    for (const post of this.rest.posts) post.tags.push('new');
    this.rest = { ...this.rest, posts: this.rest.posts.map((post) => ({ ...post })) };
  }

  /** Changes the REST objects, and makes no new one. */
  changeInPlace() {
    for (const user of this.rest.users) {
      user.follower_count++;
      user.bio ??= 'Sings.';
    }
    for (const issue of this.rest.issues) issue.title += '!';
    for (const post of this.rest.posts) {
      post.like_count++;
      post.author.display_name += '!';
      post.comments.reverse();
    }
  }

  private toRest(value) {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => this.toRest(item));
    if (value.__items) return this.toRest(value.__items);
    const { __typename, ...fields } = value;
    const entries = Object.entries(fields)
      .filter(([, field]) => field !== undefined)
      .map(([name, field]) => [snakeCase(name), this.toRest(field)]);
    const rest = (restOddities[__typename] ?? ((same) => same))(Object.fromEntries(entries));
    this.servers.set(rest, value);
    return rest;
  }
}
