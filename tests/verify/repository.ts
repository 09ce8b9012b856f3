import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { applyMigration, verifyMigration } from 'isograph-migrate/codemods';
import { expect } from 'vitest';
import { createProject } from '../codemods/app/project.js';

/** A legacy app in its own repository, with one commit. */
export function createRepository(files) {
  const app = createProject(files);
  const config = app.path('isograph.config.json');
  const identity = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const git = (...args) =>
    execFileSync('git', [...identity.flatMap((setting) => ['-c', setting]), ...args], {
      cwd: app.root,
      encoding: 'utf8',
    }).trim();
  const commit = () => {
    git('add', '--all');
    git('commit', '--quiet', '--no-verify', '--message', 'A step');
  };
  rmSync(app.path('.git'), { recursive: true });
  git('init', '--quiet');
  commit();

  return {
    ...app,
    git,
    commit,
    apply: (options = { all: true }) => applyMigration({ config, ...options }),
    /** Changes migrated code, as a faulty codemod or a careless edit would. */
    plant(file, pattern, replacement) {
      expect(app.read(file)).toMatch(pattern);
      app.write({ [file]: app.read(file).replace(pattern, replacement) });
    },
    async verify(options = {}) {
      const verification = await verifyMigration({ config, ...options });
      const named = verification.components.map((component) => [component.name, component]);
      return { ...verification, of: Object.fromEntries(named) };
    },
  };
}
