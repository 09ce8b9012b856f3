import { bindVariables } from '../reader/arguments.js';
import type {
  EntrypointArtifact,
  IsographEntrypoint,
  NormalizationAst,
  Operation,
  ResolverParam,
} from '../artifacts.js';
import { internals, type Environment, type IsographEnvironment } from '../environment.js';
import { ROOT_ID, storageKey } from '../store/keys.js';
import { tick } from '../store/precedence.js';
import { refetchTogether } from './refetch.js';
import { commitWrite } from '../store/layers.js';
import { artifactValue, loadArtifact, requestArtifact } from './loadArtifact.js';
import { getPromiseState } from './promiseWrapper.js';
import { dataWrite, named, nodeField, rootOf } from './response.js';
import type { FragmentReference, RecordLink } from '../reader/source.js';
import { findRecord } from '../store/store.js';
import { loadReference, type StoreSource } from '../store/storeSource.js';
import type {
  ExtractParameters,
  FetchOptions,
  ItemCleanupPair,
  StoreLink,
  Variables,
} from '../types.js';
import { doNothing, isList } from '../values.js';
import { explain } from '../errors/mistakes.js';

export function entrypointValue(entrypoint: unknown): EntrypointArtifact {
  const value =
    typeof entrypoint === 'function' && artifactValue(entrypoint as () => EntrypointArtifact);
  if (value && value.kind === 'Entrypoint') return value;
  throw new TypeError(explain('NotAnEntrypoint'));
}

/** Starts a request outside React. Its data is retained until it is disposed of. */
export function loadEntrypoint<Param extends ResolverParam, Value, Raw>(
  environment: IsographEnvironment,
  entrypoint: IsographEntrypoint<Param, Value, unknown, Raw>,
  parameters: NoInfer<ExtractParameters<Param>>,
  options?: NoInfer<FetchOptions<Value, Raw>>,
): ItemCleanupPair<FragmentReference<Param, Value>> {
  const { operation, reader: code } = entrypointValue(entrypoint);
  const variables = (parameters ?? {}) as Variables;
  const reader = requestArtifact(code);
  const inner = internals(environment);
  // Each time a mutation is sent it has a result of its own.
  const ownRoot =
    operation.kind === 'Mutation' && options?.shouldFetch !== 'No'
      ? { __link: `${ROOT_ID}#${tick(inner)}`, __typename: operation.type }
      : undefined;
  const root = operation.idVariable
    ? nodeRoot(inner, operation, variables, () => artifactValue(reader).type)
    : (ownRoot ?? rootOf(operation));
  return loadReference(
    inner,
    { reader, root, variables },
    () => ({ operation, variables, root: ownRoot }),
    options,
  ) as ItemCleanupPair<FragmentReference<Param, Value>>;
}

/** Fetches again what a page retains. A rejection that the caller ignores is not an unhandled one. */
export function refetchEntrypoint(
  environment: IsographEnvironment,
  entrypoint: IsographEntrypoint,
  variables: Variables,
  page?: FragmentReference | null,
): Promise<void> {
  const { request } = (page?.source ?? {}) as Partial<StoreSource>;
  if (request && !request.disposed && (request.isQuery() || request.hasFailed())) {
    const done = refetchTogether([request]);
    done.catch(doNothing);
    return done;
  }
  const [{ networkRequest }, dispose] = loadEntrypoint(environment, entrypoint, variables, {
    shouldFetch: 'Yes',
  });
  networkRequest.promise.then(dispose, dispose);
  return networkRequest.promise;
}

/** An entrypoint on another type than a root starts at a node, whose concrete type comes later. */
function nodeRoot(
  { store }: Environment,
  operation: Operation,
  variables: Variables,
  declaredType: () => string,
): RecordLink {
  const fetched = (): StoreLink | undefined => {
    const selections = loadedSelections(operation);
    const root = findRecord(store, rootOf(operation));
    return selections && (root?.[storageKey(nodeField(selections), variables)] as StoreLink);
  };
  return {
    get __link() {
      return fetched()?.__link ?? String(variables[operation.idVariable!]);
    },
    get __typename() {
      return fetched()?.__typename ?? declaredType();
    },
  };
}

function loadedSelections({ normalization }: Operation): NormalizationAst | undefined {
  if (isList(normalization)) return normalization as NormalizationAst;
  const state = getPromiseState(
    loadArtifact(normalization as Exclude<typeof normalization, NormalizationAst>),
  );
  return state.kind === 'Ok' ? state.value : undefined;
}

/** Writes a response's `data` as if the entrypoint had fetched it, and retains it. */
export function writeData<Param extends ResolverParam, Value, Raw>(
  environment: IsographEnvironment,
  entrypoint: IsographEntrypoint<Param, Value, unknown, Raw>,
  data: NoInfer<Raw>,
  parameters: NoInfer<ExtractParameters<Param>>,
): ItemCleanupPair<FragmentReference<Param, Value>> {
  const { operation } = entrypointValue(entrypoint);
  const selections = loadedSelections(operation);
  if (!selections) {
    throw named(operation, new Error(explain('LazyWrite')));
  }
  const variables = bindVariables(operation.variables, (parameters ?? {}) as Variables);
  const query = { operation, selections, variables, root: rootOf(operation) };
  const write = dataWrite(internals(environment), query, data);
  commitWrite(internals(environment), write);
  return loadEntrypoint(environment, entrypoint, parameters, { shouldFetch: 'No' });
}
