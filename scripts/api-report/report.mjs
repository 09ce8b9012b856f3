import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from '../prepare-checkout.mjs';
import { describeCommand } from './commands.mjs';
import { describeKeys } from './config-keys.mjs';
import { describeEntries } from './types.mjs';

export const reportFile = join(root, 'tests/package/api-report.md');

const readJson = (file) => JSON.parse(readFileSync(join(root, file), 'utf8'));
const block = (language, lines) => ['```' + language, ...lines, '```'].join('\n');

/** All that users can depend on, as Markdown. Reads dist/. */
export async function createApiReport() {
  const { createProgram } = createRequire(import.meta.url)('../../dist/cli/main.js');
  const { name: packageName, exports } = readJson('package.json');
  const entries = Object.entries(exports)
    .filter(([, target]) => target.import)
    .map(([path, target]) => ({ name: packageName + path.slice(1), file: target.import }));

  const parts = [
    '# Public API',
    'Written by `npm run api`. A type is spelt out once, under the first entry that leads to it.',
    '## Command line',
    block('text', describeCommand(createProgram())),
    `\`plan --json\` prints a \`Plan\`, and \`verify --json\` a \`Verification\`: see \`${packageName}/codemods\`.`,
    ...['config', 'migration'].flatMap((name) => [
      `## isograph.${name}.json`,
      block('text', describeKeys(readJson(`dist/isograph.${name}.schema.json`))),
    ]),
    ...describeEntries(root, entries).flatMap(({ name, values, types, texts }) => [
      `## ${name}`,
      block('text', [
        ...values.map((value) => `export ${value}`),
        ...types.map((type) => `export type ${type}`),
      ]),
      ...(texts.length > 0 ? [block('ts', texts)] : []),
    ]),
  ];
  return `${parts.join('\n\n')}\n`;
}
