import { importOf } from '../modules/imports.js';
import { perFile } from '../modules/parse.js';
import { tagOf } from '../syntax/nodes.js';

export const rendersProvider = perFile(({ elements }) =>
  elements.some((element) => importOf(tagOf(element))?.name === 'IsographEnvironmentProvider'),
);
