import { claimsOfLiterals } from '../binding/claims.js';
import { readsOf } from '../binding/types.js';
import { analysisFailed } from '../checks/blockers/analysis-failed.js';
import { blockersOf, reasonsOf } from '../checks/blockers/index.js';
import { mappingConflict } from '../checks/blockers/mapping-conflict.js';
import { rootHint } from '../checks/blockers/root-hint.js';
import { typeError } from '../checks/blockers/type-error.js';
import { waitingOnChild } from '../checks/blockers/waiting-on-child.js';
import type { Facts, Reason } from '../checks/types.js';
import type { Component } from '../components/types.js';
import type { Root } from '../forms/roots/types.js';
import type { Design } from '../forms/types.js';
import { lowerFirst } from '../syntax/words.js';
import { FieldNames } from './field-names.js';
import { describeLeaf } from './rewrites/leaf.js';
import type { FieldNameOf } from './rewrites/reads.js';
import { describeRoot } from './rewrites/root.js';
import type { LeafRewrite, RootRewrite } from './rewrites/types.js';
import type { Status } from './types.js';

export type Verdict = { readonly reasons: readonly Reason[] } & (
  | { readonly kind: 'blocked' }
  /** It waits on a child that can't migrate. */
  | { readonly kind: 'held' }
  /** `apply --all` would migrate it. */
  | { readonly kind: 'free'; readonly leaf: LeafRewrite }
);

export type RootVerdict =
  | { readonly kind: 'blocked'; readonly reasons: readonly Reason[] }
  | { readonly kind: 'free'; readonly rewrite: RootRewrite };

export interface Verdicts {
  readonly components: ReadonlyMap<Component, Verdict>;
  readonly roots: ReadonlyMap<Root, RootVerdict>;
}

/**
 * Settles what migrates. Mapping entries and field names go to whoever asks first, so only a
 * component that is free in every other way gets to ask.
 */
export function decide(facts: Facts): Verdicts {
  const { index, mapping, designs, failures, project } = facts;
  const claims = claimsOfLiterals(index, mapping);
  const names = new FieldNames(index);
  const components = new Map<Component, Verdict>();

  const fieldNameOf: FieldNameOf = ({ component, prop }) => {
    const verdict = components.get(component);
    return verdict?.kind === 'free'
      ? verdict.leaf.records.find((record) => record.prop === prop)!.fieldName
      : component.migration!.records.find((record) => record.prop === prop)!.field.name;
  };

  const decideComponent = (design: Design): Verdict => {
    const { unit } = design;
    const blockers = [...blockersOf(design, facts), ...reasonsOf(typeError, unit.component, facts)];
    if (blockers.length > 0) return { kind: 'blocked', reasons: blockers };
    const pending = [...unit.children].filter(([child]) => designs.has(child));
    const stuck = pending.find(([child]) => components.get(child)?.kind !== 'free');
    const [child, at] = stuck ?? pending[0] ?? [];
    const reasons = child && at ? reasonsOf(waitingOnChild, { child, at }, facts) : [];
    if (stuck) return { kind: 'held', reasons };
    const conflicts = reasonsOf(mappingConflict, claims.claim(readsOf(unit)), facts);
    if (conflicts.length > 0) return { kind: 'blocked', reasons: conflicts };
    return {
      kind: 'free',
      reasons,
      leaf: describeLeaf(design, names.takeFor(design), fieldNameOf, facts),
    };
  };

  const decideRoot = (root: Root): RootVerdict => {
    const misfits = [
      ...reasonsOf(rootHint, root, facts),
      ...reasonsOf(typeError, root.component, facts),
    ];
    const reasons =
      misfits.length > 0 ? misfits : reasonsOf(mappingConflict, claims.claim(root.claims), facts);
    if (reasons.length > 0) return { kind: 'blocked', reasons };
    const fieldName = names.take(project.schema.getQueryType()!, [
      `${lowerFirst(root.component.name)}Query`,
    ]);
    return { kind: 'free', rewrite: describeRoot(root, fieldName, facts) };
  };

  const orFailed = <T>(
    component: Component,
    work: () => T,
  ): T | { kind: 'blocked'; reasons: Reason[] } =>
    (failures.of(component) === undefined ? failures.attempt(component, work) : undefined) ?? {
      kind: 'blocked',
      reasons: reasonsOf(analysisFailed, component, facts),
    };

  for (const [component, design] of designs)
    components.set(
      component,
      orFailed(component, () => decideComponent(design)),
    );
  const roots = new Map(
    facts.roots.map((root) => [root, orFailed(root.component, () => decideRoot(root))]),
  );
  return { components, roots };
}

export function statusOf({ kind, reasons }: Verdict): Status {
  if (kind === 'blocked') return 'blocked';
  return reasons.length > 0 ? 'waiting' : 'ready';
}
