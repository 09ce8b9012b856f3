import { DONE, unsettledValue } from './values.js';

export const idType = unsettledValue(
  'id-type',
  (subject) => ({
    message: `GraphQL sends \`${subject}\` as a string. If REST sends a number, the code can tell.`,
    remedy: `Set "values": { "ID": "string" }, or before \`apply\`, "number". Otherwise convert it where it is read ${DONE}`,
  }),
  (hint) => hint === 'string' || hint === 'same',
);
