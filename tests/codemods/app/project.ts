import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, createApp } from '../../support/scratch.js';

const shared = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');

/** A scratch project over the shared schema. `files` may replace any of the defaults. */
export function createProject(files) {
  const isTyped = Object.keys(files).some((file) => /\.tsx?$/.test(file));
  return createApp(join(checkout, '.scratch'), {
    'package.json': '{ "private": true }\n',
    'isograph.config.json': '{ "project_root": "./src", "schema": "./schema.graphql" }\n',
    'schema.graphql': shared('schema.graphql'),
    // Keeps the checkout's own Prettier config and repository out of the result.
    '.prettierrc': '{}\n',
    '.git/HEAD': '',
    ...(isTyped && { 'src/models.ts': shared('models.ts') }),
    ...files,
  });
}
