import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Location } from '../../../compiler/diagnostics/diagnostic.js';
import { didYouMean } from '../../../compiler/diagnostics/suggest.js';
import { readJson } from '../../../compiler/text/json.js';
import { isJsonObject } from '../manifests.js';
import { refuse } from '../refuse.js';

/** The objects that `file.json` or `file.json#/pointer` names. `location` is where that is written. */
export function readSample(directory: string, reference: string, location: Location): unknown[] {
  const [, name = '', pointer = ''] = /^(.*?)(?:#(\/.*)?)?$/s.exec(reference)!;
  const file = resolve(directory, name.replaceAll('\\', '/'));
  const fail = (message: string, hint?: string): never =>
    refuse({ code: 'invalid-sample', message, hint, location });
  if (!existsSync(file)) {
    fail(`There is no file \`${name}\`.`, 'The path is relative to isograph.migration.json.');
  }

  let values = [readJson(file).value];
  for (const token of pointer.split('/').slice(1)) {
    const key = token.replaceAll('~1', '/').replaceAll('~0', '~');
    const next = values.flatMap((value) => step(value, key));
    if (next.length === 0) {
      const keys = new Set(objectsIn(values).flatMap((object) => Object.keys(object)));
      fail(`\`${name}\` has nothing at \`${key}\`.`, didYouMean(key, keys));
    }
    values = next;
  }
  const objects = objectsIn(values);
  if (objects.length === 0) {
    fail(`\`${reference}\` holds no object.`, 'Point at a REST object, or at a list of them.');
  }
  // Plain objects, as `response.json()` gives the app: `verify` hands them to its components.
  return structuredClone(objects);
}

/** Beyond JSON Pointer, `*` is every value, and a key steps into each item of a list. */
function step(value: unknown, key: string): unknown[] {
  if (typeof value !== 'object' || value === null) return [];
  if (key === '*') return Object.values(value);
  if (Array.isArray(value) && !/^\d+$/.test(key)) return value.flatMap((item) => step(item, key));
  return Object.hasOwn(value, key) ? [(value as Record<string, unknown>)[key]] : [];
}

function objectsIn(values: readonly unknown[]): object[] {
  return values.flat(Infinity).filter(isJsonObject);
}
