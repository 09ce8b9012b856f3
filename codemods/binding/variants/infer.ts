import { isAbstractType, isObjectType, type GraphQLSchema } from 'graphql';
import type { Declared } from '../../declared/types.js';
import type { FieldMatcher } from '../fields.js';
import type { Inference } from '../infer.js';
import type { RecordType } from '../schema.js';
import type { TypeNames } from '../type-names.js';
import { AT_LEAST } from '../weights.js';
import { typeSpelled, type TypeKey } from './type-key.js';

/** What is known of a value that may be of several types. */
export interface Mixture {
  readonly schema: GraphQLSchema;
  readonly matcher: FieldMatcher;
  readonly names: TypeNames;
  readonly declared: Declared | null;
  readonly keys: readonly string[];
  readonly branched: readonly TypeKey[];
  readonly passed: readonly RecordType[];
  /** How well the code's names fit each type. */
  readonly scores: ReadonlyMap<RecordType, number>;
  /** The best answer if it is of one type. */
  readonly single: RecordType | null;
}

/** The union or interface of a value that is of several types. Null where nothing shows that it is. */
export function inferMixture(mixture: Mixture): Inference | null {
  const { schema, matcher, names, declared, branched, passed, single } = mixture;
  const [given] = passed;
  const tellsTypes = ({ key }: TypeKey): boolean =>
    !isObjectType(single) || !matcher.match(single, key);
  if (passed.length === 1 && isAbstractType(given) && branched.some(tellsTypes))
    return { kind: 'type', type: given };

  const variants = declared?.kind === 'object' ? (declared.variants ?? []) : [];
  const named = distinct(variants.map((variant) => names.declaredAs(variant.names)));
  if (named.length > 1) return commonType(mixture, named) ?? mixed(named);
  // A parent's schema field is surer than a key that happens to hold the names of types.
  if (passed.length === 1 && given === single && isObjectType(given) && hasAll(mixture, given))
    return null;

  const abstracts = Object.values(schema.getTypeMap()).filter(isAbstractType);
  for (const typeKey of branched.filter(tellsTypes)) {
    const fitting = abstracts.flatMap((type) => {
      const possible = schema.getPossibleTypes(type);
      const spelled = distinct(typeKey.spellings.map((each) => typeSpelled(each, possible)));
      const isNamed = (mixture.scores.get(type) ?? 0) >= AT_LEAST.named;
      const isSmall = possible.length <= typeKey.spellings.length + 1;
      const members =
        spelled.length === 0 && (isNamed || isSmall)
          ? membersIf(mixture, typeKey, possible, [], false)
          : membersIf(mixture, typeKey, spelled, possible, true);
      return members ? { type, spelled: spelled.length, size: possible.length } : [];
    });
    const most = Math.max(...fitting.map(({ spelled }) => spelled));
    const best = fitting.filter(({ spelled }) => spelled === most).map(({ type }) => type);
    if (best.length > 0) return narrowest(mixture, best);

    const spelled = distinct(typeKey.spellings.map((each) => names.declaredAs([each])));
    const others = mixture.keys.flatMap((key) => names.typesWithField(key)).filter(isObjectType);
    const members = membersIf(mixture, typeKey, spelled, others, true);
    if (members) return mixed(members);
  }
  return null;
}

function hasAll({ keys, branched, matcher }: Mixture, type: RecordType): boolean {
  return keys.every((key) => branched.some((each) => each.key === key) || matcher.match(type, key));
}

/**
 * The types that the code handles, if they explain its keys better than one type does: those that
 * it names, and one of `others` for its `else`.
 */
function membersIf(
  { matcher, keys, single }: Mixture,
  typeKey: TypeKey,
  named: readonly RecordType[],
  others: readonly RecordType[],
  isSpelled: boolean,
): RecordType[] | null {
  if (named.length === 0) return null;
  const lacking = (types: readonly RecordType[]): number =>
    keys.filter((key) => key !== typeKey.key && !types.some((type) => matcher.match(type, key)))
      .length;
  const rest = lacking(named) > 0 && others.find((type) => lacking([...named, type]) === 0);
  const members = rest ? [...named, rest] : [...named];
  if (members.length < 2) return null;
  const gain = (single ? lacking([single]) : keys.length) - lacking(members);
  if (!isSpelled) return gain > 0 && lacking(members) === 0 ? members : null;
  return gain > 0 || (gain === 0 && named.length > 1) ? members : null;
}

function commonType(mixture: Mixture, members: readonly RecordType[]): Inference | null {
  const { schema } = mixture;
  const common = Object.values(schema.getTypeMap())
    .filter(isAbstractType)
    .filter((type) => members.every((each) => isObjectType(each) && schema.isSubType(type, each)));
  return common.length > 0 ? narrowest(mixture, common) : null;
}

/** The one that a parent passes, that is named, or that has the fewest members. */
function narrowest({ schema, scores, passed }: Mixture, types: readonly RecordType[]): Inference {
  const measures: ((type: RecordType) => number)[] = [
    (type) => Number(passed.includes(type)),
    (type) => Number((scores.get(type) ?? 0) >= AT_LEAST.named),
    (type) => (isAbstractType(type) ? -schema.getPossibleTypes(type).length : 0),
  ];
  const best = measures.reduce((left, measure) => {
    const most = Math.max(...left.map(measure));
    return left.filter((type) => measure(type) === most);
  }, types);
  return best.length === 1
    ? { kind: 'type', type: best[0]! }
    : { kind: 'ambiguous', types: best, doubt: 'equal' };
}

function mixed(types: readonly RecordType[]): Inference {
  return { kind: 'ambiguous', types, doubt: 'mixed' };
}

function distinct<T>(items: readonly (T | undefined)[]): T[] {
  return [...new Set(items)].filter((item) => item !== undefined);
}
