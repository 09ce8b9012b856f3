import { reasonToStay } from '../roots/gating.js';
import { isBareAction, loadsOf } from '../roots/loads.js';
import { isTurnedOff } from '../roots/pages.js';
import type { OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';

const remedy = `Check that the root's query covers each way in which they are loaded. Put the fetch behind \`useStrategy(…) !== 'Isograph'\`, once no spinner waits for it and no reducer needs its state. Then, or if it is still needed, ${ACCEPT}.`;

export const legacyFetch: OpenPointRule = {
  code: 'legacy-fetch',
  *onPage(page, facts) {
    const { name, at, planned } = page;
    const loads = loadsOf(page, facts.index);
    if (loads.length === 0) {
      const message = `The legacy records of \`${name}\` are loaded somewhere else, and still will be under 'Isograph'.`;
      yield { subject: name, at, message, remedy };
    }
    for (const load of loads.filter((each) => !isTurnedOff(page, each))) {
      const because = reasonToStay(page, load, facts);
      if (planned && because === null) continue;
      const { component, localName } = load;
      const subject = `${component.name}.${load.name}`;
      const asWritten = `${component.name}.${localName}`;
      const isBare = isBareAction(load);
      const cause = because === null ? '' : ` \`apply\` leaves it on, because ${because}.`;
      yield {
        subject,
        aliases: [
          `legacy-fetch:${asWritten}`,
          `legacy-fetch:${name}`,
          ...(isBare ? [`legacy-write:${asWritten}`] : []),
        ],
        at: load.path,
        component,
        message: `\`${subject}\` ${isBare ? 'may fetch' : 'fetches'} under 'Isograph' too.${cause}`,
        remedy,
      };
    }
  },
};
