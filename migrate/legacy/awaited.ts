/**
 * Promises from `readLinkedField`. A render that suspends keeps no state, and a context may start a
 * request on each call, so the answers are kept here, by record and field.
 */
import { wasShown } from '../../runtime/core/errors/shownErrors.js';
import type { FragmentReference, ReadScope } from '../../runtime/core/reader/source.js';
import { isEqual, isThenable } from '../../runtime/core/values.js';
import type { Changes } from './changes.js';
import type { LegacyRecord } from './LegacyRecord.js';

/** How long an answer waits for a render to commit with it, once none is pending. */
const UNUSED_MS = 5000;

interface Settled {
  readonly kind: 'settled';
  readonly value: unknown;
}

/** `last` is what the field had before. Readers go on showing it while they wait. */
type State =
  | { readonly kind: 'pending'; readonly done: PromiseLike<void>; readonly last?: Settled }
  | Settled
  | { readonly kind: 'failed'; readonly error: unknown; readonly last?: Settled };

/** When the context is asked again. `announced` is the count of changes when it last was. */
type Expiry =
  | { readonly kind: 'afterChange'; readonly announced: number }
  | { readonly kind: 'now' }
  | { readonly kind: 'never' };

interface Answer {
  readonly record: unknown;
  promise?: unknown;
  /** Absent until it has a promise to follow. */
  state?: State;
  expiry: Expiry;
  /** The context has given the same promise twice, so asking costs nothing. */
  cached?: boolean;
  readers: number;
}

function lastSettled(state: State | undefined): Settled | undefined {
  return state?.kind === 'settled' ? state : state?.last;
}

function hasExpired({ state, expiry }: Answer, { announced }: Changes): boolean {
  if (state?.kind !== 'settled') return false;
  return expiry.kind === 'afterChange' ? expiry.announced < announced : expiry.kind === 'now';
}

export interface Awaited {
  /** The fields that have been answered with a promise. */
  readonly names: ReadonlySet<string>;
  read(
    record: LegacyRecord,
    name: string,
    path: () => string,
    ask: () => unknown,
    scope: ReadScope,
  ): unknown;
  subscribe(listener: () => void, seen: readonly object[]): () => void;
  rethrow(thrown: unknown, reference: FragmentReference): unknown;
  /** By path, one for each version or copy of the record, the latest first. */
  readonly answers: ReadonlyMap<string, readonly Answer[]>;
}

export function createAwaited(changes: Changes): Awaited {
  const answers = new Map<string, Answer[]>();
  const names = new Set<string>();
  let failed: { readonly answer: Answer; readonly error: unknown } | undefined;
  let inFlight = 0;
  let sweep: ReturnType<typeof setTimeout> | undefined;

  const keep = (test: (answer: Answer) => unknown): void =>
    answers.forEach((copies, key) => {
      const kept = copies.filter(test);
      if (kept.length) answers.set(key, kept);
      else answers.delete(key);
    });

  const sweepLater = (): void => {
    clearTimeout(sweep);
    sweep = setTimeout(() => inFlight || keep((answer) => answer.readers), UNUSED_MS);
    sweep.unref?.();
  };

  const follow = (answer: Answer, promise: PromiseLike<unknown>): void => {
    const isRepeat = answer.promise && !answer.cached;
    const before = answer.state;
    const last = lastSettled(before);
    const settle = (state: State): void => {
      answer.state = state;
      inFlight--;
      sweepLater();
      changes.notify();
    };
    inFlight++;
    answer.promise = promise;
    const done = promise.then(
      (value) => {
        // A new request that brought nothing new would otherwise be sent on every Redux action.
        if (isRepeat && last && isEqual(last.value, value)) answer.expiry = { kind: 'never' };
        settle({ kind: 'settled', value });
      },
      (error: unknown) => settle({ kind: 'failed', error, last }),
    );
    // A thenable may have called back at once.
    if (answer.state === before) answer.state = { kind: 'pending', done, last };
  };

  return {
    names,
    answers,
    read(record, name, path, ask, scope) {
      const copies = (names.has(name) && answers.get(path())) || [];
      // A context may wrap a record in a new instance on each read, which must not ask without end.
      const content = (value: unknown): unknown =>
        record.keyed ? { ...(value as object) } : value;
      let answer = copies.find((copy) => isEqual(content(copy.record), content(record.value)));
      if (!answer || hasExpired(answer, changes)) {
        const value = ask();
        if (!isThenable(value)) {
          if (answer)
            answers.set(
              path(),
              copies.filter((copy) => copy !== answer),
            );
          return value;
        }
        answer ??= copies.find((copy) => copy.promise === value);
        if (!answer) {
          // Another version of the same record keeps showing what the last one had.
          const state = record.keyed ? lastSettled(copies[0]?.state) : undefined;
          answer = { record: record.value, state, expiry: { kind: 'now' }, readers: 0 };
          answers.set(path(), [answer, ...copies]);
          names.add(name);
        }
        answer.expiry = { kind: 'afterChange', announced: changes.announced };
        if (value === answer.promise) answer.cached = true;
        else follow(answer, value);
      }
      const state = answer.state!;
      if (state.kind === 'failed') {
        failed = { answer, error: state.error };
        throw state.error;
      }
      if (state.kind === 'pending' && !state.last) throw state.done;
      scope.seen.push(answer);
      return lastSettled(state)!.value;
    },
    subscribe(listener, seen) {
      const unsubscribe = changes.subscribe(listener);
      for (const answer of seen as Answer[]) answer.readers++;
      return () => {
        unsubscribe();
        for (const answer of seen as Answer[]) if (!--answer.readers) sweepLater();
      };
    },
    rethrow(thrown, reference) {
      if (!failed || failed.error !== thrown || !wasShown(failed.answer, reference)) return thrown;
      // The boundary has been reset. The next render asks again.
      keep((answer) => answer !== failed!.answer);
      return Promise.resolve();
    },
  };
}

/** Makes every reader read again, and ask again for what promises have given. */
export function askAgain({ answers }: Awaited, changes: Changes): void {
  answers.forEach((copies) => copies.forEach((answer) => (answer.expiry = { kind: 'now' })));
  changes.notify();
}
