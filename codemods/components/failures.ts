import type { Component } from './types.js';

/** The components on which the analysis itself failed. Each is blocked, and the rest go on. */
export class Failures {
  readonly #messages = new Map<Component, string>();

  /** Does some work for one component. Undefined if it throws. */
  attempt<T>(component: Component, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.record(component, error);
      return undefined;
    }
  }

  /** The first error of a component is the one to report: later ones may only follow from it. */
  record(component: Component, error: unknown): void {
    if (!this.#messages.has(component)) this.#messages.set(component, messageOf(error));
  }

  get count(): number {
    return this.#messages.size;
  }

  of(component: Component): string | undefined {
    return this.#messages.get(component);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
