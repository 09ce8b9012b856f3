import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import type { LeafRewrite, QueryRewrite, Rewrites, RootRewrite } from '../plan/rewrites/types.js';
import { contains } from '../project/paths.js';
import type { Span } from '../syntax/spans.js';
import { componentOf } from './spans.js';

export interface RewriteOptions {
  /** Only components in these files and folders. Their callers are rewritten wherever they are. */
  readonly paths?: readonly string[] | undefined;
  /** Goes on upward until nothing is ready. */
  readonly all?: boolean | undefined;
  /** Leaves these out, and with them the parents that wait for them. */
  readonly except?: readonly Component[];
  /** Leaves each request with REST. */
  readonly withoutQueries?: boolean;
  /** The type error that the provider was found to add. It is then left out. */
  readonly providerError?: string;
}

/** The part of the plan that one run carries out. */
export interface Chosen {
  readonly leaves: ReadonlyMap<Component, LeafRewrite>;
  readonly roots: ReadonlyMap<Component, RootRewrite>;
  readonly queries: readonly QueryRewrite[];
  readonly providerError?: string | undefined;
}

/** All rounds of `apply --all` come out of the one plan. */
export function chooseRewrites(
  index: ComponentIndex,
  rewrites: Rewrites,
  { paths, all = false, except, withoutQueries, providerError }: RewriteOptions,
): Chosen {
  const leftOut = new Set(except);
  const isSelected = (component: Component): boolean =>
    !leftOut.has(component) &&
    (!paths || paths.some((path) => contains(path, component.file.path)));
  const leaves = new Map<Component, LeafRewrite>();
  for (const [component, leaf] of byComponent(index, rewrites.leaves)) {
    const isReady = leaf.awaits.every((child) => all && leaves.has(componentOf(index, child)));
    if (isReady && isSelected(component)) leaves.set(component, leaf);
  }
  const roots = [...byComponent(index, rewrites.roots)].filter(
    ([component]) => isSelected(component) && (component.migration || leaves.has(component)),
  );
  const queries = (withoutQueries ? [] : rewrites.queries).filter(
    ({ files }) => !paths || paths.some((path) => files.some((file) => contains(path, file))),
  );
  return { leaves, roots: new Map(roots), queries, providerError };
}

/** One ready component alone, for a preview of its file. */
export function chooseOne(index: ComponentIndex, leaf: LeafRewrite): Chosen {
  return { leaves: byComponent(index, [leaf]), roots: new Map(), queries: [] };
}

function byComponent<T extends { readonly component: Span }>(
  index: ComponentIndex,
  rewrites: readonly T[],
): Map<Component, T> {
  return new Map(rewrites.map((rewrite) => [componentOf(index, rewrite.component), rewrite]));
}
