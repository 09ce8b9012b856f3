import { feedKey } from '../../binding/feeds.js';
import { feedsOf } from '../../binding/types.js';
import type { Component } from '../../components/types.js';
import type { Finding, OpenFinding, OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';
import { namesMarked } from './marks.js';

export const legacyShaped: OpenPointRule = {
  code: 'legacy-shaped',
  *inUnit(unit) {
    for (const { handoff } of feedsOf(unit).filter(({ direct }) => !direct)) {
      const cause = unit.indirectFeeds.get(feedKey(handoff));
      const opening = `\`${handoff.component.name}\` can't be given its own client field here: ${cause}. So`;
      yield finding(unit.component, opening, handoff.attribute);
    }
  },
  inField: ({ field, component }, facts) =>
    namesMarked('legacy-shaped', field, facts).map(({ name, at }) =>
      finding(component, `\`${name}\` is not always given selected data here, so`, at),
    ),
};

function finding({ name: subject }: Component, opening: string, at: Finding['at']): OpenFinding {
  return {
    subject,
    at,
    message: `${opening} \`${subject}\` selects its fields for it under their REST names.`,
    remedy: `Keep the two in step when either changes, or pass it only selected data. Then ${ACCEPT}.`,
  };
}
