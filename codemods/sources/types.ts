import type { Component } from '../components/types.js';
import type { Path } from '../syntax/source.js';

/** A call that sends an HTTP request. */
export interface Request {
  /** The call of `fetch` or of a library, wherever in the app's own client it is. */
  readonly call: Path;
  /** In capitals; null when the code doesn't show it. */
  readonly method: string | null;
  /** With `:name` for each part that is only known when the code runs: `/posts/:id`. */
  readonly url: string | null;
}

/** A place where server data enters the app. */
export interface Source {
  /** The library that holds the data, as `libraries/` names it. */
  readonly library: string;
  /** What the app calls it: its hook, thunk, loader or function. */
  readonly name: string;
  readonly path: Path;
  /** Empty when the request can't be found, behind a generated client say. */
  readonly requests: readonly Request[];
}

/** What carries data between components, other than props. */
export type Channel = 'context' | 'store' | 'router';

/** A source whose data a component takes in itself, and not from its callers. */
export interface Intake {
  readonly component: Component;
  readonly source: Source;
  /** Null when the component loads the data. */
  readonly channel: Channel | null;
  /** The place in the component at which the data arrives. */
  readonly path: Path;
}
