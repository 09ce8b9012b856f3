import { legacyCallsIn } from '../legacy-calls.js';
import type { OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';

export const legacyWrite: OpenPointRule = {
  code: 'legacy-write',
  *onPage({ subtree }, { index }) {
    for (const component of subtree) {
      for (const { call, kind, name, handled } of legacyCallsIn(index, component)) {
        if (kind !== 'write' || handled) continue;
        const subject = `${component.name}.${name}`;
        yield {
          subject,
          at: call,
          component,
          message: `\`${subject}\` may change legacy data, which the page doesn't show under 'Isograph'.`,
          remedy: `Call \`refetchQueries(environment)\` once the write has finished, or use an exposed mutation. If it picks other data, such as a page or a filter, make that a variable of the root. Then, or if it changes nothing that is selected, ${ACCEPT}.`,
        };
      }
    }
  },
};
