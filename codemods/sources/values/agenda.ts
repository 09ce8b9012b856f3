import type { Path } from '../../syntax/source.js';

/** The code that answers for a task: the component for which it runs, or else a function or a file. */
export type Owner = Path | null;

interface Task {
  readonly work: () => void;
  readonly owner: Owner;
}

/** The most tasks that one owner gets. Past it, its values are taken to grow without end. */
const BUDGET = 1_000_000;

/** The work that is left. A task that throws is reported, and the rest go on. */
export class Agenda {
  /** Of the task that is running. The tasks that it adds inherit it. */
  owner: Owner = null;
  readonly #spent = new Map<Owner, number>();
  #now: Task[] = [];
  readonly #later: Task[] = [];

  constructor(readonly report: (owner: Owner, error: unknown) => void) {}

  soon(work: () => void, owner = this.owner): void {
    this.#now.push({ work, owner });
  }

  /** For a fallback: it waits until nothing else is left, and so sees what never arrived. */
  whenIdle(work: () => void): void {
    this.#later.push({ work, owner: this.owner });
  }

  run(): void {
    this.#drain();
    for (const task of this.#later) {
      this.#perform(task);
      this.#drain();
    }
  }

  #drain(): void {
    while (this.#now.length > 0) {
      const round = this.#now;
      this.#now = [];
      for (const task of round) this.#perform(task);
    }
  }

  #perform({ work, owner }: Task): void {
    this.owner = owner;
    const spent = this.#spent.get(owner) ?? 0;
    this.#spent.set(owner, spent + 1);
    try {
      if (spent < BUDGET) work();
      else if (spent === BUDGET) throw new RangeError('Its data takes too many ways to follow.');
    } catch (error) {
      this.report(owner, error);
    }
  }
}
