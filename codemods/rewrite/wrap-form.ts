import { exportOf } from '../forms/adapters.js';
import { isIdentifierName } from '../syntax/words.js';
import type { Leaf, Rewriting } from './context.js';
import { Converter } from './convert.js';
import { literalOf } from './literal.js';
import { retype } from './retype.js';

/** Leaves the view as it is, and adds a `@component` field that renders it with the selected data. */
export function rewriteWrap(rewriting: Rewriting, leaf: Leaf): void {
  const { index, workspace, values } = rewriting;
  const { component } = leaf;
  const { file, name } = component;
  const record = leaf.records[0]!;
  const { prop } = record;
  const editor = workspace.editor(file);
  const fields = workspace.fieldsFile(file);
  const view = workspace.importFrom(fields, exportOf(index.graph, component)!, file.path, {
    as: [name, `${name}View`],
  });
  workspace.allowJsx(fields);

  const coordinate = `${record.type}.${record.fieldName}`;
  retype(rewriting, leaf, () => {
    const specifier = workspace.artifactSpecifier(
      file.path,
      `${coordinate.replace('.', '/')}/param_type`,
    );
    return `${editor.import(`${coordinate.replace('.', '__')}__param`, specifier, { type: true })}[${editor.string('data')}]`;
  });
  const item = isIdentifierName(prop) && !/^(data|props)$/.test(prop) ? prop : 'record';
  const reshaped = new Converter(rewriting, fields).reshaped(item, record.selection);
  const data = reshaped
    ? `${values.use(fields, 'reshape')}(data, (${item}) => (${reshaped}))`
    : 'data';
  const propsType = (): string =>
    `Omit<${workspace.editor(fields).import('ComponentProps', 'react', { type: true })}<typeof ${view}>, '${prop}'>`;
  const props = file.typescript ? `props: ${propsType()}` : 'props';
  const literal = literalOf(rewriting, fields, leaf, record);
  const exported = workspace.exportName(fields, `${name}Field`);
  workspace
    .editor(fields)
    .append(
      `export const ${exported} = ${literal}(({ data }, ${props}) => <${view} {...props} ${prop}={${data}} />);`,
    );
}
