import { ownSourceOf } from '../../binding/shown.js';
import type { Component } from '../../components/types.js';
import { mayWrite } from '../../sources/requests.js';
import type { Blocker } from '../types.js';
import { describeSource } from '../wording.js';

const CARRIERS = {
  context: 'a context',
  store: 'a store',
  router: 'the router',
  loader: 'a loader',
};

export const indirectData: Blocker<Component> = {
  code: 'indirect-data',
  *find(component, { shown }) {
    for (const record of shown.get(component) ?? []) {
      const { name, path, intakes } = record;
      const intake = intakes.find(({ source }) => !source.requests.some(mayWrite)) ?? intakes[0];
      if (!intake || ownSourceOf(record)) continue;
      const { source, channel } = intake;
      const loaded =
        source.requests.length > 0 ? ` It is loaded with ${describeSource(source)}.` : '';
      yield {
        at: path,
        message: `\`${component.name}\` takes \`${name}\` from ${CARRIERS[channel ?? 'loader']}, which holds the REST object.${loaded}`,
        remedy: 'Pass the record as a prop, or move the markup into a child that takes it as one.',
      };
    }
  },
};
