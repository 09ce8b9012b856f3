import { ownSourceOf } from '../../binding/shown.js';
import type { Component } from '../../components/types.js';
import type { Blocker } from '../types.js';
import { describeSource, SETTINGS } from '../wording.js';

export const loadsOwnData: Blocker<Component> = {
  code: 'loads-own-data',
  *find(component, { shown }) {
    for (const record of shown.get(component) ?? []) {
      const { name, path } = record;
      const own = ownSourceOf(record);
      if (!own) continue;
      yield {
        at: path,
        message: `\`${component.name}\` loads \`${name}\` itself, with ${describeSource(own)}, and no query is known to take its place.`,
        remedy: `Run \`iso init --endpoint <URL>\`, so that \`apply\` can swap its request. Or name the component under "roots" in ${SETTINGS}, with the query field that gives the record. Or move the markup into a child that takes the record as a prop.`,
      };
    }
  },
};
