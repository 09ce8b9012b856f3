import type { Binding } from '@babel/traverse';
import type { Component } from '../../components/types.js';
import type { Argument, Frame } from '../../origins/frames.js';
import type { Path } from '../../syntax/source.js';
import type { Request, Source } from '../types.js';
import type { Cell } from './cells.js';
import type { World } from './world.js';

/** What a value may be. A promise is the value that it resolves to. */
export type Value = Data | Holder | Closure | Native | Package | Text | Element;

/** A response, or a part of one. */
export interface Data {
  readonly kind: 'data';
  readonly response: Response;
  readonly parent: Data | null;
  /** The keys from the response to here. */
  readonly way: readonly string[];
  /** The keys that any code reads. */
  readonly children: Map<string, Data>;
}

export interface Response {
  readonly load: Load;
  /** Working these out is slow, so it waits until a component turns out to use the response. */
  readonly requests: () => readonly Request[];
  /** No request is known to give it. */
  readonly assumed: boolean;
}

/** One run of a source. */
export interface Load extends Omit<Source, 'requests' | 'loaders'> {
  /** The component that starts it. */
  component: Component | null;
  /** Another that calls that one's function, as it does a client that a context gives it. */
  caller?: Component | null;
  /** The call in that component which leads to it. */
  readonly entry: Path | null;
  readonly responses: Response[];
  fetcher: Path | null;
  /** It reads the browser's own storage, so its cache is only a channel. */
  local: boolean;
}

/** An object or an array that the app makes. */
export interface Holder {
  readonly kind: 'holder';
  readonly list: boolean;
  /** `*` has what is put under a key that the code doesn't show. */
  readonly fields: Map<string, Cell>;
  /** What all the fields have. */
  readonly all: Cell;
  readonly spreads: Cell;
  /** The keys that come after the last spread. */
  readonly overrides: Set<string>;
  /** By key, all that reading it may give. */
  readonly reads: Map<string, Cell>;
}

/** A function or a class of the app's. */
export interface Closure {
  readonly kind: 'closure';
  readonly path: Path;
  readonly scope: Activation;
  /** `this`, for a method. */
  readonly self: Cell | null;
  readonly statics: Holder;
  /** Its latest run, which the next reuses once the function has run too often. */
  latest: Activation | null;
}

/** Something that a library makes, as its model has it. */
export interface Native {
  readonly kind: 'native';
  readonly call?: (call: Call) => Cell | undefined;
  readonly get?: (key: string) => Cell | undefined;
  /** What it turns into as a key: an action creator gives its action's type. */
  readonly text?: string;
  /** As an element's tag, it hands its `value` to the components below. */
  readonly provides?: Cell;
}

export interface Package {
  readonly kind: 'package';
  readonly specifier: string;
  /** As the keys of `Exports` are written; empty for the module itself. */
  readonly way: string;
  /** The arguments of the last call on the way. */
  readonly args: readonly Cell[];
}

export interface Text {
  readonly kind: 'text';
  readonly text: string;
}

export interface Element {
  readonly kind: 'element';
  readonly tag: Cell;
  readonly props: Holder;
}

/** What the code that a function calls inherits from it. */
export interface Circumstances {
  /** The source that a request belongs to. */
  readonly load: Load | null;
  /** It handles one Redux action, so the branches for the other actions are not taken. */
  readonly reducing: boolean;
  /** The runs of a reducer all fill one state, so each object literal in it makes one object. */
  readonly literals: Map<Path, Holder> | null;
}

export interface Call extends Partial<Circumstances> {
  readonly site: Path;
  readonly from: Activation;
  readonly args: readonly Cell[];
  /** The arguments as they are written; absent when a library makes the call. */
  readonly written?: readonly Argument[];
  /** The functions that the callee makes are the actions of this library's store. */
  readonly store?: string;
}

/** One run of a function, or the top level of all the files. */
export interface Activation extends Circumstances {
  readonly world: World;
  readonly closure: Closure | null;
  readonly call: Call | null;
  readonly frame: Frame | null;
  readonly self: Cell | null;
  readonly params: readonly Cell[];
  readonly result: Cell;
  readonly variables: Map<Binding, Cell>;
  /** The component for which it runs. */
  readonly component: Component | null;
}

/** Values that a component reads, or puts in an element. */
export interface Sighting {
  readonly component: Component;
  readonly path: Path;
  readonly cell: Cell;
}

/** An attribute, or with no `prop` a spread. `children` stands for the content. */
export interface Placement extends Sighting {
  readonly element: Path;
  readonly tag: Cell;
  readonly prop: string | null;
}
