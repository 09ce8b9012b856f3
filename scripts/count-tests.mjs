// Prints the closing line of CI from vitest's JSON report. Fails if a test failed or none ran.
import { existsSync, readFileSync } from 'node:fs';

const report = process.argv[2];
const files = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testResults : [];
const hasFailed = (result) => result.status === 'failed';

const tests = files.flatMap((file) => file.assertionResults);
// A file that fails to load, or in a hook, has no failed test to show for it.
const brokenFiles = files.filter(
  (file) => hasFailed(file) && !file.assertionResults.some(hasFailed),
);

const passed = tests.filter((test) => test.status === 'passed').length;
const failedTests = tests.filter(hasFailed).length;
const failed = failedTests + brokenFiles.length;
const skipped = tests.length - passed - failedTests;

console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
process.exitCode = passed > 0 && failed === 0 ? 0 : 1;
