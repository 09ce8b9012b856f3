import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const folders = ['runtime', 'migrate', 'compiler', 'codemods', 'cli'];

/** Forbids relative imports of the given top-level folders. */
function forbid(names, { allowTypeImports = false } = {}) {
  return {
    regex: `^(\\.\\./)+(${names.join('|')})/`,
    allowTypeImports,
    message: 'This goes against the import directions in docs/architecture.md.',
  };
}

/** The parts of codemods/, in order. Each imports only from those before it. */
const passes = `syntax project modules libraries declared components origins sources flow binding
  swaps forms checks plan rewrite pipeline write verify report commands transform`.split(/\s+/);

/** The passes that decide things. Text may be a comment or a string, so they go by syntax alone. */
const analysis = passes.slice(passes.indexOf('declared'), passes.indexOf('plan'));
const BY_SYNTAX = 'Decide by scopes and resolved imports: see "Text and names" in CONTRIBUTING.md.';

const noSourceText = {
  meta: { messages: { bySyntax: BY_SYNTAX } },
  create(context) {
    const selectors = [
      'ImportSpecifier[imported.name=/^(textOf|calleeName)$/]',
      'MemberExpression[property.name=/^(calleeName|getSource)$/]',
      'CallExpression[callee.property.name="toString"][arguments.length=0]',
      // `file.text` and the like, but for handing it to a parser or comparing it whole.
      ':matches(MemberExpression, CallExpression[callee.property.name=/^(test|exec)$/]) > MemberExpression[property.name="text"]',
    ];
    const report = (node) => context.report({ node, messageId: 'bySyntax' });
    return Object.fromEntries(selectors.map((selector) => [selector, report]));
  },
};

function passOrder(pass, position) {
  const later = [...passes.slice(position + 1), 'index'].join('|');
  const message = 'A pass imports only from those before it: see docs/architecture.md.';
  const outside = forbid(['runtime', 'migrate', 'cli']);
  if (pass === 'pipeline')
    return [
      directions(['codemods/pipeline.ts'], outside, { regex: `^\\./(${later})[/.]`, message }),
    ];
  // How many `../` lead to codemods/ depends on how deep the file is.
  return [1, 2, 3].map((depth) =>
    directions([`codemods/${pass}/${'*/'.repeat(depth - 1)}*.ts`], outside, {
      regex: `^(\\.\\./){${depth}}(${later})[/.]`,
      message,
    }),
  );
}

const onlyReact = {
  regex: '^(?!\\.|react$)',
  message: 'Browser entries import nothing but React.',
};

const react18 =
  /^(startTransition|use(DeferredValue|Id|InsertionEffect|SyncExternalStore|Transition)?)$/;
const react18ByName = {
  selector: `ImportDeclaration[source.value="react"] > ImportSpecifier[imported.name=${react18}]`,
  message: 'React 16.14 and 17 lack this export, and a bundler fails on importing it by name.',
};

function directions(files, ...patterns) {
  // The rule for imports doesn't look at `import()`. In a selector, a slash would end the pattern.
  const syntax = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
    message,
  }));
  if (patterns.includes(onlyReact)) syntax.push(react18ByName);
  return {
    files,
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...syntax],
    },
  };
}

export default typescript.config(
  {
    ignores: [
      '**/dist',
      '**/.scratch',
      '**/__isograph',
      'tests/codemods/fixtures/*/{input,output}',
      'tests/codemods/app',
      'tests/compatibility/released',
    ],
  },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.{js,jsx,mjs,cjs,ts,tsx}'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: folders.map((folder) => `${folder}/**/*.ts`),
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  directions(['runtime/**'], forbid(['migrate', 'compiler', 'codemods', 'cli']), onlyReact),
  directions(['migrate/**'], forbid(['compiler', 'codemods', 'cli']), onlyReact),
  directions(
    ['compiler/**'],
    forbid(['migrate', 'codemods', 'cli']),
    forbid(['runtime'], { allowTypeImports: true }),
  ),
  directions(['codemods/**'], forbid(['runtime', 'migrate', 'cli'])),
  passes.flatMap(passOrder),
  {
    files: analysis.map((pass) => `codemods/${pass}/**`),
    // One copies the text of types into those that it writes, and one reads our own comments.
    ignores: ['codemods/forms/retyping/retype.ts', 'codemods/checks/open-points/marks.ts'],
    plugins: { local: { rules: { 'no-source-text': noSourceText } } },
    rules: { 'local/no-source-text': 'error' },
  },
  directions(['cli/**'], forbid(['runtime', 'migrate'])),
  directions(['examples/**', 'bench/**'], forbid([...folders, 'dist'])),
);
