import {
  GraphQLBoolean,
  GraphQLFloat,
  GraphQLList,
  GraphQLNonNull,
  GraphQLString,
  isObjectType,
  type ConstDirectiveNode,
} from 'graphql';
import type { ComponentIndex } from '../components/index.js';
import type { Site } from '../components/types.js';
import type { Declared } from '../declared/types.js';
import type { Access } from '../flow/types.js';
import { bindingOf } from '../modules/imports.js';
import { keyTakenBy } from '../modules/values.js';
import { attributeOf, attributeValue, children, keyOf, part, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { camelCase, isGraphQLName, wordsOf } from '../syntax/words.js';
import type { FieldMatcher, Step } from './fields.js';
import { fieldsOf, type Field, type RecordType } from './schema.js';
import type { ShownValue } from './shown-value.js';

/** A key that no field of the schema explains. */
export interface StrayKey {
  readonly type: RecordType;
  readonly key: string;
  readonly accesses: readonly Access[];
  readonly shown: ShownValue;
  readonly declared: Declared | null;
  readonly samples: readonly unknown[];
  /** The record's other keys. */
  readonly siblings: readonly string[];
  /** A field of the schema that it may stand for. */
  readonly likely: string | null;
}

/** `maybe` for a key that the client sets and that REST may send too, such as an optimistic `liked`. */
export type ClientKey =
  { readonly kind: 'field'; readonly step: Step } | { readonly kind: 'maybe' | 'no' };

export function isClientOnly({ astNode, extensions }: Field): boolean {
  const isMark = ({ name }: ConstDirectiveNode): boolean => name.value === 'clientOnly';
  return extensions?.clientOnly === true || !!astNode?.directives?.some(isMark);
}

/** Tells the keys that only the client sets from those that the schema lacks, and makes their fields. */
export class ClientKeys {
  readonly #steps = new Map<string, Step>();
  #keyUses: KeyUses | undefined;

  constructor(
    readonly index: ComponentIndex,
    readonly matcher: FieldMatcher,
  ) {}

  judge(stray: StrayKey): ClientKey {
    const { type, key, shown, samples } = stray;
    const name = isGraphQLName(key) ? key : camelCase(key);
    if (
      !isObjectType(type) ||
      shown.kind === 'object' ||
      !isGraphQLName(name) ||
      fieldsOf(type)[name]
    )
      return { kind: 'no' };
    const coordinate = `${type.name}.${key}`;
    const { clientOnly } = this.matcher.settings;
    const values = this.#valuesSetOn(type, key);
    if (!clientOnly.includes(coordinate) && !clientOnly.includes(`*.${key}`)) {
      if (stray.likely || samples.some((value) => value !== undefined)) return { kind: 'no' };
      if (values.length === 0 && !this.#isOwnProp(stray)) return { kind: 'no' };
      // An optional text may as well be one that the schema lacks, and that a form edits.
      const isOptionalFlag = values.every(isBoolean) && !!stray.declared?.undefined;
      const isSure =
        values.length === 0 ? !isSnakeCase(key) : isOptionalFlag || this.#isUnlikeRest(stray);
      if (!isSure) return { kind: 'maybe' };
    }
    if (!this.#steps.has(coordinate))
      this.#steps.set(coordinate, { parent: type, field: fieldFor(name, shown, values), args: '' });
    return { kind: 'field', step: this.#steps.get(coordinate)! };
  }

  /** `<Badge {...book} />` finds no `small` in a book, if that is a prop that other callers write out. */
  #isOwnProp({ key, accesses }: StrayKey): boolean {
    return (
      accesses.length > 0 &&
      accesses.every(({ path, context }) => {
        const child = context.viaComponent ? this.index.componentAround(path) : undefined;
        const hasDefault = path.isObjectProperty() && part(path, 'value').isAssignmentPattern();
        const isSpreadOn = child?.sites.some(({ element }) =>
          children(element, 'openingElement.attributes').some((each) =>
            each.isJSXSpreadAttribute(),
          ),
        );
        const isWrittenOut = ({ element }: Site): boolean => {
          const value = attributeValue(element, key);
          return value ? !passesOn(value, key) : attributeOf(element, key) !== null;
        };
        return isSpreadOn && (hasDefault || child!.sites.some(isWrittenOut));
      })
    );
  }

  /** No response has it, or it is not spelled as REST's keys are. */
  #isUnlikeRest({ type, key, declared, samples, siblings }: StrayKey): boolean {
    if (samples.length > 0) return true;
    if (declared && !declared.undefined) return false;
    if (key.startsWith('_')) return this.#valuesSetOn(type, key).every(isBoolean);
    const isRestKey = (other: string): boolean => !!this.matcher.match(type, other);
    return (
      wordsOf(key).length > 1 &&
      !isSnakeCase(key) &&
      (siblings.some(isSnakeCase) || this.#uses().snakeCase.some(isRestKey))
    );
  }

  #uses(): KeyUses {
    return (this.#keyUses ??= findKeyUses(this.index));
  }

  /** The values that the app's functions put under a key, in an object that may be of this type. */
  #valuesSetOn(type: RecordType, key: string): Path[] {
    const mayBeRecord = (object: Path): boolean =>
      !object.isObjectExpression() ||
      children(object, 'properties').some(
        ({ node }) => node.type === 'SpreadElement' || this.matcher.match(type, keyOf(node) ?? ''),
      );
    return (this.#uses().set.get(key) ?? []).filter((value) =>
      mayBeRecord(value.parentPath!.parentPath!),
    );
  }
}

/** What the app's code does with keys, whatever the object. */
interface KeyUses {
  /** The values that its functions set: constants anywhere, and any value in an edited copy. */
  readonly set: ReadonlyMap<string, readonly Path[]>;
  /** The keys in snake_case that it reads. */
  readonly snakeCase: readonly string[];
}

function findKeyUses({ graph }: ComponentIndex): KeyUses {
  const set = new Map<string, Path[]>();
  const read = new Set<string>();
  const add = (key: string | null, value: Path, isCopy: boolean): void => {
    if (key !== null && (isCopy || unwrap(value).isLiteral()) && value.getFunctionParent())
      set.set(key, [...(set.get(key) ?? []), value]);
  };
  for (const { program } of graph.files.values()) {
    program.traverse({
      ObjectProperty(path) {
        const { parent, node } = path;
        if (parent.type !== 'ObjectExpression') return void read.add(keyOf(node) ?? '');
        add(keyOf(node), part(path, 'value'), parent.properties[0]!.type === 'SpreadElement');
      },
      AssignmentExpression: (path) => add(keyOf(path.node.left), part(path, 'right'), false),
      MemberExpression: ({ node }) => void read.add(keyOf(node) ?? ''),
    });
  }
  return { set, snakeCase: [...read].filter(isSnakeCase) };
}

function isBoolean(value: Path): boolean {
  const { node } = unwrap(value);
  return (
    node.type === 'BooleanLiteral' ||
    (node.type === 'UnaryExpression' && node.operator === '!') ||
    (node.type === 'BinaryExpression' && /^([!=]==?|[<>]=?)$/.test(node.operator))
  );
}

/** `count={count}` or `count={author.count}`: the caller only passes on a key of that name. */
function passesOn(value: Path, key: string): boolean {
  const binding = bindingOf(unwrap(value));
  return (binding ? keyTakenBy(binding) : keyOf(unwrap(value).node)) === key;
}

function isSnakeCase(key: string): boolean {
  return wordsOf(key).length > 1 && wordsOf(key).join('_') === key;
}

function fieldFor(
  name: string,
  { kind, list, isOnlyTested }: ShownValue,
  [value]: readonly Path[],
): Field {
  const isFlag =
    kind === 'boolean' || (!!value && isBoolean(value)) || (isOnlyTested && !value?.isLiteral());
  const isNumber = kind === 'number' || !!value?.isNumericLiteral();
  const item = isFlag ? GraphQLBoolean : isNumber ? GraphQLFloat : GraphQLString;
  return {
    name,
    type: list ? new GraphQLList(new GraphQLNonNull(item)) : item,
    args: [],
    description: undefined,
    deprecationReason: undefined,
    astNode: undefined,
    extensions: { clientOnly: true },
  };
}
