import { isValidIdentifier } from '@babel/types';
import { propNamed } from '../components/migrated.js';
import type { Component } from '../components/types.js';
import type { RecordRewrite } from '../plan/rewrites/types.js';
import { camelCase, singular, upperFirst } from '../syntax/words.js';
import type { Leaf, Rewriting } from './context.js';
import { Converter } from './convert.js';
import { literalOf } from './literal.js';
import { retype } from './retype.js';

/** Writes a plain client field for each of a view's records, and types the view with their data. */
export function writeDataFields(rewriting: Rewriting, leaf: Leaf): void {
  const { workspace } = rewriting;
  const { component, records } = leaf;
  const fields = workspace.fieldsFile(component.file);
  const editor = workspace.editor(fields);
  const exported = new Map<string, string>();
  for (const record of records) {
    const name = dataNameFor(component, record);
    const reshaped = new Converter(rewriting, fields).reshaped(name, record.selection);
    const literal = literalOf(rewriting, fields, leaf, record);
    // A plain copy would not know its legacy object, and would be a new one after a change in place.
    const resolver = reshaped
      ? `({ data }) => ${rewriting.values.use(fields, 'reshape')}(data, (${name}) => (${reshaped}))`
      : `({ ${name === 'data' ? name : `data: ${name}`} }) => ${name}`;
    exported.set(record.prop, workspace.exportName(fields, record.fieldName));
    editor.append(`export const ${exported.get(record.prop)} = ${literal}(${resolver});`);
  }

  const types = new Map<string, string>();
  const declareType = (field: string): string => {
    const wishes = [upperFirst(field), `${upperFirst(field)}Type`];
    const name = editor.freeName(wishes, (each) => workspace.editor(component.file).uses(each));
    editor.append(`export type ${name} = ReturnType<typeof ${field}>;`);
    return workspace.importFrom(component.file, name, fields.path, { type: true });
  };
  retype(rewriting, leaf, (prop) => {
    if (!types.has(prop)) types.set(prop, declareType(exported.get(prop)!));
    return types.get(prop)!;
  });
}

/** What the resolver calls its data. A later plan knows the prop by it. */
function dataNameFor(component: Component, { prop, list }: RecordRewrite): string {
  const item = singular(prop);
  const word = list && isValidIdentifier(item) && propNamed(component, item) === prop ? item : prop;
  return isValidIdentifier(word) ? word : camelCase(`${word} data`);
}
