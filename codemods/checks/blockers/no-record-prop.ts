import type { Component } from '../../components/types.js';
import type { Blocker } from '../types.js';
import { SETTINGS } from '../wording.js';

export const noRecordProp: Blocker<Component> = {
  code: 'no-record-prop',
  *find(component, { shown }) {
    for (const { name, path, intakes, inPieces, type } of shown.get(component) ?? []) {
      if (intakes.length > 0) continue;
      const record = type ? `\`${type.name}\`` : 'record';
      yield inPieces
        ? {
            at: path,
            message: `\`${component.name}\` is given the fields of one ${record} as separate props.`,
            remedy: `Give it the whole record as one prop: \`${name}={…}\`.`,
          }
        : {
            at: path,
            message: `\`${name}\` is server data, but no prop of \`${component.name}\` is known to be that ${record}.`,
            remedy: `If it is inside a prop, pass it as a prop of its own. If it is a prop, name its type under "types" in ${SETTINGS}.`,
          };
    }
  },
};
