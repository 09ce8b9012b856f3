import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { printSchema } from 'graphql';
import { analyse } from '../plan/analyse.js';
import type { Plan, PlannedComponent } from '../plan/types.js';
import { loadProject } from '../project/load.js';
import { contains } from '../project/paths.js';
import type { Project } from '../project/types.js';
import { loadBase, type Base } from './base.js';
import { Cases } from './data/cases.js';
import { both, judge } from './judge.js';
import { assemble, workingTree, type Version } from './program/assemble.js';
import { bundleLibrary } from './program/library.js';
import { readSetup, type Setup } from './setup.js';
import { Stage } from './stage.js';
import type { App } from './stage/types.js';
import { subjectOf, wantedFor } from './subjects.js';
import type { Verification, VerifiedComponent, VerifyOptions } from './types.js';

export type * from './types.js';

/**
 * Renders each migrated component as it was at a git ref and as it is now, on the same data and under
 * both strategies, and reports where they differ. Writes nothing in the project.
 */
export async function verifyMigration(options: VerifyOptions = {}): Promise<Verification> {
  const project = loadProject(options.config);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'iso-verify-')));
  try {
    const base = loadBase(project, options.base ?? 'HEAD', folder);
    const components = await verifyComponents(project, base, options);
    const wasCompared = components.some(({ legacy }) => legacy.status !== 'unverified');
    const differs = components.some(({ status }) => status === 'different');
    return {
      ok: !differs && (wasCompared || components.length === 0),
      base: base.commit,
      components,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function verifyComponents(
  project: Project,
  base: Base,
  { paths = [], timeLimit = 60, onProgress }: VerifyOptions,
): Promise<VerifiedComponent[]> {
  const setup = readSetup(project.settings.setup);
  const { plan } = analyse(project);
  const migrated = plan.components.filter(
    ({ status, file }) =>
      status === 'migrated' &&
      (paths.length === 0 ||
        paths.some((x) => contains(resolve(x), resolve(project.directory, file)))),
  );
  if (migrated.length === 0) return [];
  const earlier = new Map(analyse(base.project).plan.components.map((x) => [x.id, x]));
  const counterparts = migrated.flatMap(({ id }) => earlier.get(id) ?? []);

  const library = await bundleLibrary();
  const version = { ...base, current: project, fromWorkingTree: base.toBase };
  const before = await prepareApp(version, counterparts, setup, library);
  const now = await prepareApp(workingTree(project), migrated, setup, library);
  const stages = {
    base: new Stage(before, 'Legacy', project.directory, timeLimit),
    legacy: new Stage(now, 'Legacy', project.directory, timeLimit),
    isograph: new Stage(now, 'Isograph', project.directory, timeLimit),
  };

  async function compare(component: PlannedComponent): ReturnType<typeof judge> {
    const old = earlier.get(component.id);
    if (old === undefined) {
      return both({
        status: 'unverified',
        cause: 'The base has no such component in this file.',
        remedy: 'If it was moved or renamed, give `--base` a commit from after that.',
      });
    }
    const [oldSubject, subject] = [subjectOf(old, base.project), subjectOf(component, project)];
    return judge({
      cases: new Cases(project.schema, project.settings, old.records, old.otherProps),
      readsKeys: old.status === 'migrated' || old.records.some(({ reads }) => reads.length > 0),
      openPoints: openPointsOf(component, plan),
      base: (cases) => stages.base.render(oldSubject, cases),
      legacy: (cases) => stages.legacy.render(subject, cases),
      isograph: (cases) => stages.isograph.render(subject, cases),
    });
  }

  try {
    const verified: VerifiedComponent[] = [];
    for (const component of migrated) {
      const { id, name, file } = component;
      onProgress?.(`Verifying ${name}`, verified.length, migrated.length);
      const comparisons = await compare(component);
      const statuses = [comparisons.legacy.status, comparisons.isograph.status];
      const status = (['different', 'unverified'] as const).find((x) => statuses.includes(x));
      const migratedAtBase = earlier.get(id)?.status === 'migrated';
      verified.push({
        id,
        name,
        file,
        status: status ?? 'verified',
        migratedAtBase,
        ...comparisons,
      });
    }
    return verified;
  } finally {
    for (const stage of Object.values(stages)) stage.close();
  }
}

async function prepareApp(
  version: Version,
  components: readonly PlannedComponent[],
  setup: Setup,
  library: string,
): Promise<App> {
  const wanted = wantedFor(components, version.project);
  const { program, isograph } = await assemble(version, setup, wanted);
  return {
    program,
    library,
    home: join(version.current.config.projectRoot, 'index.js'),
    setup: setup.file && version.fromWorkingTree(setup.file),
    isograph: isograph && { ...isograph, schema: printSchema(isograph.schema) },
  };
}

/** Those of the component and of all that it hands records to. */
function openPointsOf(component: PlannedComponent, plan: Plan): Plan['openPoints'] {
  const reached = new Set([component.id]);
  for (const id of reached) {
    plan.components.find((x) => x.id === id)?.children.forEach((child) => reached.add(child));
  }
  return plan.openPoints.filter(({ components }) => components.some((id) => reached.has(id)));
}
