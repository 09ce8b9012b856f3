/**
 * Promises from `readLinkedField`. A render that suspends keeps no state, and a context may start a
 * request on each call, so the answers are kept here, by record and field.
 */
import { wasShown } from '../../runtime/core/shownErrors.js';
import type { FragmentReference, ReadScope } from '../../runtime/core/source.js';
import { isEqual } from '../../runtime/core/values.js';
import type { Changes } from './changes.js';
import type { LegacyRecord } from './LegacyRecord.js';

/** How long an answer waits for a render to commit with it, once none is pending. */
const UNUSED_MS = 5000;

/** A class, so that readers compare what they have seen by identity. */
class Answer {
  declare key: string;
  declare record: unknown;
  declare promise?: unknown;
  /** Settles with `promise`, and never rejects. */
  declare pending?: PromiseLike<void> | undefined;
  declare result?: { value: unknown } | undefined;
  declare failure?: { error: unknown };
  /** The count of announced changes when it was asked for. Infinity: never ask again. */
  declare asOf: number;
  /** The context has given the same promise twice, so asking costs nothing. */
  declare cached?: boolean;
  readers = 0;
}

export interface Awaited {
  used: boolean;
  read(
    record: LegacyRecord,
    name: string,
    path: () => string,
    ask: () => unknown,
    scope: ReadScope,
  ): unknown;
  subscribe(listener: () => void, seen: readonly object[]): () => void;
  rethrow(thrown: unknown, reference: FragmentReference): unknown;
  forget(): void;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

export function createAwaited(changes: Changes): Awaited {
  const answers = new Map<string, Set<Answer>>();
  const names = new Set<string>();
  let failed: Answer | undefined;
  let inFlight = 0;
  let sweep: ReturnType<typeof setTimeout> | undefined;

  function drop(answer: Answer): void {
    const copies = answers.get(answer.key);
    if (copies?.delete(answer) && !copies.size) answers.delete(answer.key);
  }

  function each(visit: (answer: Answer) => unknown): void {
    answers.forEach((copies) => copies.forEach(visit));
  }

  function sweepLater(): void {
    clearTimeout(sweep);
    sweep = setTimeout(() => inFlight || each((it) => it.readers || drop(it)), UNUSED_MS);
    sweep.unref?.();
  }

  function follow(answer: Answer, promise: PromiseLike<unknown>): void {
    const askedBefore = answer.promise;
    const settled = (): void => {
      answer.pending = undefined;
      inFlight--;
      sweepLater();
      changes.notify();
    };
    inFlight++;
    answer.promise = promise;
    answer.pending = promise.then(
      (value) => {
        // A new request that brought nothing new would otherwise be sent on every Redux action.
        if (askedBefore && !answer.cached && isEqual(answer.result?.value, value)) {
          answer.asOf = Infinity;
        }
        answer.result = { value };
        settled();
      },
      (error: unknown) => {
        answer.failure = { error };
        settled();
      },
    );
  }

  const awaited: Awaited = {
    used: false,
    read(record, name, path, ask, scope) {
      const copies = names.has(name) ? Array.from(answers.get(path()) ?? []) : undefined;
      let answer = copies?.find((copy) => isEqual(copy.record, record.value));
      if (!answer || (!answer.pending && !answer.failure && answer.asOf < changes.announced)) {
        const value = ask();
        if (!isThenable(value)) {
          if (answer) drop(answer);
          return value;
        }
        if (!answer) {
          const key = path();
          // Another version of the same record keeps showing what the last one had.
          const result = record.keyed ? copies?.pop()?.result : undefined;
          answer = Object.assign(new Answer(), { key, record: record.value, result });
          answers.set(key, (answers.get(key) ?? new Set<Answer>()).add(answer));
          awaited.used = !!names.add(name);
        }
        answer.asOf = changes.announced;
        if (value === answer.promise) answer.cached = true;
        else follow(answer, value);
      }
      const { failure, result } = answer;
      if (failure) {
        failed = answer;
        throw failure.error;
      }
      if (!result) throw answer.pending;
      scope.seen.push(answer);
      return result.value;
    },
    subscribe(listener, seen) {
      const held = seen as readonly Answer[];
      const unsubscribe = changes.subscribe(listener);
      for (const answer of held) answer.readers++;
      return () => {
        unsubscribe();
        for (const answer of held) if (!--answer.readers) sweepLater();
      };
    },
    rethrow(thrown, reference) {
      if (!failed || failed.failure!.error !== thrown || !wasShown(failed, reference))
        return thrown;
      // The boundary has been reset. The next render asks again.
      drop(failed);
      return Promise.resolve();
    },
    forget() {
      each((answer) => (answer.asOf = -1));
      changes.notify();
    },
  };
  return awaited;
}
