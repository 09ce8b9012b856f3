import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { builtFile } from '../built-file.js';
import type { App, Case, Outcome, Strategy, Subject } from './stage/types.js';

/**
 * A process that renders one version of the app under one strategy. Each has its own, since packages
 * keep state, such as the counters behind generated class names.
 */
export class Stage {
  private child: ChildProcess | undefined;

  constructor(
    private readonly app: App,
    private readonly strategy: Strategy,
    private readonly folder: string,
    private readonly timeLimit: number,
  ) {}

  async render(subject: Subject, cases: readonly Case[], isAfresh = false): Promise<Outcome> {
    const app = this.child === undefined ? this.app : undefined;
    const child = (this.child ??= this.start());
    const settled = new AbortController();
    const { signal } = settled;
    let timer: NodeJS.Timeout | undefined;
    const stopped = (cause: string): Outcome => ({ kind: 'stopped', cause });
    const answers = [
      once(child, 'message', { signal }).then(([outcome]) => outcome as Outcome),
      once(child, 'exit', { signal }).then(([code, name]) =>
        stopped(`The process that rendered it ended with ${name ?? `exit code ${code}`}.`),
      ),
      new Promise<Outcome>((resolve) => {
        const cause = `It was still running after ${this.timeLimit} s.`;
        timer = setTimeout(() => resolve(stopped(cause)), this.timeLimit * 1000);
      }),
    ];
    child.send({ app, strategy: this.strategy, subject, cases, isAfresh });
    const outcome = await Promise.race(answers).catch((error: Error) => stopped(error.message));
    clearTimeout(timer);
    settled.abort();
    if (
      outcome.kind === 'stopped' ||
      (app && outcome.kind !== 'rendered' && outcome.kind !== 'old-react')
    )
      this.close();
    return outcome;
  }

  close(): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }

  private start(): ChildProcess {
    const child = fork(builtFile('codemods/verify/stage/main.js'), {
      cwd: this.folder,
      env: { ...process.env, NODE_ENV: 'test', TZ: 'UTC' },
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    child.on('error', () => undefined);
    child.on('exit', () => {
      if (this.child === child) this.child = undefined;
    });
    return child;
  }
}
