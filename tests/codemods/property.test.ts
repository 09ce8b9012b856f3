// For a longer run: TREES=500 SEED=7 npx vitest run tests/codemods/property.test.ts
import fc from 'fast-check';
import { applyMigration, planMigration } from 'isograph-migrate/codemods';
import { expect, test } from 'vitest';
import { createProject } from './app/project.js';
import { typeErrors } from './app/typecheck.js';
import { bundle, visit } from './app/visit.js';
import { tree } from './trees/arbitrary.js';
import { printApp } from './trees/print.js';

const numRuns = Number(process.env.TREES ?? 8);
const seed = Number(process.env.SEED ?? 1);
/** Shrinking a failure takes minutes, so it is asked for: SHRINK=1. */
const endOnFailure = !process.env.SHRINK;

/** The open points that no hint of these apps settles. With none, 'Isograph' must do the same too. */
const DIFFERENCES = ['effect-timing', 'handed-back', 'client-only'];

test(
  'a random component tree behaves the same after every round of apply',
  { timeout: 0 },
  async () => {
    const statuses = [];
    const property = fc.asyncProperty(tree.map(printApp), async (files) => {
      const app = createProject(files);
      try {
        statuses.push(...(await migrateInRounds(app)));
      } finally {
        app.remove();
      }
    });
    await fc.assert(property, { numRuns, seed, endOnFailure });
    // Leaving everything alone would pass too.
    expect(statuses.filter((status) => status === 'migrated').length).toBeGreaterThan(
      statuses.length / 2,
    );
  },
);

async function migrateInRounds(app) {
  const config = app.path('isograph.config.json');
  const { steps, trace } = await visit(await bundle(app.root), 'Legacy');
  expect(steps.flatMap(({ error }) => error ?? [])).toEqual([]);
  const isTyped = 'src/models.ts' in app.snapshot();
  const errorsBefore = isTyped ? typeErrors(app, { noUnusedLocals: false }) : [];
  expect(errorsBefore).toEqual([]);

  for (let round = 1; ; round++) {
    const { changes } = await applyMigration({ config });
    if (changes.length === 0) break;
    expect(round, 'rounds').toBeLessThan(20);
    const migrated = await bundle(app.root);
    expect((await visit(migrated, 'Legacy')).trace, `round ${round}, Legacy`).toEqual(trace);
    const stored = await visit(migrated, 'Isograph');
    const { openPoints } = await planMigration({ config });
    if (openPoints.some(({ code }) => DIFFERENCES.includes(code)))
      expect(
        stored.steps.flatMap(({ error }) => error ?? []),
        `round ${round}, Isograph`,
      ).toEqual([]);
    else expect(stored.steps, `round ${round}, Isograph`).toEqual(steps);
    if (isTyped) expect(typeErrors(app, { noUnusedLocals: false }), `round ${round}`).toEqual([]);
  }
  return (await planMigration({ config })).components.map(({ status }) => status);
}
