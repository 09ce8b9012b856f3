import type * as t from '@babel/types';
import type { Component, Supplier } from '../components/types.js';
import { innerAdapterPlace } from '../forms/adapters.js';
import type { RecordRewrite } from '../plan/rewrites/types.js';
import type { Path } from '../syntax/source.js';
import { camelCase } from '../syntax/words.js';
import { adapterCall, referenceTo, type Leaf, type Rewriting } from './context.js';
import { writeDataFields } from './data-fields.js';
import { pathOf } from './spans.js';
import type { Editor } from './text/editor.js';
import { giveNameTo } from './views.js';

/** Leaves the view as it is, and adds a plain client field for each of its records. */
export function rewriteData(rewriting: Rewriting, leaf: Leaf): void {
  const { workspace, roots, views } = rewriting;
  const { component, records } = leaf;
  const { file } = component;
  const editor = workspace.editor(file);
  writeDataFields(rewriting, leaf);

  const root = roots.get(component);
  const fed = (supplier: Supplier): RecordRewrite[] =>
    records.filter(
      (record) =>
        record.supplier === supplier && !root?.records.some(({ prop }) => prop === record.prop),
    );
  const propsOf = (supplier: Supplier): string[] => fed(supplier).map(({ prop }) => prop);
  for (const record of fed('local')) feedLocal(rewriting, component, record);
  if (fed('wrapper').length > 0) {
    const { node } = innerAdapterPlace(component)!;
    editor.replace(
      node,
      (quote) => adapterCall(rewriting, file, quote(node), component, propsOf('wrapper')),
      { format: 'expression' },
    );
  }
  const view = views.get(component);
  if (view && !root?.records.some(({ supplier }) => supplier === 'caller')) {
    giveNameTo(rewriting, component, view, {
      value: adapterCall(rewriting, file, view, component, propsOf('caller')),
      isCall: true,
    });
  }
}

/** Renames the variable that holds a legacy record, so that its old name is free for the data. */
export function renameLegacyLocal(editor: Editor, id: Path, legacyName: string): void {
  const { name, start } = id.node as t.Identifier;
  const property = id.findParent((each) => !each.isAssignmentPattern());
  const isShorthand = property?.isObjectProperty() && property.node.shorthand;
  editor.replace(
    { start, end: start! + name.length },
    isShorthand ? `${name}: ${legacyName}` : legacyName,
  );
}

export function legacyNameOf(editor: Editor, prop: string): string {
  return editor.freeName(camelCase(`legacy_${prop}`));
}

function feedLocal(rewriting: Rewriting, component: Component, { prop, at }: RecordRewrite): void {
  const { index, workspace } = rewriting;
  const name = pathOf(index, at);
  const { file } = component;
  const editor = workspace.editor(file);
  const legacy = legacyNameOf(editor, prop);
  renameLegacyLocal(editor, name, legacy);
  const context = workspace.migrationContext(file);
  const options = `{ legacyData: ${legacy}, ${context === 'migrationContext' ? context : `migrationContext: ${context}`} }`;
  const call = `${workspace.migrationApi(file, 'useMigrationField')}(${referenceTo(rewriting, file, component, prop)}, ${options})`;
  const declarator = name.find((each) => each.isVariableDeclarator())!;
  // A later name in the same declaration may need the record already.
  if (declarator.getAllNextSiblings().length > 0)
    editor.insert(declarator.node.end!, `, ${prop} = ${call}`);
  else editor.insertAfter(declarator.parentPath!, `const ${prop} = ${call};`, '\n');
}
