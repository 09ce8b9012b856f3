import type { Artifact, LazyArtifact } from '../artifacts.js';
import { readPromise, wrapPromise, type PromiseWrapper } from './promiseWrapper.js';

/** An artifact's value, built on first use. */
export function artifactValue<T>(artifact: Artifact<T>): T {
  // On the function itself: each leaf asks several times a render, and a WeakMap is slower.
  return ((artifact as { __value?: T }).__value ??= artifact());
}

const loads = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Starts to load split-off code, or to load it again after a failure. */
export function loadArtifact<T>(artifact: LazyArtifact<T>): PromiseWrapper<T> {
  let loading = loads.get(artifact) as PromiseWrapper<T> | undefined;
  if (!loading) {
    loading = wrapPromise(artifact.load().then((module) => artifactValue(module.default)));
    loads.set(artifact, loading);
    // Later than the render that a failure wakes, which has to see it rather than start over.
    loading.promise.catch(() => setTimeout(() => loads.delete(artifact), RETRY_AFTER_MS));
  }
  return loading;
}

const RETRY_AFTER_MS = 1000;

/** Starts any loading now, and gives a function that suspends until the value is there. */
export function requestArtifact<T>(artifact: Artifact<T> | LazyArtifact<T>): Artifact<T> {
  if (typeof artifact === 'function') return artifact;
  loadArtifact(artifact);
  return () => readPromise(loadArtifact(artifact));
}
