import { uncoveredReadsOf } from '../roots/reads.js';
import type { OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';

export const legacyRead: OpenPointRule = {
  code: 'legacy-read',
  *onPage(page, facts) {
    for (const { component, at, name, isLoadedHere } of uncoveredReadsOf(page, facts)) {
      if (component === page.view || component === page.component) {
        const subject = name === null ? page.name : `${page.name}.${name}`;
        yield {
          subject,
          at,
          component: page.view,
          message: `\`${subject}\` holds legacy records that the page's query doesn't load.`,
          remedy: `Add them to the root's query. If something else loads that data, ${ACCEPT}.`,
        };
        continue;
      }
      yield {
        subject: component.name,
        at,
        component,
        message: isLoadedHere
          ? `\`${component.name}\` loads its own data by REST, apart from the page's query.`
          : `\`${component.name}\` takes its record from the legacy store, which the page's query doesn't fill.`,
        remedy: `Give it the record from its parent, or make it a root. If ${isLoadedHere ? 'it is to stay on REST' : 'something else loads that data'}, ${ACCEPT}.`,
      };
    }
  },
};
