import { displayPath } from '../../project/paths.js';
import type { Blocker } from '../types.js';
import { SETTINGS } from '../wording.js';

export const mappingHandWritten: Blocker = {
  code: 'mapping-hand-written',
  *find({ unit }, { mapping, project }) {
    if (!mapping.isHandWritten) return;
    const file = displayPath(project.directory, mapping.path);
    yield {
      at: unit.records[0]!.candidate.path,
      message: `${file} is not a plain \`createMigrationContext({ … })\` call, so the codemods can't tell what it reads, or extend it.`,
      remedy: `Point "mapping" in ${SETTINGS} at a new file, which the codemods will write.`,
    };
  },
};
