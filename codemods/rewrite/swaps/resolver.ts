/** Prints a query's selections, and the expression that makes the REST body of them. */
import { isValidIdentifier } from '@babel/types';
import { STYLES } from '../../binding/values.js';
import type { FieldValue, RestValue, ScalarValue } from '../../swaps/types.js';
import { freeName, isGraphQLName, isIdentifierName, singular } from '../../syntax/words.js';
import { addLeaf, type Lines } from '../literal.js';

/** `current` is the code for the GraphQL value at hand, and `lines` is its selection set. */
export function printValue(value: RestValue, current: string, lines: Lines): string {
  switch (value.kind) {
    case 'constant':
      return JSON.stringify(value.value);
    case 'scalar':
      return printScalar(value, current);
    case 'next-cursor':
      for (const name of ['hasNextPage', 'endCursor']) addLeaf(lines, name);
      return `(${current}.hasNextPage ? ${current}.endCursor : null)`;
    case 'field':
      return printField(value, value.name, current, lines);
    case 'list': {
      const item = itemNameFor(current);
      const made = printValue(value.item, item, lines);
      return made === item
        ? current
        : `${current}.map((${item}) => (${guarded(item, made, value.hasNulls)}))`;
    }
    case 'object':
      return printObject(value.keys, current, lines);
  }
}

/** A field takes its REST key for an alias, so that most objects are right as they come. */
function printObject(
  keys: readonly (readonly [string, RestValue])[],
  current: string,
  lines: Lines,
): string {
  const made = keys.map(([key, value]) => {
    const isField = value.kind === 'field' && isGraphQLName(key) && isDirect(value.value);
    return {
      key,
      isField,
      code: isField ? printField(value, key, current, lines) : printValue(value, current, lines),
    };
  });
  const isWhole =
    made.every(({ key, isField }) => isField && lines.has(key)) && lines.size === made.length;
  const changed = made.filter(({ key, code }) => !isWhole || code !== `${current}.${key}`);
  if (changed.length === 0) return current;
  const properties = changed.map(
    ({ key, code }) => `${isIdentifierName(key) ? key : JSON.stringify(key)}: ${code}`,
  );
  return `{ ${[...(changed.length < made.length ? [`...${current}`] : []), ...properties].join(', ')} }`;
}

function printField(
  { name, args, nullable, value }: FieldValue,
  wish: string,
  current: string,
  lines: Lines,
): string {
  const headOf = (key: string): string =>
    `${key === name ? '' : `${key}: `}${name}${args && `(${args})`}`;
  const key = freeName(wish, (each) => lines.has(each) && lines.get(each)!.head !== headOf(each));
  const line = lines.get(key) ?? {
    head: headOf(key),
    comment: '',
    inner: isLeaf(value) ? null : new Map(),
  };
  lines.set(key, line);
  const code = `${current}.${key}`;
  const made = printValue(value, code, line.inner ?? new Map());
  const whole = made === code ? code : guarded(code, made, nullable);
  return value.kind === 'scalar' && value.nullIsAbsent ? `(${whole}) ?? undefined` : whole;
}

function printScalar({ numeric, spellings }: ScalarValue, current: string): string {
  if (numeric) return `Number(${current})`;
  if (!spellings) return current;
  const pairs = Object.entries(spellings);
  if (pairs.every(([name, spelling]) => STYLES.lowercase!(name) === spelling))
    return `${current}.toLowerCase()`;
  return `({ ${pairs.map(([name, spelling]) => `${name}: ${JSON.stringify(spelling)}`).join(', ')} })[${current}]`;
}

function guarded(subject: string, made: string, mayBeNull: boolean): string {
  return mayBeNull ? `${subject} && ${made}` : made;
}

/** Whether a field's value stands for the key's, and is not on the way to it. */
function isDirect(value: RestValue): boolean {
  return value.kind === 'list'
    ? isDirect(value.item)
    : value.kind === 'scalar' || value.kind === 'object';
}

/** Whether the GraphQL value is a scalar or a list of them. An envelope may stand around it. */
function isLeaf(value: RestValue): boolean {
  if (value.kind === 'object') return value.keys.some(([, inner]) => isLeaf(inner));
  return value.kind === 'scalar' || (value.kind === 'list' && isLeaf(value.item));
}

/** `comment` for `post.comments`. It may hide an outer name, which its callback has no use for. */
function itemNameFor(list: string): string {
  const key = list.split('.').at(-1)!;
  const name = singular(key);
  return name !== key && isValidIdentifier(name) && name !== 'Number' ? name : 'item';
}
