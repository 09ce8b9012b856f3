// released/ is a project as version 0.1.0 left it after `iso migrate apply --all`, less its
// artifacts, and released-plan.json is what that version's `plan --json` then printed. They stand
// for what users have on disk: never edit or regenerate them to make a test pass.
import '../migrate/support/dom.js';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { act, cleanup, render, waitFor } from '@testing-library/react';
import { buildSchema, graphql } from 'graphql';
import { applyMigration, finishMigration } from 'isograph-migrate/codemods';
import * as runtime from 'isograph-migrate/runtime';
import { StrictMode, Suspense } from 'react';
import { afterEach, expect, test, vi } from 'vitest';
import '../migrate/support/react.js';
import { createProject } from '../support/project.js';

const stored = (file) => readFileSync(join(import.meta.dirname, file), 'utf8');
const sample = JSON.parse(stored('released/samples/recipe.json'));
const schema = buildSchema(stored('released/schema.graphql'));

const recipe = {
  id: '7',
  title: 'Plum dumplings',
  difficulty: 'VERY_HARD',
  prepMinutes: 50,
  cook: { id: '1', fullName: 'Head cook', portraitUrl: '/1.png' },
  taster: { id: '2', fullName: 'Apprentice' },
  steps: { nodes: sample.recipe.steps },
};
const recipeHtml =
  '<article class="very-hard"><h1>Plum dumplings</h1><img alt="Head cook" src="/1.png">' +
  '<p>Tasted by Apprentice</p><ol title="50 minutes">' +
  '<li value="2">Stone the plums</li><li value="3">Boil</li></ol></article>';

afterEach(() => vi.unstubAllGlobals());

function open() {
  const app = createProject({});
  cpSync(join(import.meta.dirname, 'released'), app.root, { recursive: true });
  return app;
}

/** Renders an export of the app, and gives its HTML and the servers that it asked. */
async function show(app, name, props, file = 'src/index.js') {
  const { [name]: Component } = await app.load(file, { alias: { '~': app.path('src') } });
  const asked = new Set();
  vi.stubGlobal('fetch', async () => (asked.add('REST'), Response.json(sample)));
  const environment = runtime.createIsographEnvironment(
    runtime.createIsographStore(),
    (source, variableValues) => {
      asked.add('GraphQL');
      return graphql({ schema, source, variableValues, rootValue: { recipe } });
    },
  );
  const { container } = await act(async () =>
    render(
      <StrictMode>
        <runtime.IsographEnvironmentProvider environment={environment}>
          <Suspense>
            <Component {...props} />
          </Suspense>
        </runtime.IsographEnvironmentProvider>
      </StrictMode>,
    ),
  );
  await waitFor(() => expect(container.innerHTML).not.toBe(''));
  const html = container.innerHTML;
  cleanup();
  return { html, asked: [...asked] };
}

/** Each path of keys, such as `components[].name`. */
function keysOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) => [
    `${path}.${key}`,
    ...keysOf(item, `${path}.${key}`),
  ]);
}

test('the plan has it as migrated, with every key that the release printed', async () => {
  const released = JSON.parse(stored('released-plan.json'));
  const { status, stdout } = await open().iso('migrate', 'plan', '--json');
  expect(status).toBe(0);
  const plan = JSON.parse(stdout);

  const keys = new Set(keysOf(plan));
  expect(keysOf(released).filter((key) => !keys.has(key))).toEqual([]);
  const states = ({ components, roots }) =>
    [components, roots].map((list) => list.map(({ id, status }) => `${id} ${status}`).sort());
  expect(states(plan)).toEqual(states(released));
});

test("it renders the same under 'Legacy' and 'Isograph', each from its own server", async () => {
  const app = open();
  expect(await show(app, 'RecipePage', { id: 7 })).toEqual({ html: recipeHtml, asked: ['REST'] });
  expect((await show(app, 'Credits', { cook: sample.recipe.cook })).html).toBe(
    '<footer><img alt="Head cook" src="/1.png"><p>Tasted by Head cook</p><address>Brno</address></footer>',
  );

  const strategies = 'src/migrationStrategy.ts';
  app.write({ [strategies]: app.read(strategies).replace('Page: "Legacy"', 'Page: "Isograph"') });
  expect(await show(app, 'RecipePage', { id: 7 })).toEqual({
    html: recipeHtml,
    asked: ['GraphQL'],
  });
});

test('a further apply adds to its mapping and restValues, and changes nothing else', async () => {
  const app = open();
  app.write({
    'src/Serves.jsx': `export function Serves({ recipe }) {
  return <b className={recipe.course}>{recipe.serving_count}</b>;
}
`,
    'src/Menu.jsx': `import { Serves } from "./Serves";

export const Menu = ({ dish }) => <Serves recipe={dish} />;
`,
  });
  const before = app.snapshot();
  await applyMigration({ config: app.root, paths: [app.path('src/Serves.jsx')] });

  const after = app.snapshot();
  expect(
    Object.keys(before)
      .filter((file) => after[file] !== before[file])
      .sort(),
  ).toEqual(
    ['Menu.jsx', 'Serves.jsx', 'migrationContext.ts', 'restValues.ts'].map((it) => join('src', it)),
  );
  expect(app.read('src/Serves.jsx')).toContain('field Recipe.Serves @component');
  const menu = await show(app, 'Menu', { dish: sample.recipe }, 'src/Menu.jsx');
  expect(menu.html).toBe('<b class="main_dish">4</b>');
  expect((await show(app, 'RecipePage', { id: 7 })).html).toBe(recipeHtml);
});

test('finish leaves its root as plain Isograph, which renders the same', async () => {
  const app = open();
  expect(await finishMigration({ config: app.root })).toMatchObject({ refused: [] });
  expect(app.read('src/RecipePage.jsx')).not.toContain('isograph-migrate/migrate');
  expect(await show(app, 'RecipePage', { id: 7 })).toEqual({
    html: recipeHtml,
    asked: ['GraphQL'],
  });
});
