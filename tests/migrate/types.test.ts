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

test('under any strategy, a selection with a condition is optional', async () => {
  const project = createProject({
    'schema.graphql': schemaText,
    'src/page.tsx': `
      import { iso } from '@iso';
      import * as migrate from 'isograph-migrate/migrate';
      import { useResult } from 'isograph-migrate/runtime';

      export const brief = iso(\`field Post.brief($long: Boolean!) { id, title @skip(if: $long) }\`)(({ data }) => data);
      export const page = iso(\`field Query.page($long: Boolean!) {
        post(id: 1) { brief(long: $long) @include(if: $long) }
      }\`)(({ data }) => data.post!);
      const migrationContext = migrate.createMigrationContext({});

      export function useLeaf(legacyData: { id: number }) {
        const field = iso(\`reference Post.brief\`);
        const input = { legacyData, migrationContext };
        // @ts-expect-error
        migrate.useMigrationField(field, input);
        const post = migrate.useMigrationField(field, { ...input, parameters: { long: true } });
        const id: string = post.id;
        // @ts-expect-error
        const title: string = post.title;
        return [id, title];
      }

      export function usePage(strategy: 'Legacy' | 'Shadow' | 'Isograph') {
        const { fragmentReference } = migrate.useLazyMigrationReference(
          iso(\`entrypoint Query.page\`),
          { long: true },
          {},
          { strategy, migrationContext, legacyData: {} },
        );
        const post = useResult(fragmentReference);
        const id: string | undefined = post.brief?.id;
        // @ts-expect-error
        return post.brief.id ?? id;
      }
    `,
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
