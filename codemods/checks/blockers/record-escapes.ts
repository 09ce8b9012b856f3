import { problemsOf } from '../../binding/problems.js';
import type { EscapeCause } from '../../flow/types.js';
import { inspectedFeeds } from '../../forms/inspection.js';
import type { Blocker } from '../types.js';
import { SETTINGS } from '../wording.js';

const ESCAPES: Record<EscapeCause, (record: string, target: string) => string> = {
  package: (record, target) =>
    `${target} comes from outside the project, so the fields it reads from ${record} are unknown.`,
  dispatched: (record, target) =>
    `${record} goes through ${target} into an action, so the fields that reducers and middleware read from it are unknown.`,
  received: (record, target) =>
    `${record} goes to ${target}, which may read or keep any key of it.`,
  unknown: (record, target) =>
    `${record} goes to ${target}, whose code can't be followed from here, so the fields it reads are unknown.`,
  enumerated: (record) =>
    `This sees every key of ${record}, and a client field holds only those that it selects.`,
  'dynamic-key': (record) =>
    `The key that is read from ${record} here is only known when the code runs.`,
  stored: (record) =>
    `${record} is stored where other code can reach it, so the fields read from it are unknown.`,
  limit: (record) =>
    `${record} passes through more calls and containers than the analysis follows.`,
};

export const recordEscapes: Blocker = {
  code: 'record-escapes',
  find({ unit }, { tree }) {
    const problems = [...unit.problems, ...inspectedFeeds(tree, unit)];
    return problemsOf({ problems }, 'record-escapes').map(({ at, record, cause, target }) => ({
      at,
      message: ESCAPES[cause](`\`${record}\``, target ? `\`${target}\`` : 'a function'),
      remedy: target
        ? `Pass it the fields it needs, or list them under "reads" in ${SETTINGS}.`
        : 'Read the fields by name, and pass on only those.',
    }));
  },
};
