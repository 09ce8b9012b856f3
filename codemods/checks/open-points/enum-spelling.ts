import { DONE, unsettledValue } from './values.js';

export const enumSpelling = unsettledValue('enum-spelling', (subject) => ({
  message: `The code shows how REST spells only some values of \`${subject}\`.`,
  remedy: `Check the spellings in the mapping and in restValues, ${DONE}`,
}));
