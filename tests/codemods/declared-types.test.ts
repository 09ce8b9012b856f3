import { planMigration } from 'isograph-migrate/codemods';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from './app/project.js';

const tsconfig = {
  compilerOptions: {
    strict: true,
    jsx: 'preserve',
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['es2020'],
    types: [],
  },
  include: ['src'],
};

const withTypeScript = {
  'package.json': '{ "devDependencies": { "typescript": "*" } }',
  'tsconfig.json': JSON.stringify(tsconfig),
};

function project(files) {
  const app = createProject(files);
  onTestFinished(app.remove);
  const plan = () => planMigration({ config: app.path('isograph.config.json') });
  const typesOf = async () =>
    Object.fromEntries((await plan()).components.map(({ name, type }) => [name, type]));
  return { app, plan, typesOf };
}

// Posts and issues both have a title, so only the declared type can tell them apart.
const heading = (name, type) =>
  `export const ${name} = ({ item }: { item: ${type} }) => <h1>{item.title}</h1>;`;

const inferred = {
  'node_modules/tracker-client/index.d.ts': `
    interface Issue { title: string }
    export type Ticket = Issue;`,
  'src/Headings.tsx': `import type { Ticket } from 'tracker-client';
    import type { Issue, Post } from './models';
    declare function load(): Promise<{ entries: Post[] }>;
    declare const pinned: Issue;
    ${heading('Returned', "Awaited<ReturnType<typeof load>>['entries'][number]")}
    ${heading('Queried', 'typeof pinned')}
    ${heading('Packaged', 'Ticket')}`,
};

test("the project's TypeScript resolves what syntax can't, and sees an edit between two plans", async () => {
  const { app, typesOf } = project({ ...withTypeScript, ...inferred });
  expect(await typesOf()).toEqual({ Returned: 'Post', Queried: 'Issue', Packaged: 'Issue' });
  app.write({
    'src/Headings.tsx': inferred['src/Headings.tsx'].replace('pinned: Issue', 'pinned: Post'),
  });
  expect(await typesOf()).toMatchObject({ Queried: 'Post' });
});

test("a TypeScript above the project, which doesn't ask for one, is not used", async () => {
  const { typesOf } = project({ ...inferred, 'tsconfig.json': withTypeScript['tsconfig.json'] });
  expect(await typesOf()).toMatchObject({ Returned: null, Queried: null });
});

test('TypeScript is loaded only for a type that needs it, and one without an API is passed over', async () => {
  const { app, typesOf } = project({
    ...withTypeScript,
    'node_modules/typescript/package.json': '{}',
    'node_modules/typescript/index.js': `require('fs').writeFileSync(__dirname + '/loaded', 'yes');
      exports.version = '7.0.0';`,
    'src/Plain.tsx': `import type { ReactNode } from 'react';
      import type { Post } from './models';
      type Props = { item: Post; icon: ReactNode; error: Error; onPick: () => void };
      export const Plain = ({ item, icon, error, onPick }: Props) =>
        <h1 onClick={onPick}>{icon}{item.title}{error.message}</h1>;`,
  });
  expect(await typesOf()).toEqual({ Plain: 'Post' });
  expect(() => app.read('node_modules/typescript/loaded')).toThrow();
  app.write(inferred);
  expect(await typesOf()).toMatchObject({ Plain: 'Post', Queried: null });
  expect(app.read('node_modules/typescript/loaded')).toBe('yes');
});

test("a Zod schema gives an enum's spelling, under a tsconfig that only refers to others", async () => {
  const { plan } = project({
    ...withTypeScript,
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    'tsconfig.app.json': withTypeScript['tsconfig.json'],
    'src/State.tsx': `import { z } from 'zod';
      const schema = z.object({ title: z.string(), state: z.enum(['Open', 'Closed']) });
      export const State = ({ issue }: { issue: z.infer<typeof schema> }) => <b>{issue.state}</b>;`,
  });
  const [{ status, records }] = (await plan()).components;
  expect([status, records[0].reads[0].value]).toEqual([
    'ready',
    { OPEN: 'Open', CLOSED: 'Closed' },
  ]);
});

test('with nothing installed, generic aliases and global declarations are followed', async () => {
  const { plan, typesOf } = project({
    'src/globals.d.ts': 'interface Comment { id: number; score: number }',
    'src/Rows.tsx': `import type { Post as Entry } from './models';
      type Stored<T> = { [K in keyof T]: T[K] } & { id: string };
      type Issue = Stored<{ title: string; state: 'Open' | 'Closed' }>;
      interface RowProps<T> { item: T }
      export const State = ({ item }: RowProps<Issue>) => <b>{item.state}</b>;
      ${heading('Renamed', 'Entry')}
      export const Global = ({ item }: { item: Comment }) => <i key={item.id} />;`,
  });
  expect(await typesOf()).toEqual({ State: 'Issue', Renamed: 'Post', Global: 'Comment' });
  expect((await plan()).components[0].status).toBe('ready');
});
