/** The runtime with Isograph 0.5's signatures. Only the network function differs. */
export * from '../index.js';
export {
  createIsographEnvironment,
  type IsographNetworkFunction,
  type IsographOperation,
  type IsographPersistedOperation,
  type IsographPersistedOperationExtraInfo,
} from './environment.js';
