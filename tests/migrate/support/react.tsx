import { cleanup, configure, renderHook } from '@testing-library/react';
import { useMigrationField } from 'isograph-migrate/migrate';
import { Component, useLayoutEffect } from 'react';
import { legacy_createStore } from 'redux';
import { afterEach, beforeEach, expect, vi } from 'vitest';

// The default wait of one second is too short on a busy machine.
configure({ reactStrictMode: true, asyncUtilTimeout: 30_000 });
Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });

/** What was logged. A test that expects a message takes it out; any other fails the test. */
export const logged: string[] = [];

beforeEach(() => {
  for (const level of ['warn', 'error'] as const) {
    vi.spyOn(console, level).mockImplementation((...parts) => logged.push(parts.join(' ')));
  }
});

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
  vi.useRealTimers();
  expect(logged.splice(0)).toEqual([]);
});

/** Keeps React from logging the errors that a boundary catches. */
export const quietly = { onCaughtError() {} };

export class Boundary extends Component {
  state = { error: null };
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    return <button onClick={() => this.setState({ error: null })}>{error.message}</button>;
  }
}

/** Counts commits, since StrictMode calls each render twice. The first one it commits twice, too. */
export function createCounter() {
  const counter = {
    count: 0,
    useCount: (deps?) => useLayoutEffect(() => void counter.count++, deps),
    /** The commits since the last call. */
    take() {
      const { count } = counter;
      counter.count = 0;
      return count;
    },
  };
  return counter;
}

/** A Redux store whose one action merges into the state. */
export function createStore(initial) {
  const store = legacy_createStore((state = initial, action) => ({ ...state, ...action.patch }));
  return { ...store, set: (patch) => void store.dispatch({ type: 'set', patch }) };
}

export function read(field, legacyData, migrationContext, parameters?) {
  return renderHook(() => useMigrationField(field, { legacyData, migrationContext, parameters }))
    .result.current;
}

export function deferred() {
  const handle = {};
  handle.promise = new Promise((resolve, reject) => Object.assign(handle, { resolve, reject }));
  return handle;
}
