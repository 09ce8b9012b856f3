import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { printSchema } from 'graphql';
import { printSdl } from '../../compiler/schema/print.js';
import { mayHoldLiterals } from '../../compiler/sources/find.js';
import { planProject, type Planned } from '../pipeline.js';
import type { Plan } from '../plan/types.js';
import { loadProject } from '../project/load.js';
import { contains } from '../project/paths.js';
import { refuse } from '../project/refuse.js';
import type { Project } from '../project/types.js';
import { loadBase, type Base } from './base.js';
import { Cases } from './data/cases.js';
import { both, judge, judgeCaller, type Trial } from './judge.js';
import { assemble, workingTree, type Version, type Wanted } from './program/assemble.js';
import { Branches } from './program/branches.js';
import { bundleLibrary } from './program/library.js';
import { readSetup, type Setup } from './setup.js';
import { Stage } from './stage.js';
import type { App, Subject } from './stage/types.js';
import { pairComponents, type Pair } from './subjects.js';
import type {
  Comparison,
  Verification,
  VerifiedCaller,
  VerifiedComponent,
  VerifyOptions,
} from './types.js';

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
    const { components, callers } = await verifyAll(project, base, options);
    const wasCompared = components.some(({ legacy }) => legacy.status !== 'unverified');
    const differs = [...components, ...callers].some(({ status }) => status === 'different');
    return {
      ok: !differs && (wasCompared || components.length === 0),
      base: base.commit,
      components,
      callers,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const absent: Comparison = {
  status: 'unverified',
  cause: 'The base has no such component in this file.',
  remedy: 'If it was moved or renamed, give `--base` a commit from after that.',
};

async function verifyAll(
  project: Project,
  base: Base,
  { paths = [], timeLimit = 60, onProgress }: VerifyOptions,
): Promise<Pick<Verification, 'components' | 'callers'>> {
  const components: VerifiedComponent[] = [];
  const callers: VerifiedCaller[] = [];
  const setup = readSetup(project.settings.setup);
  const planned = planProject(project, onProgress);
  refuseUnparsed(planned);
  if (planned.index.clientFields.size === 0) return { components, callers };

  const isSelected = ({ now }: Pair): boolean =>
    paths.length === 0 || paths.some((path) => contains(resolve(path), now.module));
  const pairs = pairComponents(planProject(base.project, onProgress), planned);
  const [migrated, calling] = [pairs.migrated.filter(isSelected), pairs.callers.filter(isSelected)];
  const all = [...migrated, ...calling];

  const library = await bundleLibrary();
  const branches = new Branches(migrated.flatMap((pair) => pair.base?.component ?? []));
  const version = { ...base, current: project, fromWorkingTree: base.toBase, branches };
  const earlier = all.flatMap((pair) => pair.base?.subject ?? []);
  const before = await prepareApp(version, earlier, setup, library);
  const current = all.map(({ now }) => now);
  const after = await prepareApp(workingTree(project), current, setup, library);
  const stages = {
    base: new Stage(before, 'Legacy', project.directory, timeLimit),
    legacy: new Stage(after, 'Legacy', project.directory, timeLimit),
    isograph: new Stage(after, 'Isograph', project.directory, timeLimit),
  };
  const begin = ({ id, name, now, base: old }: Pair): Trial | null => {
    onProgress?.(`Verifying ${name}`, components.length + callers.length, all.length);
    return (
      old && {
        cases: new Cases(project.schema, project.settings, project.config.options.keys, old),
        openPoints: openPointsOf(id, planned.plan),
        reads: project.settings.reads,
        base: (cases) => stages.base.render(old.subject, cases),
        legacy: (cases) => stages.legacy.render(now, cases),
        isograph: (cases) => stages.isograph.render(now, cases),
        restart: () =>
          Promise.all([
            stages.base.render(old.subject, [], true),
            stages.legacy.render(now, [], true),
            stages.isograph.render(now, [], true),
          ]),
        unrun: (ran) => branches.unrunIn(old.component, ran),
      }
    );
  };

  try {
    for (const pair of migrated) {
      const { id, name, file } = pair;
      const trial = begin(pair);
      const verdict = trial ? await judge(trial) : both(absent);
      const status = statusOf(verdict.legacy, verdict.isograph);
      const migratedAtBase = pair.base?.migrated ?? false;
      components.push({ id, name, file, status, migratedAtBase, ...verdict });
    }
    for (const pair of calling) {
      const { id, name, file } = pair;
      const trial = begin(pair);
      const legacy = trial ? await judgeCaller(trial) : absent;
      callers.push({ id, name, file, status: statusOf(legacy), legacy });
    }
    return { components, callers };
  } finally {
    for (const stage of Object.values(stages)) stage.close();
  }
}

/** A file that doesn't parse may hold migrated components, which would go unlisted. */
function refuseUnparsed({ plan, index }: Planned): void {
  const { directory, sources } = index.graph.project;
  for (const { message, location } of plan.skippedFiles) {
    if (!mayHoldLiterals(sources.get(resolve(directory, location.file)) ?? '')) continue;
    refuse({
      code: 'source-syntax',
      message: `${location.file}:${location.line}:${location.column}: ${message}`,
      hint: 'Mend the file. It has migrated code, which `verify` would have to leave out.',
    });
  }
}

function statusOf(...comparisons: readonly Comparison[]): VerifiedComponent['status'] {
  const worst = ['different', 'unverified'] as const;
  return worst.find((x) => comparisons.some(({ status }) => status === x)) ?? 'verified';
}

async function prepareApp(
  version: Version,
  subjects: readonly Subject[],
  setup: Setup,
  library: string,
): Promise<App> {
  const { program, isograph } = await assemble(version, setup, wantedFor(subjects));
  return {
    program,
    library,
    home: join(version.current.config.projectRoot, 'index.js'),
    setup: setup.file && version.fromWorkingTree(setup.file),
    isograph: isograph && { ...isograph, schema: printSdl(isograph.schema, { printSchema }) },
  };
}

function wantedFor(subjects: readonly Subject[]): Wanted {
  const locals = new Map<string, string[]>();
  for (const { module, exportName } of subjects) {
    locals.set(module, [...(locals.get(module) ?? []), exportName]);
  }
  const fields = subjects.flatMap((subject) => {
    if (subject.kind === 'legacy') return [];
    return subject.kind === 'field' ? subject.field : Object.values(subject.fields);
  });
  return { modules: [...locals.keys()], locals, fields };
}

/** Those of a component and of all that it hands records to. */
function openPointsOf(component: string, plan: Plan): Plan['openPoints'] {
  const reached = new Set([component]);
  for (const id of reached) {
    plan.components.find((x) => x.id === id)?.children.forEach((child) => reached.add(child));
  }
  return plan.openPoints.filter(({ components }) => components.some((id) => reached.has(id)));
}
