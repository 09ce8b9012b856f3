import type { Diagnostic, Location } from '../diagnostics/diagnostic.js';

/** These say that the name they underline is missing. */
const missingName = /^(?:undefined-schema-type|unknown-(?:type|field|input-field)|type-mismatch)$/;

/** These depend on more of the schema than they underline. */
const farReaching = /^(?:unfetchable-type|invalid-(?:key|expose-field)|unknown-scalar)$/;

function underlined({ excerpt, line, column, endColumn }: Location): string {
  const text = excerpt?.text.split(/\r\n?|\n/)[line - excerpt.line] ?? '';
  return text.slice(column - 1, endColumn - 1);
}

/** Leaves out what may only follow from a syntax error in the schema, so that its cause stands out. */
export function withoutConsequences(
  diagnostics: readonly Diagnostic[],
  unread: ReadonlySet<string>,
): readonly Diagnostic[] {
  if (unread.size === 0) return diagnostics;
  return diagnostics.filter(({ code, location }) => {
    if (!missingName.test(code) || !location) return !farReaching.test(code);
    const name = underlined(location);
    return !unread.has(name) && !unread.has(name.replace(/^as/, ''));
  });
}
