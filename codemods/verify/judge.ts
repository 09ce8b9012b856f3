import type { OpenPoint } from '../checks/types.js';
import type { MigrationSettings } from '../project/settings/types.js';
import { findDivergence, withRecords } from './compare.js';
import type { Cases } from './data/cases.js';
import type { Case, Failure, Outcome, Rendering, Step, Trace } from './stage/types.js';
import type { Comparison, Difference, UnrunCode, VerifiedComponent } from './types.js';

type Render = (cases: readonly Case[]) => Promise<Outcome>;

export interface Trial {
  readonly cases: Cases;
  readonly openPoints: readonly OpenPoint[];
  readonly reads: MigrationSettings['reads'];
  readonly base: Render;
  readonly legacy: Render;
  readonly isograph: Render;
  /** Runs the app's modules again, on every side. */
  restart(): Promise<unknown>;
  unrun(ran: Rendering['ran']): UnrunCode[];
}

type Verdict = Pick<VerifiedComponent, 'legacy' | 'isograph' | 'unreached' | 'unrun'>;

interface Baseline {
  readonly cases: readonly Case[];
  readonly base: Rendering;
}

const maxWidenings = 8;
const maxDifferences = 3;

const remedies: Readonly<Record<Failure['kind'], string>> = {
  threw: 'Give what it needs to load a stand-in, in the setup module.',
  'no-package': 'Install the package, or list it under `standIns` in the setup module.',
  'bad-package':
    'It is installed, but fails outside a browser. List it under `standIns` in the setup module.',
  'no-mapping':
    'Name the module under "mapping" in isograph.migration.json, or verify before `finish`.',
  'old-react': "'Isograph' needs React 18 or later.",
  stopped: 'Look for a loop that never ends, or raise the time limit.',
};

interface Doubt {
  readonly cause: string;
  readonly remedy: string;
}

const neverFed: Doubt = {
  cause: 'No case got as far as handing a record to a client field.',
  remedy: "Supply its data through the setup module's `wrap`, `props` or `standIns`.",
};

const neverStored: Doubt = {
  cause: 'No client field was handed one of the records, so nothing came from the store.',
  remedy: "In the setup module's `wrap`, put `records` into the app's state unchanged.",
};

const needsServer: Comparison = {
  status: 'unverified',
  cause: 'It sends a query of its own, so the old and the new code share no data.',
  remedy: 'Verify a root before `iso migrate finish` takes it.',
};

/** Compares a migrated component with its base, under each strategy. */
export async function judge(trial: Trial): Promise<Verdict> {
  const verdict = await judgeOnce(trial);
  return (await needsRetrial(trial, verdict.legacy, verdict.isograph)) ? judgeOnce(trial) : verdict;
}

/** A legacy caller hands legacy data to client fields under either strategy. */
export async function judgeCaller(trial: Trial): Promise<Comparison> {
  const comparison = await judgeCallerOnce(trial);
  return (await needsRetrial(trial, comparison)) ? judgeCallerOnce(trial) : comparison;
}

/**
 * The base renders more often than the other sides, so a module that counts or caches may be in
 * another state there. A difference stands only if it shows again once all sides have started afresh.
 */
async function needsRetrial(trial: Trial, ...comparisons: Comparison[]): Promise<boolean> {
  const differs = comparisons.some(({ status }) => status === 'different');
  if (differs) await trial.restart();
  return differs;
}

async function judgeOnce(trial: Trial): Promise<Verdict> {
  const baseline = await renderBase(trial);
  if ('status' in baseline) return both(baseline);
  const { cases, base } = baseline;
  const served = { cases: servable(cases), base };
  const [legacy, isograph] = await Promise.all([trial.legacy(cases), trial.isograph(served.cases)]);
  if (did(legacy, 'sentQuery') && !did(base, 'sentQuery')) return both(needsServer);

  const unread = trial.cases.unreadProps(base.askedKeys).map((prop) => `\`${prop}\``);
  const neverRead = {
    cause: `At the base it reads nothing from ${unread.join(' or ')} in any case.`,
    remedy:
      "If it takes records from the app's state, put `records` there in the setup module's `wrap`. If a prop hides them, set it in `props`.",
  };
  const doubt = unread.length > 0 ? neverRead : did(legacy, 'fedField') ? null : neverFed;
  const found = await compare(trial, served, isograph);
  const explained = Array.isArray(found) ? await explain(found, trial) : found;
  return {
    legacy: unless(doubt, summarize(await compare(trial, baseline, legacy), baseline)),
    isograph: unless(
      doubt ?? (did(isograph, 'usedStore') ? null : neverStored),
      summarize(explained, served),
    ),
    unreached: trial.cases.unreachedPaths(base.askedKeys),
    unrun: trial.unrun(base.ran),
  };
}

async function judgeCallerOnce(trial: Trial): Promise<Comparison> {
  const baseline = await renderBase(trial);
  if ('status' in baseline) return baseline;
  const { cases, base } = baseline;
  const now = await trial.legacy(cases);
  if (did(now, 'sentQuery') && !did(base, 'sentQuery')) return needsServer;
  const found = await compare(trial, baseline, now);
  return unless(did(now, 'fedField') ? null : neverFed, summarize(found, baseline));
}

export function both(comparison: Comparison): Verdict {
  return { legacy: comparison, isograph: comparison, unreached: [], unrun: [] };
}

/** Renders the base until the data has every key that it asks for. */
async function renderBase(trial: Trial): Promise<Baseline | Comparison> {
  let cases = trial.cases.create();
  let base = await trial.base(cases);
  for (let round = 0; round < maxWidenings && base.kind === 'rendered'; round++) {
    const missed = trial.cases.unreadProps(base.askedKeys).length > 0 || !base.traces.some(mounted);
    if (missed && !trial.cases.lends) trial.cases.lends = true;
    else if (!trial.cases.shapes.widen(base.askedKeys) && !learnsLists(trial, base)) break;
    base = await trial.base((cases = trial.cases.create()));
  }
  if (base.kind !== 'rendered') return unverified(base);
  const hasRead = trial.cases.unreadProps(base.askedKeys).length === 0;
  // Mounting only with a null record, or an empty list, shows nothing of the data.
  const traces = base.traces.slice(0, servable(cases).length);
  const showsData = traces.some((trace, index) => mounted(trace) && !cases[index]?.isBare);
  const error = traces.find((trace) => !mounted(trace))?.steps[0]?.error;
  if (error === undefined || (hasRead && showsData)) return { cases, base };
  return {
    status: 'unverified',
    cause: `At the base it throws ${error}`,
    remedy:
      "Supply the providers and props that it needs, through the setup module's `wrap` and `props`.",
  };
}

function learnsLists({ cases }: Trial, { traces }: Rendering): boolean {
  const errors = new Set(traces.flatMap(({ steps }) => steps[0]?.error ?? []));
  return [...errors].some((error) => cases.placeholders.learnFrom(error));
}

function servable(cases: readonly Case[]): Case[] {
  return cases.filter(({ isRestOnly }) => !isRestOnly);
}

/** A doubt takes away a pass. A difference stands, however little was reached. */
function unless(doubt: Doubt | null, comparison: Comparison): Comparison {
  const passed = comparison.status === 'same' || comparison.status === 'listed';
  return doubt && passed ? { status: 'unverified', ...doubt } : comparison;
}

function did(outcome: Outcome | Rendering, what: 'fedField' | 'usedStore' | 'sentQuery'): boolean {
  return 'traces' in outcome && outcome.traces.some((trace) => trace[what]);
}

function mounted({ steps }: Trace): boolean {
  return steps[0]?.error === null;
}

async function compare(
  trial: Trial,
  { cases, base }: Baseline,
  now: Outcome,
): Promise<Difference[] | Failure> {
  if (now.kind === 'threw') {
    const [actions, after] = [['load the module'], now.cause];
    return [{ case: 'any data', actions, kind: 'error', before: '', after, openPoints: [] }];
  }
  if (now.kind !== 'rendered') return now;
  const against = (control: Rendering): Difference[] =>
    cases.flatMap(({ name }, index) => {
      const stepsOf = ({ traces }: Rendering): readonly Step[] => traces[index]?.steps ?? [];
      const before = withRecords(stepsOf(base), now.traces[index]?.ownRecords ?? []);
      const divergence = findDivergence(before, stepsOf(now), stepsOf(control), trial.reads);
      return divergence ? { case: name, ...divergence, openPoints: [] } : [];
    });
  const found = against(base);
  if (found.length === 0) return found;
  const control = await trial.base(cases);
  return control.kind === 'rendered' ? against(control) : found;
}

/**
 * An open point explains a difference only if the difference goes away when the two sources are made
 * to agree on that point. Merely concerning the same component is not enough.
 */
async function explain(differences: Difference[], trial: Trial): Promise<Difference[]> {
  if (differences.length === 0 || trial.openPoints.length === 0) return differences;
  const remaining = async (points: readonly OpenPoint[]): Promise<Difference[] | null> => {
    const settled = new Set(points.map(({ id }) => id.replace(/^[^:]*:/, '')));
    const cases = servable(trial.cases.create(settled));
    const [base, now] = await Promise.all([trial.base(cases), trial.isograph(cases)]);
    const left = base.kind === 'rendered' ? await compare(trial, { cases, base }, now) : base;
    return Array.isArray(left) ? left : null;
  };
  const unexplained = await remaining(trial.openPoints);
  if (unexplained === null) return differences;
  if (unexplained.length > 0) return unexplained;

  const needed = new Map<string, string[]>();
  for (const point of trial.openPoints.length > 1 ? trial.openPoints : []) {
    const without = await remaining(trial.openPoints.filter((other) => other !== point));
    for (const { case: name } of without ?? []) {
      needed.set(name, [...(needed.get(name) ?? []), point.id]);
    }
  }
  const all = trial.openPoints.map(({ id }) => id);
  return differences.map((each) => ({ ...each, openPoints: needed.get(each.case) ?? all }));
}

function summarize(found: Difference[] | Failure, { cases, base }: Baseline): Comparison {
  if (!Array.isArray(found)) return unverified(found);
  const isListed = found.every(({ openPoints }) => openPoints.length > 0);
  return {
    status: found.length === 0 ? 'same' : isListed ? 'listed' : 'different',
    cases: base.traces.slice(0, cases.length).filter(mounted).length,
    differences: distinct(found).slice(0, maxDifferences),
  };
}

/** One fault shows in many cases, with other made-up values each time. */
function distinct(differences: readonly Difference[]): Difference[] {
  const seen = new Set<string>();
  return differences.filter(({ kind, before, after, openPoints }) => {
    const [old, now] = [before, after].map((text) => text.replace(/\d+/g, '').split('\n'));
    const key = JSON.stringify([kind, now?.find((line) => !old?.includes(line)), openPoints]);
    return !seen.has(key) && seen.add(key);
  });
}

function unverified({ kind, cause }: Failure): Comparison {
  return { status: 'unverified', cause, remedy: remedies[kind] };
}
