import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createRepository } from './repository.js';

const schema = readFileSync(new URL('../codemods/app/schema.graphql', import.meta.url), 'utf8');

const files = {
  'schema.graphql': `${schema}
interface Owner { id: ID! }
extend type User implements Owner
extend type Team implements Owner`,
  'isograph.migration.json': JSON.stringify({
    values: { Priority: 'kebab-case' },
    fields: { 'Issue.html_url': 'url', '*.kind': '__typename' },
    types: { 'Owner.owner': 'Owner' },
    samples: { Post: ['./posts.json'] },
    reads: { 'router.open': ['title', 'Issue.author.login'] },
    pageSize: 2,
    roots: { Page: { records: { post: 'post(id: $id)' }, variables: { id: 'id' } } },
    setup: './setup.jsx',
  }),
  'posts.json': JSON.stringify([
    {
      id: 7,
      author_name: 'Heron',
      like_count: 3,
      comments: [{ score: 1 }, { score: 2 }, { score: 3 }],
    },
  ]),
  'src/IssueLink.jsx': `
export const IssueLink = ({ issue }) => <a href={issue.html_url}>#{issue.number}</a>;`,
  'src/Urgency.jsx': `
export const Urgency = ({ issue }) => <b className={issue.priority}>#{issue.number}</b>;`,
  'src/Name.jsx': `
export const Name = ({ user, loud }) => <i className={loud ? 'loud' : ''}>{user.display_name}</i>;`,
  'src/Credit.jsx': `
import { Name } from './Name';
export const Credit = ({ post }) => <p>{post.like_count} <Name user={post.author} loud /></p>;`,
  'src/Follow.jsx': `
export const Follow = ({ user, onFollow }) => (
  <button onClick={() => onFollow(user.login, 'now')}>{user.follower_count}</button>
);`,
  'src/Cover.jsx': `
export const Cover = ({ post }) => <img title={post.author_name} src={post.cover?.url} />;`,
  'src/Draft.jsx': `
export const Draft = ({ user }) => <input placeholder={user.display_name} />;`,
  'src/Reply.jsx': `
import { Draft } from './Draft';
export const Reply = ({ post }) => <form title={post.author_name}><Draft user={post.author} /></form>;`,
  'src/Scores.jsx': `
export const Scores = ({ post }) => <p title={post.author_name}>{post.comments.map((comment) => comment.score).join()}</p>;`,
  'src/Like.jsx': `
export const Like = ({ post, onLike }) => <button onClick={() => onLike(post.like_count)} />;`,
  'src/Tip.jsx': `
export const Tip = ({ post, mode }) => <p>{post.author_name} {String(mode).length > 99 && post.body}</p>;`,
  'src/Teaser.jsx': `
export const Teaser = ({ user, onShow }) => <p onClick={() => onShow(user.bio)}>{user.follower_count}</p>;`,
  'src/Opener.jsx': `
export const Opener = ({ issue, onOpen }) => <a onClick={() => onOpen(issue.id)}>#{issue.number}</a>;`,
  'src/Mute.jsx': `
export const Mute = ({ user, onMute }) => (
  <input type="checkbox" title={user.display_name} onChange={() => onMute(user.login, 'all')} />
);`,
  'src/Role.jsx': `
export const Role = ({ user, onRole }) => (
  <select title={user.display_name} onChange={(event) => onRole(user.login, event.target.value)}>
    <option>reader</option>
    <option>editor</option>
  </select>
);`,
  'src/Jump.jsx': `
export const Jump = ({ issue, router }) => <a onClick={() => router.open('issue', { issue })}>#{issue.number}</a>;`,
  'src/Rows.jsx': `
export const Rows = ({ issue }) => <ol start={issue.number}>{issue.labels.map((label) => <li key={label.id}>{label.name}</li>)}</ol>;`,
  'src/Rename.jsx': `
import { useState } from 'react';
export function Rename({ user, onSave }) {
  const [name, setName] = useState(user.display_name);
  return (
    <form onSubmit={() => /\\d$/.test(name) && onSave(user.login, name)}>
      <input value={name} onChange={(event) => setName(event.target.value)} />
    </form>
  );
}`,
  'src/Owner.jsx': `
export const Owner = ({ owner }) => <i>{owner.kind === 'Team' ? 'a team' : owner.kind.toLowerCase()}</i>;`,
  'src/Masthead.jsx': `
import { Jump } from './Jump';
import { Name } from './Name';
const founder = JSON.parse('{ "display_name": "Heron" }');
const pinned = JSON.parse('{ "number": 1, "title": "Hello", "author": { "login": "heron", "bio": "" }, "locked": true }');
export const Masthead = ({ router }) => (
  <h1 onClick={() => router.open('home')}><Name user={founder} loud /><Jump issue={pinned} router={router} /></h1>
);`,
  'src/Page.jsx': `
import { usePost } from 'backend';
export function Page({ id }) {
  const post = usePost(id);
  return post ? <main>{post.author_name} {post.like_count}</main> : <p>Loading</p>;
}`,
  'src/Reviewer.jsx': `
import { get } from 'lodash';
export const Reviewer = ({ post }) => <i>{post.like_count} {get(post, 'reviewer.login')}</i>;`,
  'lodash.js': `
export const get = (record, path) =>
  path in record ? record[path] : path.split('.').reduce((held, key) => held?.[key], record);`,
  'backend.js': `
export const shown = {};
export const usePost = () => shown.post;`,
  'setup.jsx': `
import { shown } from './backend';
export const standIns = { backend: './backend.js', lodash: './lodash.js' };
export const wrap = (element, { records }) => (Object.assign(shown, records), element);`,
  'src/Members.jsx': `
const Member = ({ user }) => (user ? <li>{user.display_name}</li> : <li>Nobody</li>);
export const Members = ({ users }) => <ul>{users.map((user) => <Member key={user.login} user={user} />)}</ul>;`,
};

const app = createRepository(files);
afterAll(app.remove);

describe('after the codemods', () => {
  let result;
  let tree;
  beforeAll(async () => {
    await app.apply();
    tree = app.snapshot();
    result = await app.verify();
  });

  test('every component is verified under both strategies, whether exported or not', () => {
    const statuses = Object.fromEntries(
      result.components.map(({ name, status }) => [name, status]),
    );
    const names =
      'Cover Credit Draft Follow IssueLink Jump Like Member Members Mute Name Opener Owner Page Rename Reply Reviewer Role Rows Scores Teaser Tip Urgency';
    expect(statuses).toEqual(Object.fromEntries(names.split(' ').map((x) => [x, 'verified'])));
    expect(result).toMatchObject({ ok: true, base: app.git('rev-parse', 'HEAD') });
  });

  test('a list that the page size cuts is a listed difference, with its open point', () => {
    expect(result.of.Scores.legacy.status).toBe('same');
    expect(result.of.Scores.isograph).toMatchObject({
      status: 'listed',
      differences: [
        {
          case: 'sample 1',
          before: expect.stringContaining('1,2,3<'),
          after: expect.stringContaining('1,2<'),
          openPoints: ['page-size:Post.comments'],
        },
      ],
    });
  });

  test('a legacy caller is compared too, and a record of its own may be passed on in part', () => {
    expect(result.callers).toMatchObject([{ name: 'Masthead', status: 'verified' }]);
  });

  test('a read that no case reaches is named', () => {
    expect(result.of.Tip.unreached).toEqual(['post.body']);
    expect(result.of.Credit.unreached).toEqual([]);
  });

  test('no file changes, not even under .git', () => {
    expect(app.snapshot()).toEqual(tree);
  });
});

describe('with planted faults', () => {
  let result;
  beforeAll(async () => {
    await app.apply();
    app.plant('src/migrationContext.js', /html_url/, 'api_url');
    app.plant('src/Credit.jsx', / loud/, '');
    app.plant('src/Follow.jsx', /, 'now'/, '');
    app.plant('src/Cover.jsx', /cover\?\./, 'cover.');
    app.plant('src/Reply.jsx', /<KeepState of=\{([\w.]+)\}/, '<$1');
    app.plant('src/restValues.js', /very-high/, 'very_high');
    app.plant('src/Scores.jsx', /\.join\(\)/, '.join(";")');
    app.plant('src/Like.jsx', /onLike\([\w.]+\)/, '($&, $&)');
    app.plant('src/migrationContext.js', /absent: .undefined.,/, '');
    app.plant('src/Opener.jsx', /issue\.id/, 'String($&)');
    app.plant('src/Mute.jsx', /, 'all'/, '');
    app.plant('src/Role.jsx', /event\.target\.value/, "'reader'");
    app.plant('src/Jump.iso.jsx', /\blogin\b/, 'id');
    app.plant('src/Rows.jsx', /label\.id/, '`${label.uid}`');
    app.plant('src/Rename.jsx', /login, name/, 'login');
    app.plant('src/Owner.jsx', /a team/, 'a group');
    app.plant('src/Masthead.jsx', /loud: true/, '');
    app.plant('src/Page.iso.jsx', /\{ post: data\.post &&/, '{ post: data.post?.id &&');
    // Whatever the team's experiment says, both strategies are compared.
    app.plant('src/migrationStrategy.js', /Page: .Legacy./, 'Page: "Isograph"');
    result = await app.verify();
  });

  const first = (comparison) => ({ status: comparison.status, ...comparison.differences[0] });

  test('the check fails, and only for the components at fault', () => {
    expect(result.ok).toBe(false);
    const verified = result.components.filter(({ status }) => status === 'verified');
    expect(verified.map(({ name }) => name).sort()).toEqual([
      'Draft',
      'Member',
      'Members',
      'Name',
      'Reviewer',
      'Tip',
    ]);
  });

  test("a wrong mapping shows under 'Legacy' alone", () => {
    expect(first(result.of.IssueLink.legacy)).toMatchObject({ status: 'different', kind: 'html' });
    expect(result.of.IssueLink.isograph.status).toBe('same');
  });

  test("an absent key that reads as null, and a numeric id that reads as text, show under 'Legacy'", () => {
    expect(first(result.of.Teaser.legacy)).toMatchObject({
      case: 'all nullable keys absent',
      before: 'onShow(undefined)',
      after: 'onShow(null)',
    });
    expect(first(result.of.Opener.legacy)).toMatchObject({
      case: 'ids are numbers',
      after: expect.stringMatching(/^onOpen\('\d+'\)$/),
    });
    expect(result.of.Opener.isograph.status).toBe('same');
  });

  test('rows that lose their keys show, though the HTML is the same', () => {
    expect(first(result.of.Rows.legacy)).toMatchObject({
      before: expect.stringMatching(/^React keys: \d+, \d+$/),
      after: 'React keys: undefined',
    });
  });

  test('a record that is passed on without a key that "reads" lists shows', () => {
    const { before, after } = first(result.of.Jump.legacy);
    expect(before).toContain('login');
    expect(after).not.toContain('login');
  });

  test('a form that typing makes invalid is submitted before that', () => {
    expect(first(result.of.Rename.legacy).actions).toEqual(['mount', 'submit <form>']);
  });

  test("a key that names the record's type takes each type's name", () => {
    expect(result.of.Owner.isograph.differences).toMatchObject([
      { case: 'owner is Team', before: '<i>a team</i>' },
    ]);
  });

  test('checkboxes and selects are changed', () => {
    expect(first(result.of.Mute.legacy).before).toContain("'all'");
    expect(first(result.of.Role.legacy).before).toContain("'editor'");
  });

  test('a dropped prop shows under both strategies', () => {
    for (const comparison of [result.of.Credit.legacy, result.of.Credit.isograph]) {
      expect(first(comparison).before).toContain('class="loud"');
      expect(first(comparison).after).toContain('class=""');
    }
  });

  test('a changed enum spelling shows for the one value that has it', () => {
    expect(result.of.Urgency.isograph.differences).toMatchObject([
      { case: 'issue.priority is VERY_HIGH', before: expect.stringContaining('very-high') },
    ]);
  });

  test('a prop that a legacy caller drops shows in that caller', () => {
    const [{ name, legacy }] = result.callers;
    expect({ name, ...first(legacy) }).toMatchObject({
      name: 'Masthead',
      status: 'different',
      before: expect.stringContaining('class="loud"'),
    });
  });

  test('a root that loses its record shows under both strategies', () => {
    for (const comparison of [result.of.Page.legacy, result.of.Page.isograph]) {
      expect(first(comparison)).toMatchObject({ kind: 'html', after: '<p>Loading</p>' });
    }
  });

  test('a callback that is called twice shows', () => {
    const { before, after } = first(result.of.Like.legacy);
    expect(before).toMatch(/^onLike\(\d+\)$/);
    expect(after).toBe(`${before}\n${before}`);
  });

  test("a callback's lost argument shows on the click", () => {
    expect(first(result.of.Follow.legacy)).toMatchObject({
      kind: 'calls',
      actions: ['mount', expect.stringMatching(/^click <button>/)],
      before: expect.stringMatching(/^onFollow\('login-\d+', 'now'\)$/),
    });
  });

  test('a lost null check shows as an error', () => {
    expect(first(result.of.Cover.legacy)).toMatchObject({
      kind: 'error',
      after: expect.stringMatching(/^TypeError/),
    });
  });

  test('typed text that is lost shows when the record changes', () => {
    expect(first(result.of.Reply.legacy).actions.at(-1)).toBe('hand it other records');
  });

  test('an open point excuses only the difference that it causes', () => {
    expect(first(result.of.Scores.isograph)).toMatchObject({ status: 'different', openPoints: [] });
  });
});
