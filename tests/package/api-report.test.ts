import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createApiReport, reportFile } from '../../scripts/api-report/report.mjs';

test('the public API is as the committed report says', async () => {
  const advice = 'If the change is meant, run `npm run api` and commit the report';
  // Git on Windows may have given the file other line ends.
  const committed = readFileSync(reportFile, 'utf8').replaceAll('\r\n', '\n');
  expect(await createApiReport(), advice).toBe(committed);
});
