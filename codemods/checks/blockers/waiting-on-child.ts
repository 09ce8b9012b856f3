import type { Component } from '../../components/types.js';
import type { Path } from '../../syntax/source.js';
import type { Blocker } from '../types.js';

export const waitingOnChild: Blocker<{ at: Path; child: Component }> = {
  code: 'waiting-on-child',
  *find({ at, child: { name } }) {
    yield {
      at,
      message: `It hands a record to \`${name}\`, which has not migrated.`,
      remedy: `Migrate \`${name}\` first; \`apply --all\` does both.`,
    };
  },
};
