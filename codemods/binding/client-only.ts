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
import type { Declared } from '../declared/types.js';
import type { Access } from '../flow/types.js';
import { attributeOf, child, children, keyOf, part, unwrap } from '../syntax/nodes.js';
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
  #literals: Map<string, Path[]> | undefined;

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
      const isFlag = values.length > 0 && values.every((value) => value.isBooleanLiteral());
      const isSure = isFlag ? isUnlikeRest(stray) : values.length === 0 && !isSnakeCase(key);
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
        return (
          isSpreadOn &&
          (hasDefault || child!.sites.some(({ element }) => attributeOf(element, key)))
        );
      })
    );
  }

  /** The constants that the app's functions put under a key, in an object that may be of this type. */
  #valuesSetOn(type: RecordType, key: string): Path[] {
    const mayBeRecord = (object: Path): boolean =>
      !object.isObjectExpression() ||
      children(object, 'properties').some(
        ({ node }) => node.type === 'SpreadElement' || this.matcher.match(type, keyOf(node) ?? ''),
      );
    this.#literals ??= literalsByKey(this.index);
    return (this.#literals.get(key) ?? []).filter((value) =>
      mayBeRecord(value.parentPath!.parentPath!),
    );
  }
}

function literalsByKey({ graph }: ComponentIndex): Map<string, Path[]> {
  const found = new Map<string, Path[]>();
  const add = (key: string | null, value: Path | null): void => {
    if (key !== null && value && unwrap(value).isLiteral() && value.getFunctionParent())
      found.set(key, [...(found.get(key) ?? []), value]);
  };
  for (const { program } of graph.files.values()) {
    program.traverse({
      ObjectProperty: (path) => add(keyOf(path.node), child(path, 'value')),
      AssignmentExpression: (path) => add(keyOf(path.node.left), child(path, 'right')),
    });
  }
  return found;
}

/** No response has it, its type says that it may be missing, or it is not spelled as REST's keys are. */
function isUnlikeRest({ key, declared, samples, siblings }: StrayKey): boolean {
  const isCamelCase = wordsOf(key).length > 1 && !isSnakeCase(key);
  return (
    samples.length > 0 ||
    (declared ? declared.undefined : isCamelCase && siblings.some(isSnakeCase))
  );
}

function isSnakeCase(key: string): boolean {
  return wordsOf(key).length > 1 && wordsOf(key).join('_') === key;
}

function fieldFor(
  name: string,
  { kind, list, isOnlyTested }: ShownValue,
  [value]: readonly Path[],
): Field {
  const isFlag = kind === 'boolean' || (value ? value.isBooleanLiteral() : isOnlyTested);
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
