import { handBacksOf, writtenHandBacks } from '../../binding/hand-backs.js';
import type { Component } from '../../components/types.js';
import { contains } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { OpenFinding, OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';

export const handedBack: OpenPointRule = {
  code: 'handed-back',
  inUnit: (unit) => handBacksOf(unit).map(({ path }) => finding(unit.component, path)),
  inField: ({ component }) =>
    writtenHandBacks(component.file)
      .filter((call) => contains(component.core, call))
      .map((call) => finding(component, call)),
};

function finding({ name: subject }: Component, at: Path): OpenFinding {
  return {
    subject,
    at,
    message: `\`${subject}\` hands a whole record to other code, or compares it by identity. Under 'Legacy' that code gets the REST object. Under 'Isograph' it gets another object, with only the selected fields.`,
    remedy: `Pass the id or the fields that it needs, and remove \`legacyRecordOf\`. If the selected fields will do, ${ACCEPT}.`,
  };
}
