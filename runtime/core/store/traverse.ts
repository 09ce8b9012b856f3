/** Follows an operation's selections through the store, for checking and for collecting. */
import type { NormalizationAst } from '../artifacts.js';
import type { IsographEnvironment } from '../environment.js';
import { findHeldLinks, findHeldRecord, type Held } from './held.js';
import { planSteps, targetOf, type Step } from './normalize.js';
import { findRecord, type IsographStore, type StoreRecord } from './store.js';
import type { StoreLink, Variables } from '../types.js';
import { isList } from '../values.js';

export type Visitor = (
  record: StoreRecord | undefined,
  steps: readonly Step[],
  link: StoreLink,
) => void;

/** Calls `visit` for each record that is reached, with undefined for one that the store lacks. */
export function traverse(
  store: IsographStore,
  selections: NormalizationAst,
  variables: Variables,
  root: StoreLink,
  visit: Visitor,
  follows: (step: Step) => boolean = () => true,
  held?: Held,
): void {
  const enter = (link: StoreLink, steps: readonly Step[]): void => {
    const record = findHeldRecord(held, link) ?? findRecord(store, link) ?? undefined;
    visit(record, steps, link);
    for (const step of record ? steps : []) {
      if (step.link && follows(step))
        follow(step, findHeldLinks(held, link, record!, step.storageKey));
    }
  };
  const follow = (step: Step, value: unknown): void => {
    if (isList(value)) for (const item of value) follow(step, item);
    else if (value) {
      const link = value as StoreLink;
      enter(link, targetOf(step, link.__typename, variables).steps);
    }
  };
  enter(root, planSteps(selections, root.__typename, variables));
}

export type CheckResult =
  { readonly kind: 'EnoughData' } | { readonly kind: 'MissingData'; readonly record: StoreLink };

/** Whether the store can answer `selections`. */
export function check(
  { store }: IsographEnvironment,
  selections: NormalizationAst,
  variables: Variables,
  root: StoreLink,
): CheckResult {
  let lacking: StoreLink | undefined;
  const visit: Visitor = (record, steps, link) => {
    const lacks = ({ storageKey: key, clientOnly }: Step): boolean =>
      key !== '__typename' && !clientOnly && record?.[key] === undefined;
    if (!lacking && steps.some(lacks)) lacking = link;
  };
  // No request would bring a client-only field, or what is below one.
  traverse(store, selections, variables, root, visit, (step) => !step.clientOnly);
  return lacking ? { kind: 'MissingData', record: lacking } : { kind: 'EnoughData' };
}
