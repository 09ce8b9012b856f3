import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { schemaText } from './support/fields.js';

test('tsc checks mappings, parameters and props against the schema', async () => {
  const project = createProject({
    'schema.graphql': schemaText,
    'src/types.tsx': readFileSync(join(import.meta.dirname, 'fixtures/types.tsx')),
  });
  await project.compile();
  expect(project.typeCheck()).toEqual([]);
});

test('in JavaScript, a JSDoc type checks a mapping', async () => {
  const project = createProject({
    'schema.graphql': schemaText,
    'src/mapping.js': `
      import { createMigrationContext } from 'isograph-migrate/migrate';

      /** @type {import('isograph-migrate/migrate').Mapping<import('./__isograph/schema_types').Schema>} */
      const mapping = { types: { User: { name: 'login', avatar: 'picture' } } };
      export const context = createMigrationContext(mapping);
    `,
  });
  await project.compile();
  expect(project.typeCheck({ allowJs: true, checkJs: true })).toEqual([
    expect.stringContaining("'avatar' does not exist"),
  ]);
});
