import type * as t from '@babel/types';
import type { Component } from '../../components/types.js';
import type { Update } from '../../libraries/roles/writes.js';
import type { PassedProp } from '../../origins/props.js';
import type { Path } from '../../syntax/source.js';
import type { Request } from '../types.js';

/** A place in a component that sends a request or changes state, however indirectly. */
export interface Operation {
  readonly component: Component;
  /** A call, or a function that is handed on to be called, as in `onClick={like}`. */
  readonly path: Path;
  /** The function, or the action that is dispatched, as its own module calls it. */
  readonly name: string;
  /** The same, as this file calls it. */
  readonly localName: string;
  /** The effect's function or the lifecycle method that it is in. */
  readonly effect: Path | null;
  /** A render sets it off, and not the user: it is a hook, or in an effect. */
  readonly isAutomatic: boolean;
  /** The props through which the function comes from the component's callers, nearest first. */
  readonly handedDown: readonly PassedProp[];
  readonly reads: readonly Request[];
  readonly writes: readonly Request[];
  /** Calls that the code waits for, into code that the project lacks. Each may read or write. */
  readonly unknowns: readonly Request[];
  /** What it does itself to the app's state. */
  readonly changes: readonly Change[];
  /** What happens once its last request is sent: inside it, and in the code that follows it. */
  readonly after: readonly Change[];
}

export interface Change {
  readonly does: Update | 'dispatch';
  /** The call that made the state or the store that is set. */
  readonly holder?: t.Node;
}
