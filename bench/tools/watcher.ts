/** A compiler in watch mode, and the edits that are timed against it. */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { runCommand, start, stop } from '../measure/command.js';
import type { Sample, Side } from '../measure/rounds.js';
import { until } from '../measure/until.js';
import { cpuSoFar, ifPresent, peakMemory } from '../measure/usage.js';
import { sourceFile } from '../workload/generate.js';
import { checkArtifacts, textsByComponent } from './artifacts.js';
import { artifactFiles, removeArtifacts, type Compiler } from './compilers.js';

export interface Watcher extends Side {
  /** Stops the compiler, and throws unless it has left what a clean build writes. */
  finish(): Promise<void>;
}

const warmUpEdits = 3;
/** In milliseconds, for what a compiler does after it has reported, such as freeing memory. */
const pause = 200;

/** Starts the compiler and warms it up. `cleanUp` is given the way to stop it, in case of failure. */
export async function startWatcher(
  compiler: Compiler,
  project: string,
  pages: number,
  { env, cleanUp }: { env?: NodeJS.ProcessEnv; cleanUp(step: () => Promise<void>): void },
): Promise<Watcher> {
  const child = start(compiler.watchCommand, project, env);
  cleanUp(() => stop(child));
  let said = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (said += text));
  const waitFor = (isDone: () => boolean, awaited: string): Promise<void> =>
    until(() => {
      assert.ok(child.exitCode === null && !child.signalCode, `${compiler.name} ended:\n${said}`);
      return isDone();
    }, `${awaited} from ${compiler.name}`);
  const comeToRest = async (): Promise<void> => {
    await waitFor(() => compiler.success.test(said), 'word of success');
    await setTimeout(pause);
    said = '';
  };

  const index = pages >> 1;
  const file = join(project, sourceFile(compiler.dialect, 'Avatar', index));
  const source = readFileSync(file, 'utf8');
  let size = 70_000;
  /** Changes a reader, a type and a query. No text comes twice, so no cache can hold the answer. */
  const edit = (): string => {
    const selection = `picture${++size}: avatarUrl(size: ${size})`;
    writeFileSync(file, source.replace(/^ +login$/m, `$&\n    ${selection}`));
    return String(size);
  };
  const has = (artifact: string, mark: string): boolean =>
    ifPresent(() => readFileSync(artifact, 'utf8').includes(mark)) ?? false;

  await comeToRest();
  // The first edit shows which files this compiler has for the literal and its query.
  const firstMark = edit();
  await comeToRest();
  const affected = artifactFiles(project).filter((artifact) => has(artifact, firstMark));
  const texts = textsByComponent(project);
  for (const name of [`Avatar${index}`, `Page${index}`]) {
    const isMarked = texts.get(name)?.some((text) => text.includes(firstMark));
    assert.ok(isMarked, `${compiler.name} did not carry an edit into the artifacts of ${name}.`);
  }

  async function run(): Promise<Sample> {
    const cpuBefore = cpuSoFar(child.pid!);
    const began = performance.now();
    const mark = edit();
    for (const artifact of affected) await waitFor(() => has(artifact, mark), artifact);
    const wall = performance.now() - began;
    await comeToRest();
    const cpu = cpuBefore && cpuSoFar(child.pid!)! - cpuBefore;
    return { wall, cpu, memory: peakMemory(child.pid!) };
  }
  for (let count = 0; count < warmUpEdits; count++) await run();

  return {
    name: compiler.name,
    run,
    async finish() {
      await stop(child);
      checkArtifacts(project, pages);
      const watched = artifactTexts(project);
      removeArtifacts(project);
      await runCommand(compiler.command, project);
      assert.deepEqual(watched, artifactTexts(project));
    },
  };
}

function artifactTexts(project: string): Map<string, string> {
  const files = artifactFiles(project);
  return new Map(files.map((file) => [relative(project, file), readFileSync(file, 'utf8')]));
}
