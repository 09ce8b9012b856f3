/** An expression, which `toSource` writes as it is. */
class Expression {
  constructor(readonly text: string) {}
}

/** Stands in for a value of type `T` in an artifact that is about to be printed. */
export function expression<T>(text: string): T {
  return new Expression(text) as T;
}

const plainText = /^[\w .,:$!(){}[\]/@=-]*$/;
const identifier = /^[A-Za-z_$][\w$]*$/;

export function quote(text: string): string {
  if (plainText.test(text)) return `'${text}'`;
  return JSON.stringify(text).replace(/[<\u2028\u2029]/g, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

export function propertyName(name: string): string {
  return identifier.test(name) ? name : quote(name);
}

/** Keys whose lists are written one item a line. */
const spreadOut = new Set(['selections', 'normalization']);

function printList(items: readonly unknown[], indent: string): string {
  let text = '[';
  for (const item of items) text += `\n${indent}  ${toSource(item, `${indent}  `)},`;
  return items.length > 0 ? `${text}\n${indent}]` : '[]';
}

/** JavaScript for a value. A Map is written as an object, and undefined properties are left out. */
export function toSource(value: unknown, indent = '  '): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Expression) return value.text;
  if (Array.isArray(value)) return `[${value.map((item) => toSource(item, indent)).join(', ')}]`;

  let text = '';
  const add = (item: unknown, key: string): void => {
    if (item === undefined) return;
    // Written plainly, `__proto__` would set the prototype.
    const name = key === '__proto__' ? "['__proto__']" : propertyName(key);
    const isSpread = Array.isArray(item) && spreadOut.has(key);
    text += `${text && ','} ${name}: ${isSpread ? printList(item, indent) : toSource(item, indent)}`;
  };
  if (value instanceof Map) value.forEach(add);
  else for (const key in value) add((value as Record<string, unknown>)[key], key);
  return `{${text} }`;
}

/** For keys that are the user's names, where a plain object could not hold `__proto__`. */
export function record<T>(entries: Iterable<readonly [string, T]>): Record<string, T> {
  return new Map(entries) as unknown as Record<string, T>;
}
