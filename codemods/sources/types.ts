import type { Component } from '../components/types.js';
import type { Path } from '../syntax/source.js';
import type { Slices } from './slices.js';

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
  /** The app's function that gets the response. */
  readonly fetcher: Path | null;
  /** The components that make it load: they call the hook, dispatch the thunk, or are the route. */
  readonly loaders: readonly Component[];
}

/** What carries data between components, other than props. */
export type Channel = 'context' | 'store' | 'router';

/** A source whose data a component takes in itself, and not from its callers. */
export interface Intake {
  readonly component: Component;
  readonly source: Source;
  /** Null when the data comes straight from the source. */
  readonly channel: Channel | null;
  /** The place in the component at which the data arrives. */
  readonly path: Path;
}

/** A response, or a part of one that some code reads. */
export interface Part {
  readonly source: Source;
  readonly parent: Part | null;
  /** `*` for each item of a list; null for the response. */
  readonly key: string | null;
  readonly parts: ReadonlyMap<string, Part>;
  /** The variables and props that hold it. */
  readonly holders: readonly Holding[];
  /** No request is known to give it: it is in a store that unseen code fills, or a package's result. */
  readonly assumed: boolean;
  /** A package's table, picker or form is given it to show. */
  readonly isHanded: boolean;
}

export interface Holding {
  readonly name: string;
  readonly component: Component | null;
  /** The variable, or the attribute that gives the prop. */
  readonly path: Path;
  readonly kind: 'variable' | 'prop';
}

/** One place at which a component has server data. */
export interface Use {
  readonly part: Part;
  readonly path: Path;
  /** It `reads` the part from its parent, or `shows` it in an element. */
  readonly kind: 'reads' | 'shows';
  /** Null when it comes from a caller. */
  readonly intake: Intake | null;
}

export interface Sources {
  readonly intakes: ReadonlyMap<Component, readonly Intake[]>;
  readonly uses: ReadonlyMap<Component, readonly Use[]>;
  readonly slices: Pick<Slices, 'isProp' | 'isVariable'>;
}
