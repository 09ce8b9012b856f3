// Each folder of fixtures/ is one idiom. CONTRIBUTING.md describes them; UPDATE_FIXTURES=1 writes output/.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { applyMigration, planMigration } from 'isograph-migrate/codemods';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from './app/project.js';
import { typeErrors } from './app/typecheck.js';
import { bundle, visit } from './app/visit.js';

interface Fixture {
  about: string;
  /** By name or id: a status, `blocked:<code>` or `unlisted`, or a list of those that will do. */
  components: Record<string, string | string[]>;
  /** GraphQL's values show, so the plan must list an open point. */
  differsUnderIsograph?: boolean | 'maybe';
}

const fixtures = fileURLToPath(new URL('fixtures', import.meta.url));

for (const name of readdirSync(fixtures)) {
  const folder = join(fixtures, name);
  const fixture: Fixture = JSON.parse(readFileSync(join(folder, 'fixture.json'), 'utf8'));

  test(`${name}: ${fixture.about}`, async () => {
    const files = Object.entries<string>(readFolder(join(folder, 'input')));
    const app = createProject(
      Object.fromEntries(files.map(([x, text]) => [x, Buffer.from(text, 'latin1')])),
    );
    onTestFinished(app.remove);
    const config = app.path('isograph.config.json');
    const input = sourcesOf(app);
    const before = await visit(await bundle(app.root), 'Legacy');
    expect(
      before.steps.flatMap(({ error }) => error ?? []),
      'errors of the input',
    ).toEqual([]);

    await applyMigration({ config, all: true });
    const result = sourcesOf(app);
    const output = Object.fromEntries(
      Object.entries(result).filter(([x, text]) => input[x] !== text),
    );
    if (process.env.UPDATE_FIXTURES) writeFolder(join(folder, 'output'), output);
    expect.soft(output, 'the files that changed').toEqual(readFolder(join(folder, 'output')));

    const plan = await planMigration({ config });
    for (const [component, allowed] of Object.entries(fixture.components)) {
      const { status, reason } = findComponent(plan, component) ?? { status: 'unlisted' };
      const outcome = [allowed].flat().includes(status) ? status : `${status}:${reason?.code}`;
      expect.soft([allowed].flat(), `${component}. ${reason?.message ?? ''}`).toContain(outcome);
    }

    expect.soft(plan.regressions, 'regressions').toEqual([]);

    const migrated = await bundle(app.root);
    const legacy = await visit(migrated, 'Legacy');
    expect(legacy.trace, "under 'Legacy'").toEqual(before.trace);
    expect.soft(legacy.warnings, "warnings under 'Legacy'").toEqual(before.warnings);
    if (migrated.isograph) {
      const isograph = await visit(migrated, 'Isograph');
      expect.soft(isograph.usedStore, 'some record came from the store').toBe(true);
      expect
        .soft(
          isograph.steps.flatMap(({ error }) => error ?? []),
          "errors under 'Isograph'",
        )
        .toEqual([]);
      if (fixture.differsUnderIsograph === true) expect(isograph.steps).not.toEqual(before.steps);
      if (fixture.differsUnderIsograph) expect(plan.openPoints, 'open points').not.toEqual([]);
      else expect.soft(isograph.steps, "under 'Isograph'").toEqual(before.steps);
    }
    if ('src/models.ts' in input) expect.soft(typeErrors(app), 'type errors').toEqual([]);

    await applyMigration({ config, all: true });
    expect(sourcesOf(app), 'after a second apply').toEqual(result);
  });
}

/** `file#*` is the file's only component, whatever it is called. */
function findComponent(plan, key) {
  return plan.components.find(({ id, name, file }) => [id, name, `${file}#*`].includes(key));
}

/** Texts hold one character per byte, so that they compare as the bytes do. */
function sourcesOf(app) {
  const files = Object.entries(app.snapshot()).map(([file, text]) => [forward(file), text]);
  return Object.fromEntries(files.filter(([file]) => !/(^|\/)(__isograph|\.git)\//.test(file)));
}

function readFolder(folder) {
  const entries = existsSync(folder)
    ? readdirSync(folder, { recursive: true, withFileTypes: true })
    : [];
  const paths = entries.filter((entry) => entry.isFile()).map((x) => join(x.parentPath, x.name));
  return Object.fromEntries(
    paths.map((x) => [forward(relative(folder, x)), readFileSync(x, 'latin1')]),
  );
}

function writeFolder(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  for (const [file, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text, 'latin1');
  }
}

function forward(path) {
  return path.split(sep).join('/');
}
