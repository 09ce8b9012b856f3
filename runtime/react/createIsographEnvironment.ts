import {
  createEnvironment,
  type Environment,
  type IsographEnvironment,
  type IsographNetworkFunction,
  type MissingFieldHandler,
} from '../core/environment.js';
import type { LogFunction } from '../core/logging.js';
import type { IsographStore } from '../core/store/store.js';
import { createComponent } from './fieldComponent.js';

export function createIsographEnvironment(
  store: IsographStore,
  networkFunction: IsographNetworkFunction,
  missingFieldHandler?: MissingFieldHandler | null,
  log?: LogFunction | null,
): IsographEnvironment {
  const send: Environment['send'] = ({ text, name, kind, persistedId }, variables, signal) =>
    networkFunction(text, variables, { name, kind, persistedId, signal });
  return createEnvironment(store, { send, missingFieldHandler, createComponent }, log);
}
