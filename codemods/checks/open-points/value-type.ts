import { DONE, unsettledValue } from './values.js';

export const valueType = unsettledValue('value-type', (subject) => ({
  message: `The legacy value of \`${subject}\` seems to have another type than GraphQL sends.`,
  remedy: `Convert it where it is read ${DONE}`,
}));
