import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { loadProject } from '../project/load.js';
import { contains } from '../project/paths.js';
import { refuse } from '../project/refuse.js';
import type { Project } from '../project/types.js';

/** The app as a commit holds it, written out in a folder of its own. */
export interface Base {
  readonly commit: string;
  readonly project: Project;
  toBase(path: string): string;
  toWorkingTree(path: string): string;
}

/** Sources, and the configs that say how they find each other. */
const relevant = /\.([cm]?[jt]sx?|jsonc?|ya?ml)$|(^|\/)\.\w+rc$/;

/** Only reads from git: no checkout, no worktree, no index and no hooks. */
export function loadBase(current: Project, ref: string, folder: string): Base {
  const up = git(current.directory, ['rev-parse', '--show-cdup']);
  if (up === null) {
    refuse({
      code: 'not-a-repository',
      message: '`verify` takes the app as it was from git, and found no repository here.',
      hint: 'Commit the app before `iso migrate apply`, and check that git is installed.',
    });
  }
  const top = resolve(realpathSync(current.directory), up.toString().trim());
  const commit = findCommit(top, ref);
  const toBase = (path: string): string =>
    contains(top, path) ? join(folder, relative(top, path)) : path;
  const toWorkingTree = (path: string): string =>
    contains(folder, path) ? join(top, relative(folder, path)) : path;

  for (const [path, bytes] of filesAt(top, commit)) {
    const file = join(folder, path);
    if (!contains(folder, file)) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, bytes);
  }
  // Marks the top, so that nothing looks for a workspace above it.
  mkdirSync(join(folder, '.git'), { recursive: true });

  // The config, the schema and the hints are today's: the commit may be older than any of them.
  const { config, settings } = current;
  const directory = toBase(config.directory);
  mkdirSync(toBase(config.projectRoot), { recursive: true });
  mkdirSync(directory, { recursive: true });
  for (const place of new Set([top, config.directory])) {
    const packages = join(place, 'node_modules');
    if (existsSync(packages)) symlinkSync(packages, toBase(packages), 'junction');
  }
  const aliases = [...settings.aliases].map(([x, to]) => [
    x,
    relative(config.directory, to) || '.',
  ]);
  const file = join(directory, basename(settings.file));
  writeFileSync(file, JSON.stringify({ aliases: Object.fromEntries(aliases) }));
  const project = loadProject({
    ...config,
    directory,
    projectRoot: toBase(config.projectRoot),
    artifactDirectory: toBase(config.artifactDirectory),
  });
  const mapping = settings.mapping && toBase(settings.mapping);
  const strategy = settings.strategy && toBase(settings.strategy);
  return {
    commit,
    project: {
      ...project,
      schema: current.schema,
      settings: { ...settings, file, mapping, strategy, aliases: project.settings.aliases },
    },
    toBase,
    toWorkingTree,
  };
}

function findCommit(top: string, ref: string): string {
  const command = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`];
  const commit = ref.includes('\0') ? undefined : git(top, command)?.toString().trim();
  if (commit !== undefined && /^[0-9a-f]+$/.test(commit)) return commit;
  return refuse({
    code: 'unknown-ref',
    message: `git knows no commit called ${JSON.stringify(ref)}.`,
    hint: 'Give `--base` a branch, a tag or a commit from before the migration.',
  });
}

function* filesAt(top: string, commit: string): Generator<readonly [string, Buffer]> {
  const entries = (git(top, ['ls-tree', '-r', '-z', commit])?.toString() ?? '')
    .split('\0')
    .flatMap((line) => {
      const [, hash, path] = /^100\d+ blob (\w+)\t(.*)$/s.exec(line) ?? [];
      const wanted = path && relevant.test(path) && !/(^|\/)node_modules\//.test(path);
      return wanted ? [{ hash, path }] : [];
    });
  const blobs = git(top, ['cat-file', '--batch'], entries.map(({ hash }) => `${hash}\n`).join(''));
  let offset = 0;
  for (const { path } of entries) {
    const start = (blobs?.indexOf('\n', offset) ?? 0) + 1;
    const size = Number(blobs?.toString('utf8', offset, start).split(' ')[2]);
    if (blobs === null || Number.isNaN(size)) {
      refuse({
        code: 'unreadable-base',
        message: `git could not read \`${path}\` at ${commit}.`,
        hint: 'In a partial clone, fetch that commit first.',
      });
    }
    yield [path, blobs.subarray(start, start + size)];
    offset = start + size + 1;
  }
}

function git(cwd: string, command: readonly string[], input = ''): Buffer | null {
  const { status, stdout } = spawnSync('git', ['--no-optional-locks', ...command], {
    cwd,
    input,
    // A partial clone would otherwise fetch the files that it lacks.
    env: { ...process.env, GIT_NO_LAZY_FETCH: '1' },
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : null;
}
