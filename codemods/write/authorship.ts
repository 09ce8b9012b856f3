import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { uncommittedFiles } from '../project/git.js';
import { readForeignJson } from '../project/manifests.js';
import { displayPath } from '../project/paths.js';
import type { Write } from './prepare.js';
import { stateFolder } from './state.js';

/** Tells a file that git shows as changed only because of an earlier run from someone's work. */
export interface Authorship {
  /** The files about to be rewritten that hold uncommitted changes which are not ours. */
  readonly foreign: readonly Write[];
  /** Notes the new texts as ours. Call it once they are written. */
  record(): void;
}

export function readAuthorship(
  directory: string,
  roots: readonly string[],
  writes: readonly Write[],
): Authorship {
  const sources = writes.filter(({ generated }) => !generated);
  const repositories =
    sources.length === 0 ? [] : roots.map(uncommittedFiles).filter((x) => x !== null);
  const isUncommitted = (file: string): boolean => repositories.some((files) => files.has(file));
  const note = join(stateFolder(directory), 'written.json');
  const ours = new Map(
    Object.entries(readForeignJson(note) ?? {})
      .map(([path, digest]) => [resolve(directory, path), digest] as const)
      .filter(([file]) => isUncommitted(file)),
  );
  const isForeign = ({ file, before }: Write): boolean =>
    before !== null && isUncommitted(file) && ours.get(file) !== before;

  return {
    foreign: sources.filter(isForeign),
    record() {
      if (repositories.length === 0) return;
      for (const write of sources) {
        if (isForeign(write) || write.after === null) ours.delete(write.file);
        else ours.set(write.file, write.after);
      }
      const entries = [...ours].map(([file, digest]) => [displayPath(directory, file), digest]);
      try {
        writeFileSync(join(stateFolder(directory), '.gitignore'), '*\n');
        writeFileSync(note, JSON.stringify(Object.fromEntries(entries.sort())));
      } catch {
        // Without the note, the next run warns once too often. That is no reason to fail this one.
      }
    },
  };
}
