import { fireEvent } from '@testing-library/react';
import {
  garbageCollectEnvironment,
  loadEntrypoint,
  refetchQueries,
  writeData,
} from 'isograph-migrate/runtime';
import { expect, test } from 'vitest';
import { compileApp, Page, settle, setUp } from './harness.js';

const extension = `
  extend type Post {
    isSaving: Boolean! @clientOnly(default: false)
    note: String @clientOnly
    draft: Draft @clientOnly
  }
  extend type Query @clientOnly { picked: Post  basket: [Post!]!  theme: String }
  type Draft { text(length: Int): String! }`;

const app = await compileApp(
  `
  export const Editor = iso(\`field Query.Editor @component {
    post(id: "1") { __link title isSaving @updatable note @updatable }
  }\`)(({ data: { post }, startUpdate }) => (
    <p onClick={() => startUpdate(({ post }) => { post.note = 'mine'; })}>
      {post.title} {String(post.isSaving)} {String(post.note)}
    </p>
  ));
  export const Picker = iso(\`field Query.Picker @component {
    post(id: "2") { __link title }
    picked @updatable { title }
    basket @updatable { title }
  }\`)(({ data, startUpdate }) => (
    <p onClick={() => startUpdate((data) => { data.picked = data.post; data.basket = [data.post]; })}>
      {data.picked?.title ?? 'none'} {data.basket.length}
    </p>
  ));
  export const Picked = iso(\`field Query.Picked @component { picked { title } basket { title } }\`)(
    ({ data }) => (data.picked?.title ?? 'none') + ' ' + data.basket.length,
  );
  export const Theme = iso(\`field Query.Theme @component { theme @updatable }\`)(({ data, startUpdate }) => (
    <p onClick={() => startUpdate((data) => { data.theme = 'dark'; })}>{data.theme ?? 'light'}</p>
  ));
  export const Title = iso(\`field Query.Title @component { post(id: "1") { title } }\`)(({ data }) => data.post.title);
  export const Drafted = iso(\`field Query.Drafted($length: Int) @component {
    post(id: "1") { title draft { text(length: $length) } }
  }\`)(({ data }) => data.post.draft?.text ?? 'no draft');
  export const Like = iso(\`field Mutation.Like { like(id: "1") { post { isSaving } } }\`)(({ data }) => data);
  export const editor = iso(\`entrypoint Query.Editor\`);
  export const picker = iso(\`entrypoint Query.Picker\`);
  export const picked = iso(\`entrypoint Query.Picked\`);
  export const theme = iso(\`entrypoint Query.Theme\`);
  export const title = iso(\`entrypoint Query.Title\`);
  export const drafted = iso(\`entrypoint Query.Drafted\`);
  export const like = iso(\`entrypoint Mutation.Like\`);
  `,
  {
    'client.graphql': extension,
    'isograph.config.json': JSON.stringify({
      project_root: './src',
      schema: './schema.graphql',
      schema_extensions: ['./client.graphql'],
    }),
  },
);

const press = (view) => settle(() => fireEvent.click(view.find('p')));

test('is never sent, reads as its default or null, and keeps what is written across responses', async () => {
  const view = setUp();
  await view.show(<Page entrypoint={app.editor} />);
  expect(view.text()).toBe('Post 1 false null');
  await press(view);
  view.blog.posts[0].title = 'Renamed';
  await settle(() => refetchQueries(view.environment));
  expect(view.text()).toBe('Renamed false mine');
  expect(view.requests.map(({ text }) => text)).toEqual(
    Array(2).fill('query Editor { post____id___s_1: post(id: "1") { title id } }'),
  );
});

test('does not make a stored query go out again, and outlasts a reload that does not select it', async () => {
  const view = setUp();
  await view.show(<Page entrypoint={app.title} />);
  await view.show(<Page entrypoint={app.editor} />);
  expect(view.requests).toHaveLength(1);
  await press(view);
  await view.show(<Page entrypoint={app.title} />);
  await settle(() => refetchQueries(view.environment));
  await view.show(<Page entrypoint={app.editor} />);
  expect(view.text()).toBe('Post 1 false mine');
});

test('in an optimistic response, it shows until the request settles', async () => {
  const view = setUp();
  await view.show(<Page entrypoint={app.editor} />);
  view.blog.hold = true;
  const optimisticNetworkResponse = { like____id___s_1: { post: { id: '1', isSaving: true } } };
  await settle(() => loadEntrypoint(view.environment, app.like, {}, { optimisticNetworkResponse }));
  expect(view.text()).toBe('Post 1 true null');
  await settle(() => view.requests[1].answer());
  expect(view.text()).toBe('Post 1 false null');
});

test('a query of client-only fields alone needs no request, and can be written', async () => {
  const view = setUp();
  await view.show(<Page entrypoint={app.theme} />);
  expect(view.text()).toBe('light');
  await press(view);
  expect([view.text(), view.requests]).toEqual(['dark', []]);
});

test('a link keeps its record while it is selected, and counts as unset once the record is gone', async () => {
  const view = setUp();
  await view.show(<Page entrypoint={app.picker} />);
  expect(view.text()).toBe('none 0');
  await press(view);
  await view.show(<Page entrypoint={app.picked} />);
  await settle(() => refetchQueries(view.environment));
  await settle(() => garbageCollectEnvironment(view.environment));
  expect(view.text()).toBe('Post 2 1');

  await view.show(<Page entrypoint={app.title} />);
  await settle(() => refetchQueries(view.environment));
  await view.show(<Page entrypoint={app.picked} />);
  expect(view.text()).toBe('none 0');
});

test('writeData fills a type that the server lacks, whose variables are not sent', async () => {
  const view = setUp();
  await view.show(<Page entrypoint={app.drafted} variables={{ length: 2 }} />);
  expect([view.text(), view.requests[0].variables]).toEqual(['no draft', {}]);
  const post = { id: '1', title: 'Post 1', draft: { text____length___v_length: 'Hi' } };
  await settle(() =>
    writeData(view.environment, app.drafted, { post____id___s_1: post }, { length: 2 }),
  );
  await settle(() => refetchQueries(view.environment));
  expect(view.text()).toBe('Hi');
});

test('a field of an extension that has no mark is sent', async () => {
  const { page } = await compileApp(
    `export const A = iso(\`field Query.A { site { beta } }\`)(({ data }) => data);
     export const page = iso(\`entrypoint Query.A\`);`,
    {
      'more.graphql': 'extend type Site { beta: Boolean }',
      'isograph.config.json': JSON.stringify({
        project_root: './src',
        schema: './schema.graphql',
        schema_extensions: ['./more.graphql'],
      }),
    },
  );
  expect(page().operation.text).toBe('query A { site { beta } }');
});
