import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, lstatSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { settle, withWriteAccess } from '../../dist/codemods/write/session.js';
import { checkout, createApp, run, type App, type Files } from '../support/scratch.js';
import { interceptDisk, systemError } from './faults.mjs';

const before = {
  'src/a.js': 'old a',
  'src/b.js': 'old b',
  'src/gone.js': 'old',
  'src/__isograph/iso.js': 'old iso',
  'src/__isograph/Old/x.js': 'stale',
};
const after = {
  'src/a.js': 'new a',
  'src/b.js': 'new b',
  'src/new/deep/c.js': 'new c',
  'src/__isograph/iso.js': 'new iso',
  'src/__isograph/Post/y.js': 'fresh',
};

function setUp(files: Files = before) {
  const app = createApp(tmpdir(), files);
  onTestFinished(app.remove);
  return app;
}

function changesOf(app: App) {
  const all = Object.keys({ ...before, ...after }).map((file) => ({
    path: app.path(file),
    before: before[file] ?? null,
    after: after[file] ?? null,
  }));
  const isArtifact = ({ path }) => path.includes('__isograph');
  const generated = all.filter(isArtifact).map(({ path, after }) => ({ path, text: after }));
  return [all.filter((change) => !isArtifact(change)), generated];
}

async function write(app: App, [changes, generated] = changesOf(app)) {
  const notices = [];
  const options = { directory: app.root, onNotice: (notice) => notices.push(notice) };
  await withWriteAccess(options, (writeAll) => writeAll(changes, generated));
  return notices;
}

const replace = (app: App, file: string, before: string | null, after: string) =>
  write(app, [[{ path: app.path(file), before, after }]]);

async function recover(app: App) {
  const notices = [];
  await settle({ directory: app.root, onNotice: (notice) => notices.push(notice) });
  return notices;
}

/** Whether the process was killed before it had finished. */
async function killedAt(step: number | string, app: App, changes = changesOf(app)) {
  const url = (file: string) => pathToFileURL(`${checkout}/${file}`).href;
  const script = `
    import { withWriteAccess } from ${JSON.stringify(url('dist/codemods/write/session.js'))};
    await withWriteAccess({ directory: '.' }, (writeAll) => writeAll(...${JSON.stringify(changes)}));`;
  const args = ['--import', url('tests/safety/faults.mjs'), '--input-type=module', '-e', script];
  const { status, stderr } = await run(process.execPath, args, app.root, { KILL_AT: `${step}` });
  expect(stderr).toBe('');
  return status !== 0;
}

async function withDisk<T>(onStep: (name: string, path: string) => void, action: () => Promise<T>) {
  const restore = interceptDisk(onStep);
  try {
    return await action();
  } finally {
    restore();
  }
}

test('a run replaces, creates and deletes files, and leaves nothing of its own', async () => {
  const app = setUp();
  expect(await write(app)).toEqual([]);
  expect(app.snapshot()).toEqual(after);
  expect(existsSync(app.path('.isograph-migrate'))).toBe(false);
  expect(existsSync(app.path('src/__isograph/Old'))).toBe(false);
});

describe('after a kill', () => {
  test('at any step, the next run finds all of the changes or none, and says when it restored', async () => {
    const outcomes = { restored: 0, complete: 0 };
    for (let step = 1; ; step++) {
      const app = setUp();
      if (!(await killedAt(step, app))) break;
      const wasTouched = Object.keys(before).some((file) => app.snapshot()[file] !== before[file]);
      const codes = (await recover(app)).map(({ code }) => code);
      const isComplete = app.read('src/a.js') === 'new a';
      expect(app.snapshot(), `step ${step}`).toEqual(isComplete ? after : before);
      expect(existsSync(app.path('src/new'))).toBe(isComplete);
      if (wasTouched && !isComplete) expect(codes).toEqual(['project-restored']);
      if (wasTouched) outcomes[isComplete ? 'complete' : 'restored']++;
    }
    expect(outcomes.restored).toBeGreaterThan(5);
    expect(outcomes.complete).toBeGreaterThan(2);
  });

  const justBeforeCommit = 'renameSync:7';

  test('a restore that is itself killed, again and again, still ends with the originals', async () => {
    const app = setUp();
    await killedAt(justBeforeCommit, app);
    expect(app.read('src/b.js')).toBe('new b');
    for (let round = 0; round < 4; round++) {
      expect(await killedAt('renameSync:2', app, [[]])).toBe(true);
    }
    await recover(app);
    expect(app.snapshot()).toEqual(before);
  });

  test('an edit made before the next run is kept, with the original beside it', async () => {
    const app = setUp();
    await killedAt(justBeforeCommit, app);
    app.write({ 'src/a.js': 'new a, edited' });
    const notices = await recover(app);
    expect(app.snapshot()).toEqual({
      ...before,
      'src/a.js': 'new a, edited',
      'src/a.js.orig': 'old a',
    });
    expect(notices[1]).toMatchObject({ code: 'edit-kept', file: app.path('src/a.js') });
  });

  test('the originals are not overwritten when the journal has been deleted', async () => {
    const app = setUp({ 'a.js': 'half migrated', '.a.js.iso-old': 'original' });
    await expect(replace(app, 'a.js', 'half migrated', 'x')).rejects.toThrow('journal is gone');
    expect(app.read('.a.js.iso-old')).toBe('original');
  });

  test('a journal that names a file outside the project is refused', async () => {
    const entries = [{ file: '../outside.js', before: null, after: 'x', generated: true }];
    const app = setUp({
      'outside.js': 'theirs',
      'app/.isograph-migrate/journal-open.json': JSON.stringify({ entries, folders: [] }),
    });
    await expect(settle({ directory: app.path('app') })).rejects.toThrow('outside the project');
    expect(app.read('outside.js')).toBe('theirs');
  });
});

describe('when the disk fails', () => {
  const needsSpace = (name: string) => /open|write|mkdir|link|copy/.test(name);
  test.each([
    ['once', 'EIO', (step: number, at: number) => step === at],
    ['by filling up', 'ENOSPC', (step, at, name) => step >= at && needsSpace(name)],
    ['for good', 'EROFS', (step, at) => step >= at],
  ])('%s at any step, the outcome is all or nothing, as reported', async (_, code, fails) => {
    let refusals = 0;
    for (let at = 1, steps = 1; at <= steps; at++) {
      const app = setUp();
      steps = 0;
      const error = await withDisk(
        (name) => {
          if (fails(++steps, at, name)) throw systemError(code);
        },
        () =>
          write(app)
            .then(() => null)
            .catch((error) => error),
      );
      if (error !== null) {
        refusals++;
        expect(error.name, `step ${at}`).toBe('DiagnosticError');
        if (code !== 'EROFS') expect(app.snapshot(), `step ${at}`).toEqual(before);
      }
      await recover(app);
      expect(app.snapshot(), `step ${at}`).toEqual(error ? before : after);
    }
    expect(refusals).toBeGreaterThan(15);
  });

  test('to make hard links, the originals are copied instead', async () => {
    const app = setUp();
    const noLinks = (name: string, path: string) => {
      if (name === 'linkSync') throw systemError('EPERM');
      if (name === 'rmSync' && path.endsWith('src/gone.js')) throw systemError('EBUSY');
    };
    await expect(withDisk(noLinks, () => write(app))).rejects.toThrow('gone.js');
    expect(app.snapshot()).toEqual(before);
  });
});

describe('nothing is written', () => {
  test('when one file is read-only', async () => {
    const app = setUp();
    chmodSync(app.path('src/b.js'), 0o444);
    await expect(write(app)).rejects.toThrow(/b\.js: This file is read-only/);
    expect(app.snapshot()).toEqual(before);
  });

  test.each(['src/b.js', 'src/gone.js', 'src/new/deep/c.js'])(
    'when %s is saved after it was read, however late',
    async (file) => {
      const early = setUp({ ...before, [file]: 'theirs' });
      await expect(write(early)).rejects.toThrow('changed after it was read');
      expect(early.snapshot()).toEqual({ ...before, [file]: 'theirs' });

      const late = setUp();
      const save = (name: string, path: string) => {
        if (name === 'renameSync' && path.endsWith('iso.js')) late.write({ [file]: 'theirs' });
      };
      await expect(withDisk(save, () => write(late))).rejects.toThrow('changed after it was read');
      expect(late.snapshot()).toEqual({ ...before, [file]: 'theirs' });
    },
  );

  test('outside the project, by path or through a link', async () => {
    const outside = setUp({ 'a.js': 'theirs' });
    const app = setUp({});
    symlinkSync(outside.path('a.js'), app.path('file.js'));
    symlinkSync(outside.root, app.path('folder'));
    for (const [file, text] of [['file.js', 'theirs'], ['folder/b.js'], ['../b.js']]) {
      await expect(replace(app, file, text ?? null, 'ours')).rejects.toThrow('outside the project');
    }
    expect(outside.snapshot()).toEqual({ 'a.js': 'theirs' });
  });

  test('when the new text does not fit the encoding', async () => {
    const app = setUp({ 'a.js': Buffer.from('café', 'latin1') });
    await expect(replace(app, 'a.js', 'café', 'café →')).rejects.toThrow('Save it as UTF-8');
  });
});

test('modes and symbolic links survive', async () => {
  const app = setUp({ 'real/a.js': 'old' });
  chmodSync(app.path('real/a.js'), 0o773);
  symlinkSync('real/a.js', app.path('a.js'));
  await replace(app, 'a.js', 'old', 'new');
  expect(lstatSync(app.path('a.js')).isSymbolicLink()).toBe(true);
  expect(app.read('real/a.js')).toBe('new');
  expect(statSync(app.path('real/a.js')).mode & 0o777).toBe(0o773);
});

describe('two runs at once', () => {
  test('take turns', async () => {
    const app = setUp({ count: '0' });
    const increment = () =>
      withWriteAccess({ directory: app.root }, async (writeAll) => {
        const count = app.read('count');
        await writeAll([{ path: app.path('count'), before: count, after: `${+count + 1}` }]);
      });
    await Promise.all(Array.from({ length: 5 }, increment));
    expect(app.snapshot()).toEqual({ count: '5' });
  });

  test('end with the later one naming the other, once its patience is gone', async () => {
    const { root: directory } = setUp();
    const second = () => withWriteAccess({ directory, patience: 0 }, async () => {});
    await expect(withWriteAccess({ directory }, second)).rejects.toThrow(`process ${process.pid}`);
  });
});

test("uncommitted changes get a warning when they are someone else's, not an earlier run's", async () => {
  const app = setUp({ 'a.js': '1', 'b é.js': '1', 'c.js': '1' });
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@localhost', ...args], {
      cwd: app.root,
      encoding: 'utf8',
    });
  const warned = async (...files: string[]) => {
    const changes = files.map((file) => {
      return { path: app.path(file), before: app.read(file), after: `${app.read(file)}+` };
    });
    const notices = await write(app, [changes]);
    return notices.flatMap(({ hint }) => hint.split('\n  ').slice(1));
  };
  git('init', '-q');
  git('add', '.');
  git('commit', '-qm', 'Start', '--no-gpg-sign');

  expect(await warned('a.js')).toEqual([]);
  expect(git('status', '--porcelain')).toBe(' M a.js\n');
  app.write({ 'b é.js': 'edited', 'c.js': 'staged', 'd.js': 'never added' });
  git('add', 'c.js');
  expect(await warned('a.js', 'b é.js', 'c.js', 'd.js')).toEqual(['b é.js', 'c.js', 'd.js']);
  writeFileSync(app.path('a.js'), 'edited after our run');
  expect(await warned('a.js')).toEqual(['a.js']);
});
