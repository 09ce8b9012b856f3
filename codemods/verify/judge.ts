import { inspect } from 'node:util';
import type { OpenPoint } from '../plan/types.js';
import { findDivergence } from './compare.js';
import type { Cases } from './data/cases.js';
import type { Case, Failure, Outcome, Rendering, Step, Trace } from './stage/types.js';
import type { Comparison, Difference, VerifiedComponent } from './types.js';

type Render = (cases: readonly Case[]) => Promise<Outcome>;

export interface Trial {
  readonly cases: Cases;
  /** Whether the code reads keys of its records, rather than just asking if there is one. */
  readonly readsKeys: boolean;
  readonly openPoints: readonly OpenPoint[];
  readonly base: Render;
  readonly legacy: Render;
  readonly isograph: Render;
}

const maxWidenings = 8;
const maxDifferences = 3;

const remedies: Readonly<Record<Failure['kind'], string>> = {
  threw: 'Give what it needs to load a stand-in, in the setup module.',
  'no-package': 'Install the package, or list it under `standIns` in the setup module.',
  'old-react': "'Isograph' needs React 18 or later.",
  stopped: 'Look for a loop that never ends, or raise the time limit.',
};

/** Compares one component with its base, under each strategy. */
export async function judge(trial: Trial): Promise<Pick<VerifiedComponent, 'legacy' | 'isograph'>> {
  let cases = trial.cases.create();
  let base = await trial.base(cases);
  for (let round = 0; round < maxWidenings; round++) {
    if (base.kind !== 'rendered' || !trial.cases.shapes.widen(base.missingKeys)) break;
    base = await trial.base((cases = trial.cases.create()));
  }
  if (base.kind !== 'rendered') return both(unverified(base));
  const unusable = whyUnusable(base, trial.readsKeys);
  if (unusable !== null) return both(unusable);

  const [legacy, isograph] = await Promise.all([trial.legacy(cases), trial.isograph(cases)]);
  const underIsograph = compare(cases, base, isograph);
  if (isograph.kind === 'rendered' && !isograph.traces.some(({ usedStore }) => usedStore)) {
    return {
      legacy: summarize(compare(cases, base, legacy), base),
      isograph: {
        status: 'unverified',
        cause: 'No client field was handed one of the records, so nothing came from the store.',
        remedy:
          "In the setup module's `wrap`, put `records` into the app's state without copying them.",
      },
    };
  }
  return {
    legacy: summarize(compare(cases, base, legacy), base),
    isograph: summarize(
      Array.isArray(underIsograph) ? await explain(underIsograph, trial) : underIsograph,
      base,
    ),
  };
}

export function both(comparison: Comparison): Pick<VerifiedComponent, 'legacy' | 'isograph'> {
  return { legacy: comparison, isograph: comparison };
}

function whyUnusable({ traces }: Rendering, readsKeys: boolean): Comparison | null {
  const usable = traces.filter(mounted);
  if (usable.some(({ readRecords }) => readRecords || !readsKeys)) return null;
  const error = traces.map(({ steps }) => steps[0]?.error).find((message) => message);
  return {
    status: 'unverified',
    cause: error
      ? `At the base it throws ${error}`
      : 'At the base it reads nothing from the records that it was given.',
    remedy: error
      ? "Supply the providers and props that it needs, through the setup module's `wrap` and `props`."
      : "If it takes them from the app's state, put `records` there in the setup module's `wrap`.",
  };
}

function mounted({ steps }: Trace): boolean {
  return steps[0]?.error === null;
}

function compare(cases: readonly Case[], base: Rendering, now: Outcome): Difference[] | Failure {
  if (now.kind === 'threw') {
    const [actions, after] = [['load the module'], now.cause];
    return [{ case: 'any data', actions, kind: 'error', before: '', after, openPoints: [] }];
  }
  if (now.kind !== 'rendered') return now;
  return cases.flatMap(({ name }, index) => {
    const [before, after] = [base, now].map(({ traces }) => stepsOf(traces[index]));
    const divergence = findDivergence(before ?? [], after ?? []);
    return divergence ? { case: name, ...divergence, openPoints: [] } : [];
  });
}

/** A render may call a prop, and how often a component renders is not behaviour. */
function stepsOf(trace: Trace | undefined): Step[] {
  return (trace?.steps ?? []).map((step) => ({
    ...step,
    calls: [...new Map(step.calls.map((call) => [inspect(call, { depth: 12 }), call])).values()],
  }));
}

/**
 * An open point explains a difference only if the difference goes away when the two sources are made
 * to agree on that point. Merely concerning the same component is not enough.
 */
async function explain(differences: Difference[], trial: Trial): Promise<Difference[]> {
  if (differences.length === 0 || trial.openPoints.length === 0) return differences;
  const remaining = async (points: readonly OpenPoint[]): Promise<Difference[] | null> => {
    const cases = trial.cases.create(new Set(points.map(({ id }) => id.replace(/^[^:]*:/, ''))));
    const [base, now] = await Promise.all([trial.base(cases), trial.isograph(cases)]);
    const left = base.kind === 'rendered' ? compare(cases, base, now) : base;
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

function summarize(found: Difference[] | Failure, base: Rendering): Comparison {
  if (!Array.isArray(found)) return unverified(found);
  const isListed = found.every(({ openPoints }) => openPoints.length > 0);
  return {
    status: found.length === 0 ? 'same' : isListed ? 'listed' : 'different',
    cases: base.traces.filter(mounted).length,
    differences: found.slice(0, maxDifferences),
  };
}

function unverified({ kind, cause }: Failure): Comparison {
  return { status: 'unverified', cause, remedy: remedies[kind] };
}
