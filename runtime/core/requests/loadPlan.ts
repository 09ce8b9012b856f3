/** Which operation a loadable field or a pointer sends. */
import type { Operation, ReaderLoadable, ReaderPointer } from '../artifacts.js';
import type { Environment } from '../environment.js';
import { artifactValue, loadArtifact } from './loadArtifact.js';
import { getPromiseState } from './promiseWrapper.js';
import type { Planner, RequestPlan } from './plan.js';
import type { FragmentReference } from '../reader/source.js';
import { findRecord } from '../store/store.js';
import type { StoreLink, Variables } from '../types.js';

export function planLoad(
  environment: Environment,
  { root, variables }: FragmentReference,
  field: ReaderLoadable | ReaderPointer,
): ReturnType<Planner> {
  const plan = ({ operation }: { operation: Operation | null }): RequestPlan | null =>
    operation && planAtRecord(environment, operation, variables, root);
  if (field.kind === 'Pointer') return plan(field);
  if (typeof field.target === 'function') return plan(artifactValue(field.target));
  const code = loadArtifact(field.target);
  const state = getPromiseState(code);
  return state.kind === 'Ok' ? plan(state.value) : code.promise.then(plan);
}

export function planAtRecord(
  { store }: Environment,
  operation: Operation,
  variables: Variables,
  record: StoreLink,
): RequestPlan {
  const { idVariable } = operation;
  if (!idVariable) return { operation, variables };
  const id = findRecord(store, record)?.id ?? record.__link;
  return { operation, variables: { ...variables, [idVariable]: id }, record };
}
