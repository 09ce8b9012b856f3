import { getNamedType, TypeNameMetaFieldDef } from 'graphql';
import { visitServerFields } from '../../binding/claims.js';
import { coordinateOfStep } from '../../binding/fields.js';
import { fieldsOf } from '../../binding/schema.js';
import { readsOf, type OpenKind } from '../../binding/types.js';
import { valueHintOf } from '../../binding/values.js';
import type { ValueHint } from '../../project/settings/types.js';
import { locationIn } from '../locations.js';
import type { Finding, OpenFinding, OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';
import { marksAt } from './marks.js';

export const DONE = `and delete the comment in the literal. If it makes no difference, ${ACCEPT}.`;

/** The rule for a value that nothing settles. `apply` leaves a comment on its selection. */
export function unsettledValue(
  code: OpenKind,
  explain: (subject: string) => Pick<Finding, 'message' | 'remedy'>,
  isSettledBy: (hint: ValueHint | undefined) => boolean = () => false,
): OpenPointRule {
  return {
    code,
    *inUnit(unit) {
      for (const { value, steps, path } of readsOf(unit)) {
        const subject = coordinateOfStep(steps.at(-1)!);
        if (value.open?.includes(code)) yield { subject, at: path, ...explain(subject) };
      }
    },
    inField({ field }, { project: { schema, settings, directory } }) {
      const found: OpenFinding[] = [];
      visitServerFields(schema, field, (type, { name }) => {
        if (!marksAt(field, name.start).includes(code)) return;
        const subject = `${type.name}.${name.value}`;
        const valueType = getNamedType((fieldsOf(type)[name.value] ?? TypeNameMetaFieldDef).type);
        if (isSettledBy(valueHintOf(settings, subject, valueType.name))) return;
        const at = locationIn(directory, field.file, name.start, name.value.length);
        found.push({ subject, at, ...explain(subject) });
      });
      return found;
    },
  };
}
