import type { Component } from '../../components/types.js';
import type { Finding, OpenFinding, OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';
import { namesMarked } from './marks.js';

export const legacyProp: OpenPointRule = {
  code: 'legacy-prop',
  inUnit: ({ component, legacyProps }) =>
    legacyProps.map(({ prop, path }) => finding(component, prop, path)),
  inField: ({ field, component }, facts) =>
    namesMarked('legacy-prop', field, facts).map(({ name, at }) => finding(component, name, at)),
};

function finding({ name }: Component, prop: string, at: Finding['at']): OpenFinding {
  const subject = `${name}.${prop}`;
  return {
    subject,
    at,
    message: `\`${subject}\` can't be declared in a literal, so it is still a legacy record, which the page's query doesn't load.`,
    remedy: `Keep loading it under 'Isograph', or migrate it by hand. Then ${ACCEPT}.`,
  };
}
