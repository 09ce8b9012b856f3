import { isIdentifierName } from '../syntax/words.js';
import type { Leaf, Rewriting } from './context.js';
import { Converter } from './convert.js';
import { lastStatementOf, nameDefaultExport } from './exports.js';
import { literalOf } from './literal.js';
import { retype } from './retype.js';

/** Leaves the view as it is, and adds a `@component` field that renders it with the selected data. */
export function rewriteWrap(rewriting: Rewriting, leaf: Leaf): void {
  const { index, workspace, values } = rewriting;
  const { component } = leaf;
  const { file, binding, name } = component;
  const record = leaf.records[0]!;
  const { prop } = record;
  const editor = workspace.editor(file);
  const last = lastStatementOf(component);
  const view = binding?.identifier.name ?? editor.freeName(`${name}View`);
  if (!binding) {
    nameDefaultExport(editor, component, `const ${view}`);
    if (index.graph.isPassedOn(file, 'default'))
      editor.insertAfter(last, `export default ${view};`);
  }

  const coordinate = `${record.type}.${record.fieldName}`;
  retype(rewriting, leaf, () => {
    const specifier = workspace.artifactSpecifier(
      file.path,
      `${coordinate.replace('.', '/')}/param_type`,
    );
    return `${editor.import(`${coordinate.replace('.', '__')}__param`, specifier, { type: true })}[${editor.string('data')}]`;
  });
  const item = isIdentifierName(prop) && !/^(data|props)$/.test(prop) ? prop : 'record';
  const reshaped = new Converter(rewriting, file).reshaped(item, record.selection);
  const data = reshaped
    ? `${values.use(file, 'reshape')}(data, (${item}) => (${reshaped}))`
    : 'data';
  const props = file.typescript
    ? `props: Omit<${editor.import('ComponentProps', 'react', { type: true })}<typeof ${view}>, '${prop}'>`
    : 'props';
  const literal = literalOf(rewriting, leaf, record);
  const exported = workspace.exportName(file, `${name}Field`);
  editor.insertAfter(
    last,
    `export const ${exported} = ${literal}(({ data }, ${props}) => <${view} {...props} ${prop}={${data}} />);`,
  );
}
