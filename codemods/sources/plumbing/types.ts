import type { Cell } from '../values/cells.js';
import type { Call, Package } from '../values/types.js';
import type { World } from '../values/world.js';

/** What a call of a library's function gives. `library` is the name that `libraries/` has for it. */
export type Model = (world: World, call: Call, callee: Package & { library: string }) => Cell;

export type Models<Kind extends string> = Readonly<Record<Kind, Model>>;
