import { isCompositeType, type GraphQLSchema } from 'graphql';
import type { FieldMatcher } from './fields.js';
import { fits, recordTypeOf, type RecordType } from './schema.js';

type RestObject = Readonly<Record<string, unknown>>;

function isObject(value: unknown): value is RestObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The sample REST objects of each type, those nested in other samples included. */
export class Samples {
  readonly #byType = new Map<RecordType, RestObject[]>();

  constructor(schema: GraphQLSchema, matcher: FieldMatcher) {
    const add = (type: RecordType, value: unknown): void => {
      if (Array.isArray(value)) return value.forEach((item) => add(type, item));
      if (!isObject(value)) return;
      if (!this.#byType.get(type)?.push(value)) this.#byType.set(type, [value]);
      for (const [key, inner] of Object.entries(value)) {
        const field =
          typeof inner === 'object' ? matcher.match(type, key)?.at(-1)?.field : undefined;
        const target = field && recordTypeOf(field);
        if (target) add(target, inner);
      }
    };
    for (const [name, values] of matcher.settings.samples) {
      const type = schema.getType(name);
      if (isCompositeType(type)) add(type, values);
    }
  }

  /** One value for each sample; `undefined` where the key is absent. */
  valuesOf(type: RecordType, keys: readonly string[]): unknown[] {
    return [...this.#byType]
      .filter(([other]) => fits(other, type) || fits(type, other))
      .flatMap(([, objects]) => objects)
      .map((object) =>
        keys.reduce<unknown>(
          (value, key) => (isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined),
          object,
        ),
      );
  }
}
