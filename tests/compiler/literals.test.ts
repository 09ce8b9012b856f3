import fc from 'fast-check';
import {
  DiagnosticError,
  findLiterals,
  formatDiagnostic,
  parseLiteral,
  printLiteral,
} from 'isograph-migrate/compiler';
import { describe, expect, test } from 'vitest';

function found(text: string, path = '/app.tsx') {
  const { literals, diagnostics } = findLiterals(text, path);
  expect(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic))).toEqual([]);
  return literals.map(({ literal, exportName }) => exportName ?? literal.name.value);
}

describe('finding literals', () => {
  const call = (name: string) => `iso(\`entrypoint Query.${name}\`)`;
  const field = 'iso(`field Post.A {}`)(() => 1)';

  test('comments, strings, templates, regular expressions and JSX text never count', () => {
    const text = `
      // ${call('Line')}
      /* ${call('Block')} */
      const a = '${call('Single')}', b = "${call('Double')}", c = /${call('Pattern')}/;
      const d = \`${call('Template').replaceAll('`', '\\`')} \${${call('Real')}}\`;
      const e = <p title="${call('Attribute')}">it's ${call('Text')} {${call('Inner')}}</p>;
      other.${call('Member')}; my${call('Suffix')};`;
    expect(found(text)).toEqual(['Real', 'Inner']);
  });

  test.each([
    [
      'wrapped by a formatter',
      'export const A =\n  iso(\n    `field Post.A {}`,\n  )(\n    () => 1,\n  );',
    ],
    [
      'with comments between',
      'export const /* a */ A = iso /* b */ (/* c */ `field Post.A {}`) // d\n(f)',
    ],
    ['tagged', 'export const A = iso`field Post.A {}`(f)'],
    ['annotated and cast', `export const A: Thing = (${field} satisfies Thing) as Thing`],
    ['exported later', `const B = ${field}; export { B as A };`],
    [
      'under another name',
      `import { iso as $graph } from '@iso'; export const A = ${field.replace('iso', '$graph')}`,
    ],
    [
      'assigned to exports',
      `const { iso: g } = require('@iso'); exports.A = ${field.replace('iso', 'g')}`,
    ],
    ['in module.exports', `const A = ${field}; module.exports = { A };`],
  ])('a field is found %s', (_, text) => {
    expect(found(text)).toEqual(['A']);
  });

  test('a default export is found', () => {
    expect(found(`export default ${field}`)).toEqual(['default']);
  });

  test('another function named iso is left alone', () => {
    expect(found("import { iso } from './dates'; iso(now); iso(`${day}T00:00`);")).toEqual([]);
    expect(found("import { iso } from '@iso'; dates.map((iso) => iso(now));")).toEqual([]);
  });

  test('a file that does not parse matters only if it may hold a literal', () => {
    expect(found('const { = iso(now)')).toEqual([]);
    expect(findLiterals(`const { = ${call('A')}`, '/a.js').diagnostics).toHaveLength(1);
  });

  test.each([
    ['a.js', 'const a = <b>{x}</b>;'],
    ['a.js', '// @flow\ntype P = {| +a: ?string |}; opaque type T = 1; f<T>((x: P));'],
    ['a.jsx', '@observer export class A { @action.bound b() {} static c = 1; #d }'],
    ['a.jsx', 'export @sealed class A { accessor b = 1 }'],
    ['a.ts', 'class A { constructor(@Inject() private b: B) {} } const c = <T>d;'],
    ['a.mts', 'import data from "./a.json" with { type: "json" }; await data;'],
    ['a.mjs', '#!/usr/bin/env node\nimport.meta.url;'],
    ['a.cjs', 'if (done) return; with (a) { b(010) }'],
  ])('%s may hold %s', (path, text) => {
    expect(found(`${text}\n${call('A')}`, `/${path}`)).toEqual(['A']);
  });
});

describe('the grammar', () => {
  test("it takes Isograph's spellings, comments, and commas anywhere or nowhere", () => {
    const literal = parseLiteral(`
      # A comment
      pointer Post . best($a: [ ID ! ] !, $b: Int = -1
        $c: In = {x: [1.5e3, RED], y: null,},) to [User!]
      """
        Two
          lines
      """
      { title, a: find(q: "\\u0041\\n\\u{1F600}" n: $b) @loadable() {} id # "not a string
      }`);
    expect(printLiteral(literal).split('\n')).toEqual([
      'pointer Post.best($a: [ID!]!, $b: Int = -1, $c: In = {x: [1.5e3, RED], y: null}) to [User!] "Two\\n  lines" {',
      '  title',
      '  a: find(q: "A\\n😀", n: $b) @loadable {}',
      '  id',
      '}',
    ]);
  });

  const withoutSpans = (literal: object) =>
    JSON.stringify(literal, (key, value) => (/^(start|end)$/.test(key) ? undefined : value));

  function expectRoundTrip(text: string) {
    const literal = parseLiteral(text);
    const printed = printLiteral(literal);
    expect(withoutSpans(parseLiteral(printed))).toBe(withoutSpans(literal));
    expect(printed).not.toMatch(/`|\$\{/);
  }

  const name = fc.constantFrom('a', 'B_2', 'to', 'field', 'null', '__proto__', 'constructor');
  const gap = fc.constantFrom(' ', ',', '\r\n', '\t', ' # } "\n');
  const sequence = (...parts: (string | fc.Arbitrary<string>)[]) =>
    fc
      .tuple(gap, ...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map(([between, ...tokens]) => tokens.join(between));
  const many = (item: fc.Arbitrary<string>) =>
    fc.array(item, { maxLength: 3 }).map((items) => items.join(' '));
  const maybe = (item: fc.Arbitrary<string>) => fc.oneof(fc.constant(''), item);
  const string = fc.string({ unit: 'binary' }).map((value) => JSON.stringify(`${value}\`\${`));
  const { value, type, set } = fc.letrec<Record<string, string>>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(name, string, fc.double({ noNaN: true, noDefaultInfinity: true }).map(String)),
      sequence('[', many(tie('value')), ']'),
      sequence('{', many(sequence(name, ':', tie('value'))), '}'),
    ),
    type: sequence(
      fc.oneof({ maxDepth: 2 }, name, sequence('[', tie('type'), ']')),
      maybe(fc.constant('!')),
    ),
    args: maybe(
      sequence('(', many(sequence(name, ':', fc.oneof(tie('value'), sequence('$', name)))), ')'),
    ),
    selection: sequence(
      maybe(sequence(name, ':')),
      name,
      tie('args'),
      many(sequence('@', name, tie('args'))),
    ),
    set: fc.oneof(
      { maxDepth: 2 },
      fc.constant('{}'),
      sequence('{', many(sequence(tie('selection'), maybe(tie('set')))), '}'),
    ),
  }));
  const title = sequence(name, '.', name);
  const variables = maybe(
    sequence('(', many(sequence('$', name, ':', type, maybe(sequence('=', value)))), ')'),
  );
  const literal = fc.oneof(
    sequence('field', title, variables, many(sequence('@', name)), maybe(string), set),
    sequence('pointer', title, variables, 'to', type, maybe(string), set),
    sequence('entrypoint', title, many(sequence('@', name))),
    sequence('reference', title, '(', many(sequence(name, ':', value)), ')'),
  );

  test('parsing, printing and parsing again agree', () => {
    fc.assert(fc.property(literal, expectRoundTrip), { seed: 7, numRuns: 1000 });
  });

  test('any text gives a tree or a diagnostic that can be printed', () => {
    const noise = fc.oneof(
      fc.constantFrom(...'{}()[]"\\#$@!:.-=\0\ud800', '"""', '...', '\\u', '1e999', '\\u{110000}'),
      fc.string({ unit: 'binary', maxLength: 4 }),
    );
    const damaged = fc
      .tuple(
        literal,
        fc.array(fc.tuple(fc.nat(), fc.nat(3), noise), { minLength: 1, maxLength: 3 }),
      )
      .map(([text, edits]) =>
        edits.reduce((before, [seed, length, inserted]) => {
          const at = seed % (before.length + 1);
          return before.slice(0, at) + inserted + before.slice(at + length);
        }, text),
      );
    let refused = 0;
    const property = fc.property(damaged, (text) => {
      try {
        parseLiteral(text);
      } catch (error) {
        if (!(error instanceof DiagnosticError)) throw error;
        refused++;
        expect(formatDiagnostic(error.diagnostics[0])).toContain('^');
        return;
      }
      expectRoundTrip(text);
    });
    fc.assert(property, { seed: 7, numRuns: 3000 });
    expect(refused).toBeGreaterThan(1000);
    expect(refused).toBeLessThan(3000);
  });
});
