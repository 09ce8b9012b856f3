import { environmentMessages } from './messages/environment.js';
import { fieldMessages } from './messages/fields.js';
import { schemaMessages } from './messages/schema.js';
import { syntaxMessages } from './messages/syntax.js';
import { DiagnosticError, type Diagnostic, type Location } from './diagnostic.js';

/** Every diagnostic that the compiler gives, by code. docs/compile-errors.md lists the same. */
export const catalogue = {
  ...environmentMessages,
  ...schemaMessages,
  ...syntaxMessages,
  ...fieldMessages,
};

export type Code = keyof typeof catalogue;
export type Details<C extends Code> = Parameters<(typeof catalogue)[C]>;

type Message = Pick<Diagnostic, 'message' | 'hint'> & Partial<Pick<Diagnostic, 'severity'>>;

/** `place` is a location, or the path of a file as a whole. */
export function diagnose<C extends Code>(
  code: C,
  place: Location | string,
  ...details: Details<C>
): Diagnostic {
  const write = catalogue[code] as (...details: Details<C>) => Message;
  const { severity = 'error', message, hint } = write(...details);
  return {
    severity,
    code,
    message,
    ...(hint !== undefined && { hint }),
    ...(typeof place === 'string' ? { file: place } : { location: place }),
  };
}

export function fail<C extends Code>(
  code: C,
  place: Location | string,
  ...details: Details<C>
): never {
  throw new DiagnosticError([diagnose(code, place, ...details)]);
}
