import { isAbstractType } from 'graphql';
import { fieldsOf, interfacesOf, type RecordType } from '../binding/schema.js';
import type { ComponentIndex } from '../components/index.js';
import { dataFieldName, qualifiedNamesOf } from '../components/field-names.js';
import type { Design } from '../forms/types.js';
import { freeName, wordsOf } from '../syntax/words.js';

/** Gives each new client field a name that nothing on its type has, on any disk. */
export class FieldNames {
  readonly #taken = new Set<string>();

  constructor(readonly index: ComponentIndex) {
    for (const coordinate of index.clientFields.keys()) this.#taken.add(coordinate.toLowerCase());
  }

  /** One for each of a component's records. */
  takeFor({ unit: { component, records }, form }: Design): string[] {
    const names = qualifiedNamesOf(this.index.graph, component);
    return records.map((record) => {
      const { prop } = record.candidate;
      const isNamesake = wordsOf(component.name).includes(prop.toLowerCase());
      const wishes =
        form === 'data'
          ? names.flatMap((name) =>
              (records.length > 1 && !isNamesake ? [prop] : [null, prop]).map((each) =>
                dataFieldName(name, each),
              ),
            )
          : [...names, ...names.map((name) => `${name}Field`)];
      return this.take(record.type!, wishes);
    });
  }

  take(type: RecordType, wishes: readonly string[]): string {
    // A field on an interface can be selected on each type that implements it.
    const relatives = [
      type,
      ...interfacesOf(type),
      ...(isAbstractType(type) ? this.index.graph.project.schema.getPossibleTypes(type) : []),
    ];
    const isTaken = (name: string): boolean =>
      relatives.some(
        (each) => name in fieldsOf(each) || this.#taken.has(`${each.name}.${name}`.toLowerCase()),
      );
    const name = wishes.find((wish) => !isTaken(wish)) ?? freeName(wishes[0]!, isTaken);
    this.#taken.add(`${type.name}.${name}`.toLowerCase());
    return name;
  }
}
