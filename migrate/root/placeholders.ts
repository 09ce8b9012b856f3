/** Without `legacyStatus`, whether the app's own request has ended is a guess. */
import { isList, isPlainObject } from '../../runtime/core/values.js';
import { legacyObjects } from '../legacy/LegacyRecord.js';

/** A placeholder may also be the real value, so a page or a comparison waits only this long. */
export const MAX_GUESSED_WAIT_MS = 5000;

/** What apps keep in their state while a request is out: nothing, null, `[]` or `{}`. */
export function isPlaceholder(read: unknown): boolean {
  const value = isList(read) ? read : legacyObjects(read);
  if (isList(value)) return !value.length;
  return value == null || (isPlainObject(value) && !Object.keys(value).length);
}
