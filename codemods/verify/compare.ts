import { inspect, isDeepStrictEqual } from 'node:util';
import type { MigrationSettings } from '../project/settings/types.js';
import { RECORD } from './stage/snapshot.js';
import type { Call, Step } from './stage/types.js';

/** The first point at which two traces part. */
export interface Divergence {
  /** The actions that led there, the last of them included. */
  readonly actions: readonly string[];
  readonly kind: 'html' | 'calls' | 'error';
  readonly before: string;
  readonly after: string;
}

/**
 * From the step at which the legacy code itself throws, there is no behaviour to keep. `control` is
 * a second run of that code: a word in which it differs from the first, such as an id from a
 * counter, is not compared.
 */
export function findDivergence(
  before: readonly Step[],
  after: readonly Step[],
  control: readonly Step[],
  reads: MigrationSettings['reads'],
): Divergence | null {
  for (const [index, expected] of before.entries()) {
    if (expected.error !== null) return null;
    const actions = before.slice(0, index + 1).map(({ action }) => action);
    const actual = after[index];
    if (actual === undefined || actual.error !== null) {
      const error = actual?.error ?? 'Nothing rendered.';
      return { actions, kind: 'error', before: lines(expected.html), after: error };
    }
    if (expected.action !== actual.action) {
      return { actions, kind: 'calls', before: expected.action, after: actual.action };
    }
    const again = control[index] ?? expected;
    if (!isSame(expected.html, actual.html, again.html)) {
      return { actions, kind: 'html', before: lines(expected.html), after: lines(actual.html) };
    }
    // Only their number: a key may be spelled otherwise, as long as it tells the rows apart.
    if (actual.keys.length < expected.keys.length) {
      return { actions, kind: 'html', before: printKeys(expected), after: printKeys(actual) };
    }
    const losesKey = expected.calls.some(({ name, args }, call) =>
      hintedPaths(name, reads).some((path) => loses(args, actual.calls[call]?.args, path)),
    );
    if (losesKey || !isSame(expected.calls, actual.calls, again.calls)) {
      return { actions, kind: 'calls', before: print(expected.calls), after: print(actual.calls) };
    }
  }
  return null;
}

/** Marks the arguments that turn out to be records, or parts of records, of the app's own. */
export function withRecords(steps: readonly Step[], records: readonly unknown[]): readonly Step[] {
  if (records.length === 0) return steps;
  const parts = (value: unknown): unknown[] =>
    isObject(value) ? [value, ...Object.values(value).flatMap(parts)] : [];
  const known = records.flatMap(parts);
  const mark = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(mark);
    if (!isObject(value)) return value;
    const copy = Object.fromEntries(Object.entries(value).map(([key, x]) => [key, mark(x)]));
    return known.some((each) => isDeepStrictEqual(each, value))
      ? { ...copy, [RECORD]: true }
      : copy;
  };
  return steps.map((step) => ({
    ...step,
    calls: step.calls.map(({ name, args }) => ({ name, args: args.map(mark) })),
  }));
}

function isSame(before: unknown, after: unknown, control: unknown): boolean {
  if (typeof before === 'string' && typeof after === 'string' && typeof control === 'string') {
    return before === after || hasSameWords(before, after, control);
  }
  if ([before, after, control].every((x) => typeof x === 'number') && before !== control)
    return true;
  if (!isObject(before) || !isObject(after)) return Object.is(before, after);
  if (Array.isArray(before) !== Array.isArray(after)) return false;
  const keys =
    RECORD in before
      ? Object.keys(after).filter((key) => Object.hasOwn(before, key))
      : Object.keys({ ...before, ...after });
  if (Array.isArray(before) && before.length !== after['length']) return false;
  const again = isObject(control) ? control : before;
  return keys.every((key) => key === RECORD || isSame(before[key], after[key], again[key]));
}

/** What the `reads` hints say of a function. A spy may be named with or without its object. */
function hintedPaths(name: string, reads: MigrationSettings['reads']): string[][] {
  return [...reads]
    .filter(([hinted]) => `.${name}`.endsWith(`.${hinted}`) || hinted.endsWith(`.${name}`))
    .flatMap(([, paths]) => forEveryType(paths).map((path) => path.split('.')));
}

/** A path may start with a type. A call doesn't show types, so only what all of them list is sure. */
function forEveryType(paths: readonly string[]): string[] {
  const prefix = /^[A-Z]\w*\./;
  const prefixes = paths.flatMap((path) => prefix.exec(path) ?? []);
  return paths
    .map((path) => path.replace(prefix, ''))
    .filter((path) => paths.includes(path) || prefixes.every((x) => paths.includes(x + path)));
}

/** Whether a record in `before` has a value at `path`, and its counterpart has none. */
function loses(before: unknown, after: unknown, path: readonly string[], inside = false): boolean {
  const [key, ...rest] = path;
  if (key === undefined || !isObject(before) || !isObject(after)) return false;
  if (Array.isArray(before) || !(inside || RECORD in before)) {
    return Object.keys(before).some((each) => loses(before[each], after[each], path, inside));
  }
  if (before[key] === undefined) return false;
  return !Object.hasOwn(after, key) || loses(before[key], after[key], rest, true);
}

function hasSameWords(
  ...texts: readonly [before: string, after: string, control: string]
): boolean {
  const [before = [], after = [], control = []] = texts.map((text) =>
    text.split(/([^\p{L}\p{N}])/u),
  );
  return (
    before.length === after.length &&
    before.length === control.length &&
    before.every((word, index) => word === after[index] || word !== control[index])
  );
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function lines(html: string): string {
  return html.replaceAll('><', '>\n<');
}

function printKeys({ keys }: Step): string {
  return `React keys: ${keys.join(', ') || 'none'}`;
}

function print(calls: readonly Call[]): string {
  const show = (value: unknown): string => inspect(value, { depth: 8, breakLength: Infinity });
  return calls.map(({ name, args }) => `${name}(${args.map(show).join(', ')})`).join('\n');
}
