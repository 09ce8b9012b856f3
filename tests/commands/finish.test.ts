import { execFileSync } from 'node:child_process';
import { applyMigration, finishMigration } from 'isograph-migrate/codemods';
import { describe, expect, test } from 'vitest';
import { blog, createBlog } from '../safety/blog.js';
import type { App, Files } from '../support/scratch.js';

const roots = { Page: { records: { post: 'post(id: $id)' }, variables: { id: 'id' } } };

async function migratedBlog(files: Files = {}) {
  const app = createBlog({ 'isograph.migration.json': JSON.stringify({ roots }), ...files });
  await applyMigration({ config: app.root, all: true });
  expect(app.read('src/Page.jsx')).toContain('useLazyMigrationReference');
  return app;
}

/** Accepts whatever is open, as a team would after reading it, and finishes. */
async function finish(app: App, settings: object = { roots }) {
  const { refused } = await finishMigration({ config: app.root, dryRun: true });
  const accept = refused.flatMap(({ reasons }) => reasons.flatMap(({ id }) => id ?? []));
  app.write({ 'isograph.migration.json': JSON.stringify({ ...settings, accept }) });
  return finishMigration({ config: app.root });
}

const sources = (app: App) =>
  Object.keys(app.snapshot()).filter((file) => /^src\/(?!__isograph)/.test(file));

describe('a root that apply wrote', () => {
  test('becomes plain Isograph, the scaffolding goes, and the dead fetch is listed', async () => {
    const app = await migratedBlog();
    const { finished, deadCode, remaining } = await finish(app);
    expect(finished).toMatchObject([{ name: 'Page' }]);
    expect(app.read('src/Page.jsx')).toContain('useLazyReference(');
    expect(app.read('src/Page.jsx')).not.toMatch(/strategy|legacy|useEffect|redux|fetchPost/i);
    expect(sources(app).sort()).toEqual([...Object.keys(blog), 'src/Page.iso.jsx'].sort());
    expect(remaining).toEqual([]);
    expect(deadCode.map(({ kind, text, location }) => [kind, text, location.file])).toEqual([
      ['removed', 'dispatch(fetchPost(id))', 'src/Page.jsx'],
      ['unused', 'fetchPost', 'src/actions.js'],
      ['unused', 'getPost', 'src/actions.js'],
    ]);
    expect((await app.iso('compile', '--check')).status).toBe(0);
    expect((await finishMigration({ config: app.root })).changes).toEqual([]);
    expect((await applyMigration({ config: app.root, all: true })).changes).toEqual([]);
  });

  test('is refused while it has an open point, with the id to accept', async () => {
    const comments = '{post.comments.map((comment) => comment.body_text)}</h1>';
    const app = await migratedBlog({
      'src/Card.jsx': blog['src/Card.jsx'].replace('</h1>', comments),
    });
    const before = app.snapshot();
    const { status, stderr } = await app.iso('migrate', 'finish');
    expect(stderr).toMatch(/Page can't be finished[^]*"accept": \[[^]*"page-size:Post.comments"/);
    expect(status).toBe(1);
    expect(app.snapshot()).toEqual(before);
    expect((await finish(app)).finished).toHaveLength(1);
  });

  test('keeps the mapping while a legacy caller is left', async () => {
    const app = await migratedBlog({
      'src/Menu.jsx': `import { Avatar } from './Avatar';\nexport const Menu = () => <Avatar user={JSON.parse(localStorage.user)} />;\n`,
    });
    const { remaining } = await finish(app);
    expect(remaining).toContain('src/migrationContext.js');
    expect(sources(app)).not.toContain('src/migrationStrategy.js');
  });

  test('of two legacy-shaped exports in a file, the one that is still imported stays', async () => {
    const badge = (name: string) =>
      `export const ${name} = ({ user }) => (user ? <i>{user.full_name}</i> : null);\n`;
    const app = await migratedBlog({
      'src/badges.jsx': badge('Gone') + badge('Kept'),
      'src/Card.jsx': `import { Gone, Kept } from './badges';
export const Card = ({ post }) => <h1>{post.title}<Gone user={post.author} /><Kept user={post.author} /></h1>;\n`,
      'src/slots.js': `import { Gone, Kept } from './badges';\nwindow.slots = [Gone, Kept];\n`,
    });
    expect(app.read('src/badges.jsx').match(/withLegacyData\(/g)).toHaveLength(2);
    app.write({ 'src/slots.js': `import { Kept } from './badges';\nwindow.slots = [Kept];\n` });
    await finish(app);
    expect(app.read('src/badges.jsx').match(/\w+(?= = withLegacyData)/g)).toEqual(['LegacyKept']);
  });

  test('can go alone, and leaves the others their strategies', async () => {
    const hint = { records: { post: 'post(id: $id)' }, variables: { id: 'id' } };
    const settings = {
      roots: { ...roots, Given: hint, Stateful: hint },
      accept: ['provider', 'legacy-fetch:Given'],
    };
    const app = await migratedBlog({
      'isograph.migration.json': JSON.stringify(settings),
      'src/Given.jsx': `import { Card } from './Card';
export const Given = ({ id, post }) => post && <p id={id}><Card post={post} /></p>;\n`,
      'src/Stateful.jsx': `import { useEffect, useState } from 'react';
import { loadPost } from 'api';
import { Card } from './Card';

export function Stateful({ id }) {
  const [post, setPost] = useState(null);
  useEffect(() => {
    loadPost(id).then(setPost);
  }, [id]);
  return post && <Card post={post} />;
}
`,
    });
    const page = app.read('src/Page.jsx');
    const paths = ['src/Given.jsx', 'src/Stateful.jsx'].map(app.path);
    const { switched, deadCode } = await finishMigration({ config: app.root, paths });
    expect(switched).toEqual(['Given', 'Stateful']);
    expect(deadCode.map(({ kind, text }) => `${kind} ${text}`)).toEqual([
      'ignored post',
      'removed loadPost(id).then(setPost)',
    ]);
    expect(app.read('src/Stateful.jsx')).not.toMatch(/useState|useEffect|loadPost/);
    expect(app.read('src/migrationStrategy.js').match(/\w+(?=: 'Legacy',?$)/gm)).toEqual(['Page']);
    expect(app.read('src/Page.jsx')).toBe(page);
  });

  test('keeps a strategy module that holds uncommitted work', async () => {
    const app = await migratedBlog();
    execFileSync('git', ['init', '-q'], { cwd: app.root });
    await finish(app);
    expect(sources(app)).toContain('src/migrationStrategy.js');
  });
});

describe('a hand-written root', () => {
  const head = `import { useEffect } from 'react';
import { useLazyMigrationReference } from 'isograph-migrate/migrate';
import { useResult } from 'isograph-migrate/runtime';
import { iso } from './__isograph/iso';
import { migrationContext } from './migrationContext';
import { Banner } from './Banner';
import { load, log, useFlag, usePost, useStrategy } from './team';
`;
  const field = `
export const title = iso(\`field Query.title($id: ID!) { post(id: $id) { title } }\`)(({ data }) => data.post.title);
`;
  const call = (options: string, fetchOptions = '{}') =>
    `useLazyMigrationReference(iso(\`entrypoint Query.title\`), { id }, ${fetchOptions}, ${options})`;
  const plain = 'useLazyReference(iso(`entrypoint Query.title`), { id })';

  async function finished(page: string, files: Files = {}) {
    const app = createBlog(files, {
      'src/Page.jsx': `${head}${field}\n${page}`,
      'src/migrationContext.js': `import { createMigrationContext } from 'isograph-migrate/migrate';\nexport const migrationContext = createMigrationContext({});\n`,
    });
    const result = await finish(app, {});
    const [imports, body] = app.read('src/Page.jsx').split(`${field}\n`);
    return { ...result, app, imports, body };
  }

  test('loses each branch that only another strategy took', async () => {
    const { body, imports } = await finished(`export function Page({ id, legacyPost, onSeen }) {
  // Which side of the experiment?
  const strategy = useStrategy('Page');
  const isLegacy = strategy === 'Legacy';
  const options = { strategy, migrationContext, legacyData: { post: legacyPost } };

  useEffect(() => {
    if (strategy === 'Isograph') return;
    load(id);
  }, [id, strategy]);

  useEffect(() => {
    if (!isLegacy) {
      log('new');
      onSeen();
    } else {
      log('old');
    }
    id && isLegacy && load(id);
    log({ strategy });
  }, [isLegacy, id, onSeen]);

  const { fragmentReference } = ${call('options')};
  if (!legacyPost && isLegacy) return null;
  return (
    <h1 className={isLegacy ? 'old' : 'new'}>
      {strategy !== 'Isograph' && <Banner />}
      {useResult(fragmentReference)}
    </h1>
  );
}
`);
    expect(body).toBe(`export function Page({ id, onSeen }) {
  useEffect(() => {
    log('new');
    onSeen();
    log({ strategy: 'Isograph' });
  }, [id, onSeen]);

  const { fragmentReference } = ${plain};
  return (
    <h1 className={'new'}>
      {useResult(fragmentReference)}
    </h1>
  );
}
`);
    // useFlag and usePost were unused before, which is not for finish to tidy.
    expect(imports).toBe(`import { useEffect } from 'react';
import { useLazyReference, useResult } from 'isograph-migrate/runtime';
import { iso } from './__isograph/iso';
import { log, useFlag, usePost } from './team';
`);
  });

  test('keeps its fetch options, and hooks that may do more than read', async () => {
    const { body, deadCode } = await finished(`export function Page({ id }) {
  const inExperiment = useFlag('page');
  const post = usePost(id);
  if (!inExperiment) load(id);
  const page = ${call("{ strategy: inExperiment ? 'Isograph' : 'Legacy', migrationContext, legacyData: { post } }", "{ shouldFetch: 'Yes' }")};
  return useResult(page.fragmentReference);
}
`);
    expect(body).toBe(`export function Page({ id }) {
  const inExperiment = useFlag('page');
  const post = usePost(id);
  const page = ${plain.replace(/\)$/, ", { shouldFetch: 'Yes' })")};
  return useResult(page.fragmentReference);
}
`);
    expect(deadCode.map(({ kind, text }) => `${kind} ${text}`)).toEqual([
      'removed load(id)',
      "unread useFlag('page')",
      'unread usePost(id)',
    ]);
  });

  test('loses a hook for what it does, whatever it is called', async () => {
    const { body } = await finished(
      `import { usePart, useTrackedSelector } from './hooks';
import { useEffect as useAfter } from 'react';
export function Page({ id, strategy }) {
  const post = usePart((state) => state.post);
  const user = useTrackedSelector((state) => state.user);
  useAfter(() => {
    // Loads the post (the old way).
    if (strategy !== 'Isograph') load(id);
  }, [id, strategy]);
  const page = ${call('{ strategy, migrationContext, legacyData: { post, user } }')};
  return useResult(page.fragmentReference);
}
`,
      {
        'src/hooks.js': `import { useSelector } from 'react-redux';
export const usePart = (pick) => useSelector(pick);
export const useTrackedSelector = (pick) => (navigator.sendBeacon('/seen'), useSelector(pick));
`,
      },
    );
    expect(body).toBe(`import { useTrackedSelector } from './hooks';
export function Page({ id }) {
  const user = useTrackedSelector((state) => state.user);
  const page = ${plain};
  return useResult(page.fragmentReference);
}
`);
  });

  test('is refused where a spread hides its arguments, and another in its file is finished', async () => {
    const hidden = `export function Page({ id, rest }) {
  const { fragmentReference } = useLazyMigrationReference(iso(\`entrypoint Query.title\`), { id }, ...rest);
  return <h1>{useResult(fragmentReference)}</h1>;
}
`;
    const { body, refused, remaining } = await finished(`${hidden}
export const Tab = ({ id, strategy, ...rest }) =>
  <b {...rest}>{useResult(${call('{ strategy, migrationContext }')}.fragmentReference)}</b>;
`);
    expect(refused).toMatchObject([{ name: 'Page', reasons: [{ code: 'spread-arguments' }] }]);
    expect(body).toBe(`${hidden}
export const Tab = ({ id, strategy, ...rest }) =>
  <b {...rest}>{useResult(${plain}.fragmentReference)}</b>;
`);
    expect(remaining).toEqual(['src/Page.jsx']);
  });

  test('still loads a module that brings a stylesheet', async () => {
    const { imports } = await finished(
      `export function Page({ id, strategy }) {
  const { fragmentReference } = ${call('{ strategy, migrationContext }')};
  return strategy === 'Legacy' ? <Banner /> : useResult(fragmentReference);
}
`,
      { 'src/Banner.jsx': `import './banner.css';\nexport const Banner = () => <hr />;\n` },
    );
    expect(imports).toContain(`import './Banner';\n`);
  });

  test('keeps a module that a file which does not parse may import', async () => {
    const { app } = await finished(
      `export const Page = ({ id }) => useResult(${call("{ strategy: 'Isograph', migrationContext }")}.fragmentReference);\n`,
      { 'src/Draft.jsx': `import { migrationContext } from './migrationContext';\nconst = ;` },
    );
    expect(sources(app)).toContain('src/migrationContext.js');
  });
});
