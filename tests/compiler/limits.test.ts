import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { limits } from '../../compiler/limits.js';
import { checkout, run } from '../support/scratch.js';
import { blogOf } from './support/blog.js';

const levels = (count: number, level: (index: number) => string | string[]) =>
  Array.from({ length: count }, (_, index) => level(index)).flat();

/** Compiles in a process with a small heap, which anything exponential would exhaust. */
function runCapped(root: string) {
  const cli = join(checkout, 'dist/cli/iso.js');
  return run(process.execPath, ['--max-old-space-size=200', cli], root);
}

function compileCapped(...literals: string[]) {
  const { root } = blogOf(
    ...literals,
    'field Query.Page { viewer { L0 } }',
    'entrypoint Query.Page',
  );
  return runCapped(root);
}

test('client fields that share children in a diamond, 30 levels deep, compile', async () => {
  const { status, stderr } = await compileCapped(
    ...levels(30, (i) => [
      `field User.L${i} { A${i} B${i} }`,
      `field User.A${i} { L${i + 1} friend { L${i + 1} } }`,
      `field User.B${i} { L${i + 1} other: friend { L${i + 1} } }`,
    ]),
    'field User.L30 { name __refetch }',
  );
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('error')]);
});

test.each([
  [
    'a query that doubles 30 times',
    'more than 100000 selections',
    levels(
      30,
      (i) => `field User.L${i} { friend { L${i + 1} } posts(limit: 1) { editor { L${i + 1} } } }`,
    ),
    'field User.L30 { name }',
  ],
  [
    'links 300 deep',
    'links more than 200 levels deep',
    levels(30, (i) => `field User.L${i} {${' friend {'.repeat(10)} L${i + 1} ${'}'.repeat(10)}}`),
    'field User.L30 { name }',
  ],
  [
    'a cycle through 2,000 client fields',
    'nested more than 500 levels deep',
    levels(2000, (i) => `field User.L${i} { L${i + 1} }`),
    'field User.L2000 { L0 }',
  ],
  [
    'an argument that doubles 30 times',
    'arguments of more than 100000 characters',
    levels(30, (i) => `field User.L${i}($a: Json) { L${i + 1}(a: [$a, $a]) }`),
    'field User.L30($a: Json) { L30(a: $a) @loadable }',
  ],
])('%s is refused', async (_, reason, chain, last) => {
  const { status, stderr } = await compileCapped(...chain, last);
  expect([status, stderr]).toEqual([1, expect.stringContaining(reason)]);
  expect(stderr).toContain('query-too-large');
});

test('a schema past the size limit is refused without being read', async () => {
  const project = blogOf('field Post.A {}');
  truncateSync(project.path('schema.graphql'), 1024 ** 3);
  const { status, stderr } = await runCapped(project.root);
  expect([status, stderr]).toEqual([1, expect.stringContaining('file-too-large')]);
});

test('the manual states each limit', () => {
  const manual = readFileSync(join(checkout, 'docs/limits.md'), 'utf8');
  for (const [name, limit] of Object.entries(limits)) {
    const written = name.endsWith('Bytes')
      ? `${limit / 1024 ** 2} MiB`
      : limit.toLocaleString('en');
    expect(manual).toContain(`| ${written} `);
  }
});
