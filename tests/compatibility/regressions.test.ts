import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { applyMigration, planMigration } from 'isograph-migrate/codemods';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const shelf = `import { IsographMigrationRenderer } from "isograph-migrate/migrate";
import { iso } from "./__isograph/iso";
import { migrationContext } from "./migrationContext";

const Captioned = ({ children }) => <figure title={children.props.caption}>{children}</figure>;

export const Shelf = ({ cook }) => (
  <Captioned>
    <IsographMigrationRenderer
      field={iso(\`reference Cook.Portrait\`)}
      legacyData={cook}
      migrationContext={migrationContext}
      runtimeProps={{ caption: "Cook" }}
    />
  </Captioned>
);
`;

function open(files) {
  const app = createProject({});
  cpSync(join(import.meta.dirname, 'released'), app.root, { recursive: true });
  app.write(files);
  return app;
}

async function regressionsOf(app) {
  const { regressions } = await planMigration({ config: app.root });
  return regressions.map(({ code, location }) => `${code} ${location.file}`);
}

test('the plan names what the release changed, and apply mends the mapping', async () => {
  const app = open({
    'src/Shelf.jsx': shelf,
    'src/Serves.jsx': 'export const Serves = ({ recipe }) => <b>{recipe.serving_count}</b>;\n',
  });
  expect(await regressionsOf(app)).toEqual([
    'snapshot-records src/migrationContext.ts',
    'hidden-element src/Shelf.jsx',
    'converted-id src/Method.jsx',
    'remounted-child src/Credits.jsx',
    'remounted-child src/RecipeCard.jsx',
  ]);
  expect((await app.iso('migrate', 'plan')).stdout).toContain('withLiveRecords');

  await applyMigration({ config: app.root, paths: [app.path('src/Serves.jsx')] });
  expect(await regressionsOf(app)).not.toContain('snapshot-records src/migrationContext.ts');
  expect(app.read('src/restValues.ts')).toContain('mapLive(');
});

test('accept hides a regression', async () => {
  const app = open({});
  const accept = ['snapshot-records:mapping', 'converted-id:*', 'remounted-child:*'];
  app.write({ 'isograph.migration.json': JSON.stringify({ accept }) });
  expect(await regressionsOf(app)).toEqual([]);
});
