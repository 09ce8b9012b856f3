import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findLiterals } from '../../compiler/sources/find.js';
import { loadQuickFinder } from '../../compiler/sources/quick.js';

// Both ways of reading a file give the same artifacts, so only their own results tell them apart.
const quick = await loadQuickFinder();

/** Checks that the two agree, and returns whether Babel was spared. */
function compare(text: string, path: string): boolean {
  const [skimmed, parsed] = [quick(text, path), findLiterals(text, path)];
  const [actual, expected] = [skimmed, parsed].map(({ literals, ...rest }) => ({
    ...rest,
    literals: literals.map((found) => ({ ...found, definition: undefined, resolver: undefined })),
  }));
  expect(JSON.stringify(actual), `${path}\n${text}`).toBe(JSON.stringify(expected));
  return skimmed.literals.length > 0 && !skimmed.literals[0].resolver;
}

const call = 'iso(`entrypoint Query.A`)';
const first = "import { iso } from '@iso';\nexport const A = iso(`field Query.A {\r\n}`)(f);\n";

/** `§` stands for a call of `iso`, and `¶` for another piece. */
const expressions = [
  ...['§', 'a.§', 'a?.§', '[...§]', 'new §', 'my§', 'typeof §', 'iso(\n`entrypoint Query.B`,\n)'],
  ...[
    "'§'",
    '"\\"§"',
    '`\\${a} ${¶} $`',
    '/* § */ ¶',
    '// §\n¶',
    '// a\u2028¶',
    'é',
    '1.5.toFixed(¶)',
  ],
  ...[
    '/§/g',
    '/[/]§\\//',
    '!/§/.test(¶)',
    'a / § / b',
    'f(a) / § / b',
    'a[0] / § / b',
    'a++ / § / b',
  ],
  ...['a.return / § / b', 'a\n/ § / b', 'a! / § / b', '({}) / § / b', 'function () {} / § / b'],
  ...['a < § > b', 'a << § > b', 'a <= ¶', 'a ? ¶ : ¶', '() => ¶', '({ a: ¶, iso })', 'f<T>(¶)'],
  ...[
    "<p>it's § {¶}</p>",
    '<a b="§" c={¶} {...d} />',
    '<><a.b /* § */>// {¶}</a.b></>',
    '<a>{/* } */}</a >',
  ],
  ...[
    '<T,>(a: T) => ¶',
    '<T>(¶)',
    'a as B<C> / § / b',
    'iso(a)',
    'iso`entrypoint Query.A`',
    'iso(`${a}`)',
  ],
];
const statements = [
  ...['x = ¶;', 'x = ¶', 'if (a) /§/.test(¶);', 'if (a) {} /§/.test(¶);', 'let y\n/§/.test(¶);'],
  ...['function g() { return /§/; }', 'async function h() { for await (a of b) /§/; await /§/; }'],
  ...[
    'type F = <T>(a: T) => T;',
    'interface I { <T>(a: T): T }',
    'class C { #iso; delete<T>(a) { ¶ } }',
  ],
  ...["import { iso as other } from '@iso'; other(`entrypoint Query.B`);", 'const = ¶;', 'x = (¶;'],
  ...[
    '(() => ¶);',
    '(¶,);',
    '(¶)\nconst z = 1;',
    '(¶)\n.b;',
    '(¶, b);',
    '(...a);',
    '();',
    ';',
    '(¶) as B;',
  ].map((rest) => `export const B = iso(\`field Post.B {}\`)${rest}`),
  ...['const D = iso(`field Post.D {}`)(f);', 'export const E = §(¶);', 'x = iso(`field Post.`);'],
];

test('skimming finds the literals and the errors that parsing does', () => {
  let skimmed = 0;
  const choices = fc.sample(fc.noBias(fc.nat()), { seed: 5, numRuns: 40_000 }).values();
  const pick = (items: readonly string[]) => items[choices.next().value! % items.length];
  const fill = (piece: string, depth: number): string =>
    piece
      .replaceAll('§', call)
      .replaceAll('¶', () => (depth > 2 ? 'a' : fill(pick(expressions), depth + 1)));
  for (let run = 0; run < 3000; run++) {
    const text = first + [pick(statements), 'x = ¶;'].map((piece) => fill(piece, 0)).join('\n');
    if (compare(text, pick(['/a.tsx', '/a.ts', '/a.js']))) skimmed++;
  }
  expect(skimmed).toBeGreaterThan(300);
});

test.each(['[', '!', 'a = ', '<a>', 'if (a) b; else ', '`${'])(
  '%j repeated past any stack is a diagnostic',
  (opening) => {
    const { diagnostics } = quick(first + opening.repeat(50_000), '/a.tsx');
    expect(diagnostics).toMatchObject([{ code: 'source-syntax' }]);
  },
);

test('the deepest source that is skimmed fits on the native stack', () => {
  expect(quick(`${first}x = ${'['.repeat(980)}${']'.repeat(980)}`, '/a.tsx').literals).toHaveLength(
    1,
  );
});
