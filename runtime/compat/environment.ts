import type { Operation, OperationKind } from '../core/artifacts.js';
import {
  createEnvironment,
  type Environment,
  type IsographEnvironment,
  type MissingFieldHandler,
  type NetworkResult,
} from '../core/environment.js';
import type { LogFunction } from '../core/logging.js';
import type { IsographStore } from '../core/store/store.js';
import type { Variables } from '../core/types.js';
import { createComponent } from '../react/fieldComponent.js';

export interface IsographOperation {
  readonly kind: 'Operation';
  readonly text: string;
}

export interface IsographPersistedOperationExtraInfo {
  readonly kind: 'PersistedOperationExtraInfo';
  readonly operationName: string | null;
  readonly operationKind: OperationKind;
}

export interface IsographPersistedOperation {
  readonly kind: 'PersistedOperation';
  readonly operationId: string;
  readonly extraInfo: IsographPersistedOperationExtraInfo | null;
}

export type IsographNetworkFunction = (
  operation: IsographOperation | IsographPersistedOperation,
  variables: Variables,
) => NetworkResult;

export function createIsographEnvironment(
  store: IsographStore,
  networkFunction: IsographNetworkFunction,
  missingFieldHandler?: MissingFieldHandler | null,
  log?: LogFunction | null,
): IsographEnvironment {
  const send: Environment['send'] = (operation, variables) =>
    networkFunction(describe(operation), variables);
  return createEnvironment(store, { send, missingFieldHandler, createComponent }, log);
}

function describe(operation: Operation): IsographOperation | IsographPersistedOperation {
  const { text, persistedId, extraInfo, name, kind } = operation;
  if (!persistedId) return { kind: 'Operation', text };
  return {
    kind: 'PersistedOperation',
    operationId: persistedId,
    extraInfo: extraInfo
      ? { kind: 'PersistedOperationExtraInfo', operationName: name, operationKind: kind }
      : null,
  };
}
