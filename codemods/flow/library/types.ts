import type { FunctionRole, Parameter } from '../../libraries/roles/functions.js';
import type { Argument } from '../../origins/frames.js';
import type { PackageOrigin } from '../../origins/search.js';
import type { Path } from '../../syntax/source.js';
import type { Sink } from '../types.js';

/** A call of a package's function, with the data among its arguments. */
export interface PackageUse {
  readonly origin: PackageOrigin;
  /** The arguments of this call, after those that `origin` has fixed. Null where not in the source. */
  readonly given: readonly (Argument | null)[];
  /** The data's place in `given`. */
  readonly position: number;
  readonly site: Path;
  readonly next: Sink;
}

/** Such a call, once `libraries/` has given each of its arguments a meaning. */
export interface LibraryCall extends PackageUse {
  readonly role: FunctionRole;
  /** With those of the earlier calls, where the function is curried. `position` is a place in these. */
  readonly args: readonly (Argument | null)[];
}

export function meaningAt({ takes, rest }: FunctionRole, position: number): Parameter | undefined {
  return takes[position] ?? rest;
}

/** The arguments that have one of these meanings. */
export function argumentsMeaning(
  { role, args }: LibraryCall,
  ...meanings: Parameter[]
): (Argument | null)[] {
  return args.filter((_argument, position) => meanings.includes(meaningAt(role, position)!));
}
