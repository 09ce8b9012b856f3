import type { Argument } from '../origins/frames.js';
import type { Path } from '../syntax/source.js';
import { constantKeys } from './expressions.js';
import type { Tracer } from './tracer.js';
import type { Context, Shape } from './types.js';

/** The code asks whether a value has a key. False when the key is not known. */
export function askForKey(
  tracer: Tracer,
  key: Argument | null | undefined,
  site: Path,
  shape: Shape,
  context: Context,
): boolean {
  if (shape.kind !== 'data') return true;
  const keys = key ? constantKeys(tracer, key.path, { ...context, frame: key.frame }) : null;
  if (!keys || keys.some((each) => /[.[]/.test(each))) return false;
  for (const each of keys) {
    tracer.read(shape, each, { path: site, syntax: 'other', context }, (at, _value, where) =>
      at.use({ kind: 'presence', path: site, context: where }),
    );
  }
  return true;
}
