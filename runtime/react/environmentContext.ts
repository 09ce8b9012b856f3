import {
  createContext,
  createElement,
  useContext,
  version,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { IsographEnvironment } from '../core/environment.js';
import { explain } from '../core/errors/mistakes.js';

export const EnvironmentContext = /* @__PURE__ */ createContext<IsographEnvironment | null>(null);

export function IsographEnvironmentProvider(props: {
  readonly environment: IsographEnvironment;
  readonly children?: ReactNode;
}): ReactElement {
  return createElement(EnvironmentContext.Provider, { value: props.environment }, props.children);
}

export function useIsographEnvironment(): IsographEnvironment {
  return requireEnvironment(useContext(EnvironmentContext));
}

export function requireEnvironment(environment: IsographEnvironment | null): IsographEnvironment {
  if (/^1[67]\./.test(version)) {
    throw new Error(explain('ReactTooOld', version));
  }
  if (!environment) {
    throw new Error(explain('NoEnvironment'));
  }
  return environment;
}
