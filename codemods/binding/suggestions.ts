import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isObjectType,
  isRequiredArgument,
  type GraphQLSchema,
} from 'graphql';
import { closestName } from '../../compiler/diagnostics/suggest.js';
import type { Usage } from '../flow/types.js';
import { literalOf } from '../syntax/nodes.js';
import { singular, wordsOf } from '../syntax/words.js';
import { stepsOf, type FieldMatcher } from './fields.js';
import {
  connectionOf,
  fieldsOf,
  isList,
  recordTypeOf,
  type Field,
  type RecordType,
} from './schema.js';
import { mayHold, type ShownValue } from './shown-value.js';

/** A REST key that no field explains, and what the code does with its value. */
export interface Unexplained {
  readonly type: RecordType;
  readonly key: string;
  readonly usage: Usage;
  readonly shown: ShownValue;
  /** The other keys that the record is known to have. */
  readonly siblings: readonly string[];
}

/** Words that say how REST dresses a value, not which value it is. */
const DRESSING = /^(html|web|full|total|public|is|has|num|raw|display)$/;

/** The likely field for a key. The hint is made to be pasted, so a weak guess is left out. */
export function suggestField(
  schema: GraphQLSchema,
  matcher: FieldMatcher,
  unexplained: Unexplained,
): string | null {
  const path = likeliestPath(schema, matcher, unexplained);
  const field = path && stepsOf(unexplained.type, path)?.at(-1)!.field;
  return field && mayHold(field, unexplained.shown) ? path : null;
}

function likeliestPath(
  schema: GraphQLSchema,
  matcher: FieldMatcher,
  unexplained: Unexplained,
): string | null {
  const { type, key, usage, shown, siblings } = unexplained;
  const taken = new Set(siblings.map((each) => matcher.match(type, each)?.[0]!.field));
  const fields = Object.values(fieldsOf(type)).filter(
    (field) =>
      !taken.has(field) &&
      !field.deprecationReason &&
      !field.args.some((each) => isRequiredArgument(each) && each.name !== 'first'),
  );
  if (shown.keys.length > 0) return suggestLink(schema, matcher, fields, unexplained);
  if (isAbstractType(type) && namesTypes(schema, unexplained)) return '__typename';
  const found = byWords(fields, key);
  if (found && (!isMany(found) || singular(key) !== key || /count/i.test(key)))
    return isMany(found) && (shown.list || usage.handoffs.length > 0)
      ? found.name
      : valueOf(found, shown);
  const linked = fields.flatMap((link) => {
    const target = isMany(link) ? null : recordTypeOf(link);
    const inner = target ? matcher.named(target, key).filter((each) => !recordTypeOf(each)) : [];
    return inner.map(({ name }) => `${link.name}.${name}`);
  });
  if (linked.length === 1) return linked[0]!;
  return (
    closestName(
      key,
      fields.filter((field) => !recordTypeOf(field)).map(({ name }) => name),
    ) ?? null
  );
}

/** The path to the plain value that stands for a field: a connection's count, a record's name. */
export function valueOf(field: Field, shown: ShownValue): string | null {
  const target = getNamedType(field.type);
  if (!isCompositeType(target)) return field.name;
  const labels = connectionOf(target)
    ? ['totalCount']
    : isList(field.type)
      ? []
      : ['name', 'login', 'username', 'title', 'id'];
  const label = labels.find((name) => {
    const inner = fieldsOf(target)[name];
    return inner && mayHold(inner, shown);
  });
  return label ? `${field.name}.${label}` : null;
}

function isMany(field: Field): boolean {
  return isList(field.type) || connectionOf(getNamedType(field.type)) !== null;
}

function suggestLink(
  schema: GraphQLSchema,
  matcher: FieldMatcher,
  fields: readonly Field[],
  { key, shown }: Unexplained,
): string | null {
  const hasKeys = (type: RecordType): boolean =>
    shown.keys.every((each) => matcher.match(type, each));
  const fitting = fields.filter((field) => {
    const target = recordTypeOf(field);
    return target && mayHold(field, shown) && hasKeys(target);
  });
  // With no word in common, the keys alone have to single out the link's type.
  const isSingledOut = (): boolean =>
    fitting.length === 1 &&
    shown.keys.length > 1 &&
    Object.values(schema.getTypeMap()).filter(isObjectType).filter(hasKeys).length === 1;
  const words = wordsOf(key).map(singular);
  const isPerson = /^(user|author|owner|creator|actor|by)$/.test(words.at(-1) ?? '');
  const likely =
    fitting.find(({ name }) =>
      wordsOf(name)
        .map(singular)
        .some((word) => words.includes(word)),
    ) ??
    (isPerson
      ? fitting.find(({ name }) => /^(author|owner|creator|actor|user)$/.test(name))
      : undefined) ??
    (isSingledOut() ? fitting[0] : undefined);
  return likely?.name ?? null;
}

/** `url` for `html_url`, `primaryLanguage` for `language`, `repositories` for `public_repos`. */
function byWords(fields: readonly Field[], key: string): Field | undefined {
  const all = wordsOf(key).map(singular);
  const words = all.filter((word) => !DRESSING.test(word));
  const isSame = (word: string, other: string): boolean =>
    word === other || (word.length > 3 && other.startsWith(word));
  const extraWords = ({ name }: Field): number => {
    const own = wordsOf(name).map(singular);
    const covers =
      words.length > 0 && words.every((word) => own.some((other) => isSame(word, other)));
    return covers && !/^(viewer|is|has|can)$/.test(own[0]!) ? own.length - words.length : Infinity;
  };
  // A full name is more than the name.
  const least = all.includes('full') ? 1 : 0;
  const ranked = fields
    .filter((field) => extraWords(field) >= least && extraWords(field) <= 2)
    .sort((a, b) => extraWords(a) - extraWords(b));
  const [first, second] = ranked;
  return first && (!second || extraWords(second) > extraWords(first)) ? first : undefined;
}

/** Whether the value is compared with the name of a type that the record may have. */
function namesTypes(schema: GraphQLSchema, { type, usage }: Unexplained): boolean {
  const names = isAbstractType(type) ? schema.getPossibleTypes(type).map(({ name }) => name) : [];
  return usage.uses.some(
    (use) => use.kind === 'compare' && names.includes(literalOf(use.other.node) ?? ''),
  );
}
