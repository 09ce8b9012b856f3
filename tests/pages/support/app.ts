import { join } from 'node:path';
import { build } from 'esbuild';
import { applyMigration, finishMigration, planMigration } from 'isograph-migrate/codemods';
import isograph from 'isograph-migrate/esbuild';
import { createProject } from '../../support/project.js';
import type { Files } from '../../support/scratch.js';
import { schema } from './server.js';

/** A project as `iso init --endpoint /graphql` leaves it. */
export function createPageApp(files: Files, settings: object = {}) {
  const app = createProject({
    'isograph.migration.json': JSON.stringify({ endpoint: '/graphql', ...settings }),
    'schema.graphql': schema,
    // Keeps the checkout's own Prettier config and repository out of the result.
    '.prettierrc': '{ "singleQuote": true }\n',
    '.git/HEAD': '',
    ...files,
  });
  const config = app.path('isograph.config.json');
  return {
    ...app,
    plan: () => planMigration({ config }),
    apply: (options = {}) => applyMigration({ config, all: true, ...options }),
    finish: (options = {}) => finishMigration({ config, ...options }),
    /** The one edit that is made by hand. */
    flip(to: string, file = 'src/migrationStrategy.js') {
      app.write({ [file]: app.read(file).replace("'Legacy'", to) });
    },
    async bundle() {
      const { outputFiles } = await build({
        absWorkingDir: app.root,
        entryPoints: [join(app.root, 'src/main.jsx')],
        bundle: true,
        write: false,
        jsx: 'automatic',
        define: { 'process.env.NODE_ENV': '"development"' },
        tsconfigRaw: {},
        logLevel: 'silent',
        plugins: [isograph()],
      });
      return outputFiles[0].text;
    },
  };
}
