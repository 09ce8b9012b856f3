import { useCallback, useContext, useEffect, useMemo, useRef } from 'react';
import type { IsographEntrypoint, ResolverParam } from '../../runtime/core/artifacts.js';
import { storageKey } from '../../runtime/core/store/keys.js';
import { artifactValue, requestArtifact } from '../../runtime/core/requests/loadArtifact.js';
import { entrypointValue, refetchEntrypoint } from '../../runtime/core/requests/loadEntrypoint.js';
import { NO_REQUEST } from '../../runtime/core/requests/promiseWrapper.js';
import type { ExtractParameters, FetchOptions, Variables } from '../../runtime/core/types.js';
import { stableJson } from '../../runtime/core/values.js';
import { EnvironmentContext } from '../../runtime/react/environmentContext.js';
import { useLoadedReference } from '../../runtime/react/useLazyReference.js';
import { askAgain } from '../legacy/awaited.js';
import { checkContext } from '../legacy/check.js';
import { LegacyRecord } from '../legacy/LegacyRecord.js';
import { sourceOf, type RootReference } from '../legacy/source.js';
import { useShadow } from '../shadow/useShadow.js';
import type { Given } from '../types.js';
import { countLegacyWrite, legacyWriteCount } from '../writes/count.js';
import type { MigrationOptions, MigrationReference } from './types.js';
import { useHandover } from './useHandover.js';
import { useRootLog } from './useRootLog.js';

/** `useLazyReference`, with a strategy that picks the source of the data. */
export function useLazyMigrationReference<Param extends ResolverParam, Value, Normalization, Raw>(
  entrypoint: IsographEntrypoint<Param, Value, Normalization, Raw>,
  variables: Given<ExtractParameters<Param>>,
  options: Given<FetchOptions<Value, Raw>> | undefined,
  migration: MigrationOptions,
): MigrationReference<Param, Value>;
export function useLazyMigrationReference(
  entrypoint: IsographEntrypoint,
  given: unknown,
  options: FetchOptions | undefined,
  migration: MigrationOptions,
): MigrationReference<ResolverParam, unknown> {
  const { name } = entrypointValue(entrypoint).operation;
  const strategy = migration?.strategy;
  if (!/^(Legacy|Isograph|Shadow)$/.test(strategy)) {
    throw new TypeError(
      `${name} was given the strategy ${JSON.stringify(strategy)}. ` +
        "Pass 'Legacy', 'Isograph' or 'Shadow'.",
    );
  }
  const { migrationContext } = migration;
  const variables = (given ?? {}) as Variables;
  const key = name + stableJson(variables);
  const environment = useContext(EnvironmentContext);
  const fromStore = strategy === 'Isograph';
  const legacy = fromStore ? undefined : legacyReference(entrypoint, variables, migration);
  const [outgoing, setOnScreen] = useHandover(key, legacy, migration.legacyStatus);
  const leavesStore = outgoing && !(outgoing.root instanceof LegacyRecord);

  // What the store kept from before a legacy write must not come back with a change of strategy.
  const writes = legacyWriteCount(migrationContext);
  const writesInStore = useRef(writes);
  const isBehind = writes !== writesInStore.current;
  const loaded = useLoadedReference(
    environment,
    fromStore || leavesStore ? entrypoint : null,
    variables,
    isBehind ? { shouldFetch: 'Yes', ...options } : options,
  );
  const stored = useMemo(
    () => (loaded && isBehind ? { ...loaded, options: { suspendIfInFlight: true } } : loaded),
    [loaded, isBehind],
  );

  const wanted = legacy ?? stored!;
  const fragmentReference = outgoing ?? wanted;
  const latest = { environment, entrypoint, variables, migration, reference: wanted };
  const committed = useRef(latest);
  useEffect(() => {
    committed.current = latest;
    setOnScreen(fragmentReference);
    if (fragmentReference === stored) writesInStore.current = writes;
  });
  useRootLog(key, latest);
  useShadow(key, latest, committed);

  const refetch = useCallback(() => {
    const { environment, entrypoint, variables, migration, reference } = committed.current;
    if (migration.strategy === 'Isograph') {
      return refetchEntrypoint(environment!, entrypoint, variables, reference);
    }
    countLegacyWrite(migration.migrationContext);
    const { awaited, changes } = sourceOf(migration.migrationContext);
    askAgain(awaited, changes);
    return Promise.resolve();
  }, []);
  return { fragmentReference, refetch };
}

function legacyReference(
  entrypoint: IsographEntrypoint,
  variables: Variables,
  { migrationContext, legacyData }: MigrationOptions,
): RootReference {
  const { operation, reader } = entrypointValue(entrypoint);
  if (process.env.NODE_ENV !== 'production') checkContext(operation.name, migrationContext);
  const code = requestArtifact(reader);
  // An entrypoint on another type than the root starts at a record of that type.
  const target = operation.idVariable
    ? artifactValue(code)
    : { type: operation.type, root: true as const };
  return {
    kind: 'FragmentReference',
    source: sourceOf(migrationContext),
    reader: code,
    root: new LegacyRecord(migrationContext, legacyData, target, () => ''),
    variables,
    networkRequest: NO_REQUEST,
    storageKey,
  };
}
