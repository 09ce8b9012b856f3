import { readValue } from '../../runtime/core/reader/derived.js';
import { takeSnapshot } from '../../runtime/core/reader/reader.js';
import type { FragmentReference, RecordSource } from '../../runtime/core/reader/source.js';

/**
 * What the root's own selections read as. It suspends and fails as a read would, but follows no
 * link: one below may start a request that the page would never send.
 */
export function rootValues(reference: FragmentReference): Map<object, unknown> {
  const values = new Map<object, unknown>();
  const whole = reference.source;
  const shallow: Pick<RecordSource, 'readScalar' | 'readLinked'> = {
    readScalar: (...args) => void values.set(args[1], whole.readScalar(...args)),
    readLinked: (...args) => void values.set(args[1], whole.readLinked(...args)),
  };
  const source: RecordSource = Object.assign(Object.create(whole), shallow);
  takeSnapshot({ ...reference, source }, readValue);
  return values;
}
