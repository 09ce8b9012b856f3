import { explain } from '../errors/mistakes.js';
import { internals } from '../environment.js';
import { loadedSelections } from '../lifetimes/retention.js';
import { check } from '../store/traverse.js';
import type { FetchPolicy } from '../types.js';
import { keptQueries } from './queryId.js';

/** A `shouldFetch` that also sends the query if its stored result is this many milliseconds old. */
export function ifOlderThan(milliseconds: number): FetchPolicy {
  if (typeof milliseconds !== 'number' || !(milliseconds >= 0)) {
    throw new TypeError(explain('NotAnAge', String(milliseconds)));
  }
  return (publicEnvironment, query) => {
    const environment = internals(publicEnvironment);
    const { initialStore, createdAt } = environment;
    const times = keptQueries(environment, query.plan!).map(({ fetchedAt }) => fetchedAt);

    const selections = loadedSelections(query.normalizationAst)!;
    const cameWithPage =
      !!initialStore &&
      check({ store: initialStore }, selections, query.variables, query.root).kind === 'EnoughData';
    if (cameWithPage) times.push(createdAt);

    // Noted on this load too, which may outlive the one that fetched.
    query.fetchedAt = Math.max(...times.filter((time) => time !== undefined));
    return milliseconds < Infinity && Date.now() - query.fetchedAt >= milliseconds;
  };
}
