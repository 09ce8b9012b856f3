/**
 * Tells the reset of an error boundary from React's own repeats of a failed render. React has no
 * signal for it, but before a boundary commits, each reader below it throws a known number of times.
 */
import { version } from 'react';
import { artifactValue } from './loadArtifact.js';
import type { FragmentReference } from './source.js';

/** Since 18 React renders a failed tree twice. Until 19 it replays each throw in development. */
const THROWS_BEFORE_COMMIT = /* @__PURE__ */ (() =>
  (version < '18' ? 1 : 2) * (process.env.NODE_ENV !== 'production' && version < '19' ? 2 : 1))();

/** Renders that React drops can pass for a reset, which must not send requests without end. */
const MAX_QUICK_RETRIES = 3;
const QUICK_MS = 1000;

interface Throws {
  readonly since: number;
  /** How many quick retries in a row came before this failure. */
  readonly streak: number;
  /** By reader: how often it has thrown, or true once a boundary has shown that. */
  readonly counts: Map<object, number | true>;
}

const throwsOf = new WeakMap<object, Throws>();
const streaks = new WeakMap<object, number>();

/** Call this each time a render is about to throw `failure`. If it is true, try again instead. */
export function wasShown(failure: object, { reader, source }: FragmentReference): boolean {
  const now = Date.now();
  const throws = throwsOf.get(failure) ?? {
    since: now,
    streak: streaks.get(source) ?? 0,
    counts: new Map(),
  };
  throwsOf.set(failure, throws);
  const { counts } = throws;
  const key = artifactValue(reader).selections;
  const count = (counts.get(key) ?? 0) as number | true;
  if (count === true) {
    const streak = now - throws.since < QUICK_MS ? throws.streak + 1 : 0;
    streaks.set(source, streak);
    return streak <= MAX_QUICK_RETRIES;
  }
  counts.set(key, count + 1);
  // Whatever else throws in this task is part of the same render.
  if (count + 1 === THROWS_BEFORE_COMMIT) void Promise.resolve().then(() => counts.set(key, true));
  return false;
}
