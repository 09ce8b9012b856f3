import { DONE, unsettledValue } from './values.js';

export const clientOnly = unsettledValue('client-only', (subject) => ({
  message: `Only the client sets \`${subject}\`, on its REST objects. Under 'Isograph' it is null until something writes it to the store.`,
  remedy: `Write it with \`startUpdate\` or an optimistic response, ${DONE}`,
}));
