import { DONE, unsettledValue } from './values.js';

export const absentKey = unsettledValue('absent-key', (subject) => ({
  message: `The code tells null from undefined in \`${subject}\`. GraphQL sends null where REST may leave the key out.`,
  remedy: `Make the code treat both alike, ${DONE}`,
}));
