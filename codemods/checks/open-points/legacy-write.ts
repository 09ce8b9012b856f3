import { namesOf } from '../../sources/operations/names.js';
import type { Request } from '../../sources/types.js';
import { isBareAction } from '../roots/loads.js';
import { reloadSignalsOf, unshownWritesOf, type UnshownWrite } from '../roots/writes.js';
import type { OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';

export const legacyWrite: OpenPointRule = {
  code: 'legacy-write',
  *onPage(page, { index }) {
    for (const write of unshownWritesOf(page, index)) {
      const { component, name, localName, path } = write.namedBy;
      const subject = `${component.name}.${name}`;
      const codes = isBareAction(write.namedBy)
        ? ['legacy-write', 'legacy-fetch']
        : ['legacy-write'];
      yield {
        subject,
        aliases: codes.map((code) => `${code}:${component.name}.${localName}`),
        at: path,
        component,
        message: `\`${subject}\` ${deedOf(write)}, which the page doesn't show under 'Isograph'.`,
        remedy: `Call \`refetchQueries(environment)\` once the write has finished, or use an exposed mutation. If it picks other data, such as a page or a filter, make that a variable of the root. Then, or if it changes nothing that is selected, ${ACCEPT}.`,
      };
    }
    for (const signal of reloadSignalsOf(page, index)) {
      const { name, localName } = namesOf(index.graph, signal);
      yield {
        subject: `${page.view.name}.${name}`,
        at: signal,
        component: page.view,
        message: `\`${page.name}\` loads its records again when \`${localName}\` changes, and its query doesn't.`,
        remedy: `Call \`refetchQueries(environment)\` where \`${localName}\` is changed, and take it out of the dependencies. If no data changes with it, ${ACCEPT}.`,
      };
    }
  },
};

function deedOf({ kind, operation }: UnshownWrite): string {
  switch (kind) {
    case 'request': {
      const sent = operation.writes.flatMap(shown);
      return sent.length > 0
        ? `changes legacy data by ${sent.join(' or ')}`
        : 'may change legacy data';
    }
    case 'unknown-call':
      return 'waits for code that the project lacks, so it may change legacy data';
    case 'action':
      return 'may change legacy data';
    case 'cache':
      return 'updates the legacy cache';
    case 'state':
      return 'sets the legacy record';
  }
}

function shown({ method, url }: Request): string[] {
  return method === null ? [] : [`\`${url === null ? method : `${method} ${url}`}\``];
}
