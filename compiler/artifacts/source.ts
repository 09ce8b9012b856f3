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

function printLines(items: readonly unknown[], indent: string): string {
  if (items.length === 0) return '[]';
  const inner = `${indent}  `;
  let text = '[';
  for (let index = 0; index < items.length; index++) {
    text += `\n${inner}${toSource(items[index], inner)},`;
  }
  return `${text}\n${indent}]`;
}

function printMap(map: ReadonlyMap<string, unknown>, indent: string): string {
  const members = Array.from(map, ([key, item]) => {
    // Written plainly, `__proto__` would set the prototype.
    const name = key === '__proto__' ? "['__proto__']" : propertyName(key);
    return ` ${name}: ${toSource(item, indent)}`;
  });
  return `{${members.join()} }`;
}

/** Its keys are those of the artifact format, so they need no quotes. */
function printObject(object: Readonly<Record<string, unknown>>, indent: string): string {
  let text = '';
  for (const key in object) {
    const item = object[key];
    if (item === undefined) continue;
    const isSpread = (key === 'selections' || key === 'normalization') && Array.isArray(item);
    text += `${text && ','} ${key}: ${isSpread ? printLines(item, indent) : toSource(item, indent)}`;
  }
  return `{${text} }`;
}

/** JavaScript for a value. A Map is written as an object, and undefined properties are left out. */
export function toSource(value: unknown, indent = '  '): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return `${value as number | boolean | null}`;
  if (value instanceof Expression) return value.text;
  if (value instanceof Map) return printMap(value, indent);
  if (Array.isArray(value)) return `[${value.map((item) => toSource(item, indent)).join(', ')}]`;
  return printObject(value as Record<string, unknown>, indent);
}

/** For keys that are the user's names, where a plain object could not hold `__proto__`. */
export function record<T>(entries: Iterable<readonly [string, T]>): Record<string, T> {
  return new Map(entries) as unknown as Record<string, T>;
}
