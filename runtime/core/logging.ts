import type { Operation } from './artifacts.js';
import type { Environment, IsographEnvironment } from './environment.js';
import type { CleanupFn, StoreLink, Variables } from './types.js';

interface AboutRequest {
  readonly operation: Operation;
  readonly variables: Variables;
}

/** The fields of each kind of message. Layers above the runtime add their kinds to it. */
export interface LogMessages {
  EnvironmentCreated: object;
  MakeNetworkRequest: AboutRequest;
  ReceivedNetworkResponse: AboutRequest & { readonly networkResponse: unknown };
  ReceivedNetworkError: AboutRequest & { readonly error: unknown };
  AbortedNetworkRequest: AboutRequest;
  MissingData: { readonly root: StoreLink; readonly storageKey: string | undefined };
  MissingFieldHandlerCalled: {
    readonly root: StoreLink;
    readonly fieldName: string;
    readonly result: StoreLink | undefined;
  };
  StartUpdateComplete: { readonly root: StoreLink };
  GarbageCollected: { readonly deleted: number };
  /** `onComplete`, `onError` or a replayed `startUpdate` callback threw. */
  CallbackError: { readonly error: unknown };
}

export type LogMessage = {
  [Kind in keyof LogMessages]: { readonly kind: Kind } & LogMessages[Kind];
}[keyof LogMessages];

export type LogFunction = (message: LogMessage) => void;

export function logMessage(environment: IsographEnvironment, message: LogMessage): void {
  for (const log of (environment as Environment).loggers) {
    try {
      log(message);
    } catch {
      // A logger must not break the page, and there is nowhere left to report it.
    }
  }
}

export function registerLogger(environment: IsographEnvironment, log: LogFunction): CleanupFn {
  const { loggers } = environment as Environment;
  const registration: LogFunction = (message) => log(message);
  loggers.add(registration);
  return () => void loggers.delete(registration);
}

/** Runs an app's callback, whose failure is logged and goes no further. */
export function runCallback(environment: IsographEnvironment, callback: () => void): void {
  try {
    callback();
  } catch (error) {
    logMessage(environment, { kind: 'CallbackError', error });
  }
}
