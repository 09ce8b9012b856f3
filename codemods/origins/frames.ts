import type * as t from '@babel/types';
import type { Path } from '../syntax/source.js';

/** One call of a function, or one rendering of a component. */
export interface Frame {
  readonly id: number;
  readonly callee: t.Node;
  /** The call or element. */
  readonly site: Path;
  /** React calls it, with the props of the element that `site` makes. */
  readonly renders?: true;
  readonly args: readonly (Argument | null)[];
  /** The frame to return to. */
  readonly caller: Frame | null;
  /** The frame whose variables the callee sees. For a callback that is not the caller. */
  readonly context: Frame | null;
  readonly depth: number;
}

/** An expression, with the frame that gives its variables their values. */
export interface Argument {
  readonly path: Path;
  readonly frame: Frame | null;
}

export function frameOf(frame: Frame | null, callee: t.Node): Frame | null {
  while (frame && frame.callee !== callee) frame = frame.context;
  return frame;
}
