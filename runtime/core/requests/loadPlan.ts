/** Which operation a loadable field or a pointer sends. */
import type { Operation, ReaderLoadable, ReaderPointer } from '../artifacts.js';
import type { Environment } from '../environment.js';
import { artifactValue, loadArtifact } from './loadArtifact.js';
import { getPromiseState } from './promiseWrapper.js';
import type { Planner, RequestPlan } from './request.js';
import type { FragmentReference } from '../reader/source.js';
import { findRecord } from '../store/store.js';
import type { StoreLink, Variables } from '../types.js';

export function planLoad(
  environment: Environment,
  { root, variables }: FragmentReference,
  field: ReaderLoadable | ReaderPointer,
): ReturnType<Planner> {
  const plan = ({ operation }: { operation: Operation | null }): RequestPlan | null => {
    // Here null can't be told from unset, since `parameters` has null for both. Unset is sent.
    const set = Object.fromEntries(
      Object.entries(variables).filter(
        ([name, value]) => value !== null || hasDefault(operation, name),
      ),
    );
    return operation && planAtRecord(environment, operation, set, root);
  };
  if (field.kind === 'Pointer') return plan(field);
  if (typeof field.target === 'function') return plan(artifactValue(field.target));
  const code = loadArtifact(field.target);
  const state = getPromiseState(code);
  return state.kind === 'Ok' ? plan(state.value) : code.promise.then(plan);
}

function hasDefault(operation: Operation | null, name: string): boolean {
  const fallback = operation?.variables?.find(([declared]) => declared === name)?.[1];
  return !!fallback && (fallback as { value?: unknown }).value !== null;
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
