// For a longer run: DISGUISES=2000 SEED=7 npx vitest run tests/codemods/disguises.test.ts
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planProject } from '../../dist/codemods/pipeline.js';
import { loadProject } from '../../dist/codemods/project/load.js';
import { createProject } from './app/project.js';
import { disguise, DISGUISES, type Disguise } from './disguises/disguise.js';

const numRuns = Number(process.env.DISGUISES ?? 120);
const seed = Number(process.env.SEED ?? 1);
const fixtures = fileURLToPath(new URL('fixtures', import.meta.url));
const kinds = Object.keys(DISGUISES) as Disguise[];

const disguisedFixture = fc.record({
  fixture: fc.constantFrom(...readdirSync(fixtures)),
  isMigrated: fc.boolean(),
  applied: fc.shuffledSubarray(kinds, { minLength: 2 }),
  draws: fc.noShrink(fc.array(fc.nat(), { minLength: 97, maxLength: 97 })),
});

test(
  "comments, strings, locals' names and aliased imports change no status and no open point",
  { timeout: 0 },
  () => {
    const effective = new Set<Disguise>();
    const property = fc.property(disguisedFixture, ({ fixture, isMigrated, applied, draws }) => {
      const app = createProject({
        ...filesIn(join(fixtures, fixture, 'input')),
        ...(isMigrated && filesIn(join(fixtures, fixture, 'output'))),
      });
      try {
        const project = loadProject(app.root);
        const plain = planProject(project);
        let drawn = 0;
        const draw = (limit) => draws[drawn++ % draws.length] % limit;
        const sources = new Map(project.sources);
        for (const kind of applied) {
          for (const path of plain.index.graph.files.keys()) {
            const text = disguise(path, sources.get(path), kind, draw);
            if (text !== sources.get(path)) effective.add(kind);
            sources.set(path, text);
          }
        }
        const disguised = planProject({ ...project, sources });
        expect(summaryOf(disguised.plan), [...sources.values()].join('\n')).toEqual(
          summaryOf(plain.plan),
        );
      } finally {
        app.remove();
      }
    });
    fc.assert(property, { numRuns, seed, includeErrorInReport: true });
    // Disguises that changed no file would pass too.
    expect(effective).toEqual(new Set(kinds));
  },
);

/** Messages and the ids of open points quote the code, so they may change with it. */
function summaryOf({ components, roots, openPoints, skippedFiles }) {
  const codesOf = (reasons) => reasons.map(({ code }) => code).sort();
  return {
    components: components.map(({ id, status, reason }) => [id, status, reason?.code]),
    roots: roots.map((root) => [root.id, root.status, codesOf(root.openPoints)]),
    openPoints: openPoints.map((point) => `${point.code} ${point.components}`).sort(),
    skippedFiles: codesOf(skippedFiles),
  };
}

function filesIn(folder: string): Record<string, Buffer> {
  const entries = existsSync(folder)
    ? readdirSync(folder, { recursive: true, withFileTypes: true })
    : [];
  const paths = entries.filter((x) => x.isFile()).map((x) => join(x.parentPath, x.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path)]));
}
