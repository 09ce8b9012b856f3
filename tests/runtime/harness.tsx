import '../migrate/support/dom.js';
import { act, cleanup, render } from '@testing-library/react';
import {
  createIsographEnvironment,
  createIsographStore,
  FragmentReader,
  IsographEnvironmentProvider,
  useLazyReference,
} from 'isograph-migrate/runtime';
import { Component, StrictMode, Suspense } from 'react';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { createProject } from '../support/project.js';
import { createBlog, sdl } from './blog.js';

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });

let complaints;
beforeEach(() => {
  complaints = vi.spyOn(console, 'error').mockImplementation(() => {});
});
afterEach(async () => {
  cleanup();
  vi.useRealTimers();
  const { calls } = complaints.mock;
  complaints.mockRestore();
  // React says that of any context that both its server and its browser renderer have provided.
  expect(calls.filter(([message]) => !/multiple renderers/.test(message))).toEqual([]);
});

/** Compiles a module against the blog's schema. It may count renders with `count(name)`. */
export function compileApp(source, files = {}, options = {}) {
  const header = `
    import { iso } from '@iso';
    import * as React from 'react';
    import * as runtime from 'isograph-migrate/runtime';
    export const renders = {};
    const count = (name) => { renders[name] = (renders[name] ?? 0) + 1; };
  `;
  const all = { 'schema.graphql': sdl, 'src/app.jsx': header + source, ...files };
  return createProject(all, options).load('src/app.jsx');
}

/** Runs `action`, then lets promises and React finish. */
export function settle(action = () => {}) {
  return act(async () => {
    await action();
    for (let turn = 0; turn < 3; turn++) await new Promise((done) => setImmediate(done));
  });
}

export class Boundary extends Component {
  state = { error: null };
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    return <button onClick={() => this.setState({ error: null })}>Failed: {error.message}</button>;
  }
}

/** The usual shape of a page: the hook, then the boundaries, then the reader. */
export function Page({ entrypoint, variables = {}, options, read, children, ...props }) {
  const { fragmentReference } = useLazyReference(entrypoint, variables, options);
  return (
    <Boundary>
      <Suspense fallback="Loading">
        <FragmentReader
          fragmentReference={fragmentReference}
          networkRequestOptions={read}
          additionalProps={props}
        >
          {children}
        </FragmentReader>
      </Suspense>
    </Boundary>
  );
}

export function setUp({ hold = false, store = createIsographStore(), missing, network } = {}) {
  const blog = Object.assign(createBlog(), { hold });
  const log = [];
  const environment = createIsographEnvironment(
    store,
    network ?? blog.network,
    missing,
    (message) => log.push(message),
  );
  const wrap = (element) => (
    <StrictMode>
      <IsographEnvironmentProvider environment={environment}>{element}</IsographEnvironmentProvider>
    </StrictMode>
  );
  let view;
  return {
    blog,
    requests: blog.requests,
    environment,
    store,
    log,
    wrap,
    show: (element) =>
      settle(() => {
        if (view) view.rerender(wrap(element));
        else view = render(wrap(element), { onCaughtError() {} });
      }),
    /** What is on screen, without what Suspense has hidden. */
    text() {
      const copy = view.container.cloneNode(true);
      copy.querySelectorAll('[style*="none"]').forEach((hidden) => hidden.remove());
      return copy.textContent;
    },
    find: (selector) => view.container.querySelector(selector),
    click: (label) => settle(() => view.getAllByText(label)[0].click()),
  };
}
