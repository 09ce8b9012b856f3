/**
 * Tells the reset of an error boundary from React's own repeats of a failed render. React has no
 * signal for it, but before a boundary commits, each reader below it throws a known number of times.
 */
import { version } from 'react';
import { artifactValue } from '../requests/loadArtifact.js';
import type { FragmentReference } from '../reader/source.js';
import { memoize } from '../values.js';

/** Since 18 React renders a failed tree twice. Until 19 it replays each throw in development. */
const THROWS_BEFORE_COMMIT = /* @__PURE__ */ (() =>
  (version < '18' ? 1 : 2) * (process.env.NODE_ENV !== 'production' && version < '19' ? 2 : 1))();

/** Renders that React drops can pass for a reset, which must not send requests without end. */
const MAX_QUICK_RETRIES = 3;
const QUICK_MS = 1000;

/** For a failure: when it was first thrown, and how many quick retries in a row came before it. */
interface Throws {
  since?: number;
  streak?: number;
  /** By reader: how often it has thrown, until a boundary has shown that. */
  counts?: Map<object, number | 'shown'>;
}

/** For a source, `streak` is that of its next failure. */
const throwsOf = /* @__PURE__ */ memoize((): Throws => ({}));

/** Call this each time a render is about to throw `failure`. If it is true, try again instead. */
export function wasShown(failure: object, { reader, source }: FragmentReference): boolean {
  const throws = throwsOf(failure);
  const next = throwsOf(source);
  const counts = (throws.counts ??= new Map<object, number | 'shown'>());
  const key = artifactValue(reader).selections;
  const age = Date.now() - (throws.since ??= Date.now());
  const streak = (throws.streak ??= next.streak ?? 0);
  const before = counts.get(key) ?? 0;
  if (before === 'shown') {
    next.streak = age < QUICK_MS ? streak + 1 : 0;
    return next.streak <= MAX_QUICK_RETRIES;
  }
  const count = before + 1;
  counts.set(key, count);
  // Whatever else throws in this task is part of the same render.
  if (count === THROWS_BEFORE_COMMIT) void Promise.resolve().then(() => counts.set(key, 'shown'));
  return false;
}
