import { basename, dirname } from 'node:path';
import type { Component } from '../../components/types.js';
import { displayPath } from '../../project/paths.js';
import type { Blocker } from '../types.js';

export const unparsedUser: Blocker = {
  code: 'unparsed-user',
  *find({ unit }, { skipped, project, mapping }) {
    for (const { path, cause } of skipped) {
      if (path !== mapping.path && !mayUse(project.sources.get(path), unit.component)) continue;
      const file = displayPath(project.directory, path);
      const isOurFault = cause === 'analysis-failed';
      yield {
        at: unit.records[0]!.candidate.path,
        message: `${file} may use this component, and it could not be ${isOurFault ? 'analysed' : 'parsed'}.`,
        remedy: isOurFault
          ? 'Report the error that the plan gives for that file.'
          : 'Mend that file.',
      };
    }
  },
};

/**
 * Whether a file that could not be parsed may import a component. It has no syntax to go by, so
 * a mention is enough. One that could not be read may.
 */
function mayUse(text: string | undefined, { name, file }: Component): boolean {
  const [stem] = basename(file.path).split('.');
  const module = stem === 'index' ? basename(dirname(file.path)) : stem!;
  return (
    text === undefined ||
    new RegExp(`\\b${name.replaceAll('$', '\\$')}\\b`).test(text) ||
    text.includes(`/${module}`)
  );
}
