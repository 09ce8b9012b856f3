import { dirname, join } from 'node:path';
import ts from 'typescript';
import { checkout } from '../../support/scratch.js';

const parsed = new Map();

/** TypeScript's errors for a project. Files outside it, which are most of the work, are parsed once. */
export function typeErrors(app, moreOptions = {}) {
  const files = Object.keys(app.snapshot()).filter((file) => /\.tsx?$/.test(file));
  const own = ts.readConfigFile(app.path('tsconfig.json'), ts.sys.readFile).config;
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      strict: true,
      noUnusedLocals: true,
      noEmit: true,
      skipLibCheck: true,
      target: 'es2022',
      module: 'esnext',
      moduleResolution: 'bundler',
      jsx: 'react-jsx',
      types: [],
      ...own?.compilerOptions,
      ...moreOptions,
      paths: {
        '@iso': ['./src/__isograph/iso'],
        backend: [join(checkout, 'tests/codemods/app/package.d.ts')],
        // The sources, so that the tests need no declarations to have been built.
        'isograph-migrate/*': [join(checkout, '*/index.ts')],
        ...own?.compilerOptions?.paths,
      },
    },
    app.root,
  );
  const host = ts.createCompilerHost({ ...options, pathsBasePath: app.root });
  const { getSourceFile } = host;
  host.getSourceFile = (file, ...rest) => {
    if (isOwn(file)) return getSourceFile(file, ...rest);
    if (!parsed.has(file)) parsed.set(file, getSourceFile(file, ...rest));
    return parsed.get(file);
  };
  const isOwn = (file) => join(dirname(file), '/').startsWith(join(app.root, '/'));
  const program = ts.createProgram(files.map(app.path), { ...options, pathsBasePath: app.root }, host);
  return program
    .getSourceFiles()
    .filter(({ fileName }) => isOwn(fileName))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map((diagnostic) => ts.formatDiagnostic(diagnostic, host).trim());
}
