// The records that a tree is about: what can be read of each, and where it leads.
import { readFileSync } from 'node:fs';

const shared = (file) => readFileSync(new URL(`../app/${file}`, import.meta.url), 'utf8');

export const schema = `${shared('schema.graphql')}
union Hit = Post | Issue | User
`;

export const models = `${shared('models.ts')}
export interface Post { author_id: number; reviewer_id: number | null; isOpen?: boolean }
export interface Comment { author_id: number | null }
export interface Issue { isOpen?: boolean }
export interface User { isOpen?: boolean }
export type Hit = (Post & { type: 'post' }) | (Issue & { type: 'issue' }) | (User & { type: 'user' });
`;

/** Each is a key of the REST object, and what follows it. A third member is a read that narrows a hit. */
export const reads = {
  Post: [
    ['author_name', ''],
    ['like_count', ' + 1'],
    ['excerpt', " ?? 'none'"],
    ['id', ' === 1 ? 1 : 0'],
    ['tags', '.join()'],
    ['author', '.display_name'],
    ['reviewer', '?.team?.name'],
    ['cover', '?.alt_text'],
    ['comments', '.length'],
    ['comments', '.map((each) => each.author?.login).join()'],
    ['revisions', '?.[0]?.word_count'],
    ['reactions', '.reduce((sum, { count }) => sum + count, 0)'],
    ['author_id', ' + 1'],
    ['reviewer_id', ' ?? 0'],
  ],
  User: [
    ['display_name', ''],
    ['follower_count', ''],
    ['is_admin', " ? 'admin' : 'member'"],
    ['team', '?.slug'],
    ['html_url', ''],
    ['bio', " ?? 'none'"],
    ['id', ' + 1'],
  ],
  Comment: [
    ['text', ''],
    ['score', ' * 2'],
    ['author', '?.login'],
    ['replies', '.length'],
    ['author_id', " === 1 ? 'own' : ''"],
  ],
  Issue: [
    ['number', ''],
    ['state', ''],
    ['state', " === 'open' ? 'o' : 'x'"],
    ['priority', ' ?? 0'],
    ['comments', ' + 1'],
    ['user', '?.login'],
    ['labels', '.map(({ name }) => name).join()'],
  ],
  Hit: [
    ['type', ''],
    ['id', ' + 1'],
    ['type', '', (it) => `${it}.type === 'post' ? ${it}.like_count : 0`],
    ['type', '', (it) => `${it}.type === 'user' ? ${it}.login : ${it}.title`],
    ['type', '', (it) => `${it}.type !== 'post' && ${it}.html_url`],
    ['type', '', (it) => `${it}.type === 'issue' && ${it}.state`],
    ['type', '', (it) => `${it}.type === 'post' && ${it}.author_id + ${it}.author.login`],
    [
      'type',
      '',
      (it) =>
        `${it}.type === 'issue' ? ${it}.comments : ${it}.type === 'post' && ${it}.comments.length`,
    ],
  ],
};

/** A key that only the app sets. */
export const flagRead = ['isOpen', " ? 'open' : 'shut'"];

const itself = (type) => ({ type, path: '', kind: 'one' });

/** `when` is the type of the hits that have the link. */
export const links = {
  Post: [
    itself('Post'),
    { type: 'User', path: '.author', kind: 'one' },
    { type: 'User', path: '.reviewer', kind: 'nullable' },
    { type: 'Comment', path: '.comments', kind: 'list' },
  ],
  User: [itself('User')],
  Comment: [
    itself('Comment'),
    { type: 'User', path: '.author', kind: 'nullable' },
    { type: 'Comment', path: '.replies', kind: 'list' },
  ],
  Issue: [
    itself('Issue'),
    { type: 'User', path: '.user', kind: 'nullable' },
    { type: 'User', path: '.assignees', kind: 'list' },
  ],
  Hit: [
    itself('Hit'),
    { ...itself('Post'), when: 'post' },
    itself('Hit'),
    { ...itself('Issue'), when: 'issue' },
    { ...itself('User'), when: 'user' },
    { type: 'User', path: '.reviewer', kind: 'nullable', when: 'post' },
    { type: 'User', path: '.assignees', kind: 'list', when: 'issue' },
  ],
};

/** Items often tie on the first key, so that the second shows. */
export const sortKeys = {
  Comment: ['replies.length', 'score'],
  User: ['team.slug', 'follower_count'],
};

export const settings = {
  fields: { '*.html_url': 'url', 'Issue.user': 'author', 'Issue.comments': 'comments.totalCount' },
  values: { ID: 'number', IssueState: 'lowercase', Priority: 'kebab-case' },
};
