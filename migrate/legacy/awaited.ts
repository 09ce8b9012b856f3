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

interface Answer {
  readonly record: unknown;
  promise?: unknown;
  /** Settles with `promise`, and never rejects. */
  pending?: PromiseLike<void> | null;
  result: [value: unknown] | false | undefined;
  failure?: [error: unknown];
  /** The count of announced changes when it was asked for. Infinity: never ask again. */
  asOf?: number;
  /** The context has given the same promise twice, so asking costs nothing. */
  cached?: boolean;
  readers: number;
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
  let failed: Answer | undefined;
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
    const settle = (): void => {
      answer.pending = null;
      inFlight--;
      sweepLater();
      changes.notify();
    };
    inFlight++;
    answer.promise = promise;
    answer.pending = promise.then(
      (value) => {
        // A new request that brought nothing new would otherwise be sent on every Redux action.
        if (isRepeat && isEqual(answer.result, [value])) answer.asOf = Infinity;
        answer.result = [value];
        settle();
      },
      (error: unknown) => {
        answer.failure = [error];
        settle();
      },
    );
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
      if (!answer || (!answer.pending && !answer.failure && answer.asOf! < changes.announced)) {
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
          const result = record.keyed && copies[0]?.result;
          answer = { record: record.value, result, readers: 0 };
          answers.set(path(), [answer, ...copies]);
          names.add(name);
        }
        answer.asOf = changes.announced;
        if (value === answer.promise) answer.cached = true;
        else follow(answer, value);
      }
      if (answer.failure) throw (failed = answer).failure![0];
      if (!answer.result) throw answer.pending;
      scope.seen.push(answer);
      return answer.result[0];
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
      if (!failed || failed.failure![0] !== thrown || !wasShown(failed, reference)) return thrown;
      // The boundary has been reset. The next render asks again.
      keep((answer) => answer !== failed);
      return Promise.resolve();
    },
  };
}

/** Makes every reader read again, and ask again for what promises have given. */
export function askAgain({ answers }: Awaited, changes: Changes): void {
  answers.forEach((copies) => copies.forEach((answer) => (answer.asOf = -1)));
  changes.notify();
}
