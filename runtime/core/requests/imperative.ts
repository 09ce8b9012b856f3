/** Sends `__refetch` and exposed fields. */
import type { ReaderImperative } from '../artifacts.js';
import type { Environment } from '../environment.js';
import { planAtRecord } from './loadPlan.js';
import { refetchTogether } from './refetch.js';
import { Request } from './request.js';
import type { FragmentReference } from '../reader/source.js';
import { sameRecord } from '../store/keys.js';
import { findRecord } from '../store/store.js';
import type { FetchOptions, Variables } from '../types.js';
import { doNothing, getOwn, isPlainObject, setOwn } from '../values.js';
import { explain } from '../errors/mistakes.js';

export function runImperative(
  environment: Environment,
  page: Request,
  at: FragmentReference,
  field: ReaderImperative,
  given: Variables,
  options: FetchOptions | undefined,
): void {
  const enclosing = page.plan;
  const operation = enclosing?.operation.refetches?.[field.refetch];
  if (!operation) {
    throw new Error(explain('NotCompiled', field.refetch));
  }
  const record = findRecord(environment.store, at.root);
  const args = imperativeArguments(at, field, given, (name) => record?.[name]);
  const variables = { ...enclosing.variables };
  for (const [name, variable] of Object.entries(operation.argumentVariables ?? {})) {
    setOwn(variables, variable, getOwn(args, name));
  }
  const request = new Request(
    environment,
    () => planAtRecord(environment, operation, variables, at.root),
    {
      ...options,
      shouldFetch: 'Yes',
      onComplete: () => options?.onComplete?.(null),
      edit: () => options?.edit?.(null),
    },
  );
  // The page's own query retains what it reads of the response.
  request.status.promise.then(request.dispose, request.dispose);
  if (operation.kind === 'Query') {
    // The record may hold the first page of a list, and the later ones must fit it.
    const pages = [...page.pages].filter(
      ({ plan }) => plan?.record && sameRecord(plan.record, at.root),
    );
    refetchTogether(pages).catch(doNothing);
  }
}

/** The arguments from the record, overlaid with the literal's and then the caller's. */
export function imperativeArguments(
  at: FragmentReference,
  field: ReaderImperative,
  given: Variables,
  readScalar: (name: string) => unknown,
): Variables {
  const mapped = (field.fieldMap ?? []).map(([from, to]) =>
    to.split('.').reduceRight((value, key) => ({ [key]: value }), readScalar(from)),
  );
  return [...mapped, at.variables, given].reduce(merge, {}) as Variables;
}

function merge(under: unknown, over: unknown): unknown {
  if (!isPlainObject(under) || !isPlainObject(over)) return over === undefined ? under : over;
  const merged = { ...under };
  for (const key of Object.keys(over)) setOwn(merged, key, merge(getOwn(under, key), over[key]));
  return merged;
}
