import type { Artifact, LazyArtifact } from './artifacts.js';
import { readPromise, wrapPromise, type PromiseWrapper } from './promiseWrapper.js';

const built = new WeakMap<object, unknown>();

/** An artifact's value, built on first use. */
export function artifactValue<T>(artifact: Artifact<T>): T {
  let value = built.get(artifact) as T | undefined;
  if (!value) built.set(artifact, (value = artifact()));
  return value;
}

/** Starts to load split-off code, or to load it again after a failure. */
export function loadArtifact<T>(artifact: LazyArtifact<T>): PromiseWrapper<T> {
  let loading = built.get(artifact) as PromiseWrapper<T> | undefined;
  if (!loading) {
    loading = wrapPromise(artifact.load().then((module) => artifactValue(module.default)));
    built.set(artifact, loading);
    // Later than the render that a failure wakes, which has to see it rather than start over.
    loading.promise.catch(() => setTimeout(() => built.delete(artifact), RETRY_AFTER_MS));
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
