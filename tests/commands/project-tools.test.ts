import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { applyMigration } from 'isograph-migrate/codemods';
import { describe, expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { checkout, run } from '../support/scratch.js';

const schema = `
type Query { plant(id: ID!): Plant }
type Plant { id: ID!, commonName: String!, heightCm: Int!, sunHours: Int! }
`;
const manifest = (...names) =>
  JSON.stringify({ devDependencies: Object.fromEntries(names.map((name) => [name, '*'])) });

describe("the project's TypeScript", () => {
  const leaf = (name, key) => `import type { Plant } from './models';

export function ${name}({ plant }: { plant: Plant }) {
  return <p>{plant.${key}}</p>;
}
`;
  const files = {
    'schema.graphql': schema,
    'package.json': manifest('typescript'),
    'tsconfig.json': JSON.stringify({ files: [], references: [{ path: './tsconfig.app.json' }] }),
    'tsconfig.app.json': JSON.stringify({
      include: ['src'],
      compilerOptions: {
        ...{ strict: true, skipLibCheck: true, jsx: 'react-jsx', types: [], lib: ['es2022'] },
        ...{ module: 'esnext', moduleResolution: 'bundler', target: 'es2022' },
        paths: { '@iso': ['./src/__isograph/iso.ts'] },
      },
    }),
    'src/models.ts':
      'export interface Plant { id: string; common_name: string; height_cm: number }\n',
    'src/PlantName.tsx': leaf('PlantName', 'common_name'),
    'src/PlantHeight.tsx': leaf('PlantHeight', 'height_cm'),
    'src/Bed.tsx': `import { PlantHeight } from './PlantHeight';
import { PlantName } from './PlantName';

export const Bed = () => (
  <div>
    <PlantName plant={JSON.parse('{}')} />
    <PlantHeight plant={JSON.parse('{}')} />
  </div>
);
export const wrongBefore: string = 1;
`,
    // No analysis of ours follows this, and it holds only while the file declares a function.
    'src/exact.ts': `type Module = typeof import('./PlantHeight');
type Props = Module['PlantHeight'] extends (props: infer P) => unknown ? P : never;
export const sample: Props['plant']['common_name'] = 'Fern';
`,
  };

  test('blocks the component that would add an error, and writes the rest', async () => {
    const app = createProject(files);
    const { status, stdout } = await app.iso('migrate', 'apply', '--all');
    expect(status).toBe(0);
    expect(stdout).toMatch(/PlantHeight \(type-error\)[^]*src\/exact\.ts: TS2339/);
    expect(stdout).toMatch(/Migrated 1 component .*: PlantName\./);
    expect(app.read('src/PlantHeight.tsx')).toBe(files['src/PlantHeight.tsx']);
    expect(app.typeCheck()).toEqual([expect.stringMatching(/Bed\.tsx.*TS2322/)]);
  });

  test('is not asked under the flag', async () => {
    const app = createProject(files);
    const { stdout } = await app.iso('migrate', 'apply', '--all', '--no-type-check');
    expect(stdout).toMatch(/Migrated 2 components/);
  });

  test('is reported when its options keep it from checking', async () => {
    const app = createProject({
      ...files,
      'tsconfig.app.json': JSON.stringify({
        include: ['src'],
        compilerOptions: { jsx: 'sideways', types: [], skipLibCheck: true },
      }),
    });
    const notices = [];
    await applyMigration({ config: app.root, onNotice: ({ code }) => notices.push(code) });
    expect(notices).toContain('types-not-checked');
  });
});

describe("the project's Prettier", () => {
  const files = {
    'schema.graphql': schema,
    'package.json': manifest('prettier'),
    'src/Label.jsx': `export function Label({ plant, separatorBetweenTheParts }) {
  return <p>{[plant.common_name, plant.height_cm, plant.sun_hours].join(separatorBetweenTheParts)}</p>;
}
`,
    'src/Bed.jsx': `import { Label } from './Label';

export const Bed = ({ json }) => <Label plant={JSON.parse(json)} separatorBetweenTheParts="-" />;
`,
  };

  test.each([
    ['version 2', 'prettier-2', 'bin-prettier.js', {}],
    [
      'an .editorconfig alone',
      'prettier',
      'bin/prettier.cjs',
      { '.editorconfig': 'root = true\n[*]\nindent_style = tab\nmax_line_length = 60\n' },
    ],
  ])('still passes after init and apply, with %s', async (_, copy, bin, more) => {
    const app = createProject({ ...files, ...more }, { no_babel_transform: true });
    symlinkSync(
      join(checkout, 'node_modules', copy),
      app.path('node_modules/prettier'),
      'junction',
    );
    // Ours lies above the scratch folder, so an empty config stands for none.
    app.write({ '.prettierrc': '{}\n' });
    const prettier = (flag) =>
      run(process.execPath, [app.path(`node_modules/prettier/${bin}`), flag, 'src'], app.root);
    await prettier('--write');

    expect((await app.iso('init')).stdout).toContain('.prettierignore');
    expect((await applyMigration({ config: app.root })).migrated).toHaveLength(1);
    expect(await prettier('--check')).toMatchObject({ status: 0, stderr: '' });
  });
});
