import type { Component } from '../../components/types.js';
import { child } from '../../syntax/nodes.js';
import type { Blocker } from '../types.js';
import { SETTINGS } from '../wording.js';

export const analysisFailed: Blocker<Component> = {
  code: 'analysis-failed',
  *find(component, { failures }) {
    const error = failures.of(component);
    if (error === undefined) return;
    yield {
      at: child(component.core, 'id') ?? component.core,
      message: `The analysis of \`${component.name}\` failed: ${error}`,
      remedy: `This is a bug in isograph-migrate. The other components go on; to hide this one, list it under "ignore" in ${SETTINGS}.`,
    };
  },
};
