import type { Component } from '../../components/types.js';
import type { Path } from '../../syntax/source.js';

/** An address of the app, with what the router renders there. */
export interface Route {
  /** As its router spells it, from the root: `/posts/:id`, `/posts/[id]`. Null when the code doesn't show it. */
  readonly path: string | null;
  /** Outermost first, so that a guard comes before the page that it guards. */
  readonly components: readonly Component[];
  /** The component in whose code it is declared. */
  readonly declarer: Component | undefined;
  /** The functions to which the router hands the route's forms. */
  readonly actions: readonly Path[];
}
