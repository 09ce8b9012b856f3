import type { Root } from '../../forms/roots/types.js';
import { contains } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { gatedFetches, legacyCallsIn } from '../legacy-calls.js';
import type { Facts, OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';
import { storeReadersIn } from './legacy-read.js';

const remedy = `Check that the root's query covers each way in which they are loaded. Put the fetch behind \`useStrategy(…) !== 'Isograph'\`, once no spinner waits for it and no reducer needs its state. Then, or if it is still needed, ${ACCEPT}.`;

export const legacyFetch: OpenPointRule = {
  code: 'legacy-fetch',
  *onPage({ name, at, subtree, planned }, facts) {
    const gated = planned ? fetchesToGate(planned, facts) : [];
    const fetches = subtree
      .filter((component) => component.name.replace(/Root$/, '') === name)
      .flatMap((component) =>
        legacyCallsIn(facts.index, component)
          .filter(({ kind }) => kind === 'fetch')
          .map((fetch) => ({ ...fetch, component })),
      );
    if (fetches.length === 0) {
      const message = `The legacy records of \`${name}\` are loaded somewhere else, and still will be under 'Isograph'.`;
      yield { subject: name, at, message, remedy };
    }
    for (const { call, name: action, handled, component } of fetches) {
      if (handled || gated.some((statement) => contains(statement, call))) continue;
      const subject = `${component.name}.${action}`;
      yield {
        subject,
        at: call,
        component,
        message: `\`${subject}\` fetches under 'Isograph' too.`,
        remedy,
      };
    }
  },
};

/** The statements that `apply` puts behind the strategy. */
export function fetchesToGate(root: Root, facts: Facts): Path[] {
  const { component } = root;
  const readers = storeReadersIn([...facts.tree.subtreeOf(component)], component.name, facts);
  return gatedFetches(facts.index, root, readers.length > 0);
}
