import type * as t from '@babel/types';
import { isValidIdentifier } from '@babel/types';
import { propNamed } from '../components/migrated.js';
import type { Component, Supplier } from '../components/types.js';
import { adapterPlace, innerAdapterPlace, REACT_STATICS } from '../forms/adapters.js';
import type { RecordRewrite } from '../plan/rewrites/types.js';
import { contains, keyOf, topStatementOf } from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';
import { camelCase, singular } from '../syntax/words.js';
import { adapterCall, referenceTo, type Leaf, type Rewriting } from './context.js';
import { Converter } from './convert.js';
import {
  defaultKeywordsOf,
  exportDeclaration,
  lastStatementOf,
  nameDefaultExport,
} from './exports.js';
import { literalOf } from './literal.js';
import { retype } from './retype.js';
import { pathOf } from './spans.js';
import type { Editor } from './text/editor.js';

/** Leaves the view as it is, and adds a plain client field for each of its records. */
export function rewriteData(rewriting: Rewriting, leaf: Leaf): void {
  const { workspace, roots, views } = rewriting;
  const { component, records } = leaf;
  const { file } = component;
  const editor = workspace.editor(file);
  const exported = new Map(
    records.map((record) => [record.prop, workspace.exportName(file, record.fieldName)]),
  );
  retype(rewriting, leaf, (prop) => `ReturnType<typeof ${exported.get(prop)}>`);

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
    giveNameTo(
      rewriting,
      component,
      view,
      (head) => `${head} ${adapterCall(rewriting, file, view, component, propsOf('caller'))};`,
    );
  }

  for (const record of records) {
    const { prop } = record;
    const item = singular(prop);
    const word =
      record.list && isValidIdentifier(item) && propNamed(component, item) === prop ? item : prop;
    const name = isValidIdentifier(word) ? word : camelCase(`${word} data`);
    const reshaped = new Converter(rewriting, file).reshaped(name, record.selection);
    const literal = literalOf(rewriting, leaf, record);
    // A plain copy would not know the legacy object that it has to hand back.
    const resolver =
      reshaped && leaf.handBacks.length > 0
        ? `({ data }) => ${rewriting.values.use(file, 'reshape')}(data, (${name}) => (${reshaped}))`
        : `({ ${name === 'data' ? name : `data: ${name}`} }) => ${reshaped ? `(${reshaped})` : name}`;
    editor.insertAfter(
      lastStatementOf(component),
      `export const ${exported.get(prop)} = ${literal}(${resolver});`,
    );
  }
}

/**
 * Exports a component as `view`, and gives its old name and exports to something that takes legacy
 * props. `declare` completes a statement that starts with `const Card =` or `export default`.
 */
export function giveNameTo(
  { index, workspace }: Rewriting,
  component: Component,
  view: string,
  declare: (head: string) => string,
): void {
  const { binding, file, core, statics, outer } = component;
  const editor = workspace.editor(file);
  // The adapter has the view's own statics, but not those that React reads.
  const needsView = (use: Path): boolean =>
    use.key === 'superClass' ||
    (use.key === 'object' && REACT_STATICS.test(keyOf(use.parent) ?? ''));
  for (const use of component.otherUses.filter(needsView)) {
    const user = fileOf(use);
    workspace.editor(user).replace(use.node, workspace.importFrom(user, view, file.path));
  }
  if (!binding) {
    nameDefaultExport(editor, component, `export const ${view}`);
    return editor.insertAfter(topStatementOf(outer), declare('export default'));
  }
  const { name } = binding.identifier;
  const declaration = topStatementOf(binding.path);
  const isOwn = (reference: Path): boolean =>
    reference.key === 'object' &&
    ((contains(core, reference) && !reference.getFunctionParent()) ||
      statics.some(({ node }) => node.left === reference.parent));
  editor.replace(
    { start: binding.identifier.start, end: binding.identifier.start! + name.length },
    view,
  );
  for (const reference of binding.referencePaths.filter(isOwn))
    editor.replace(reference.node, view);
  exportDeclaration(editor, binding, view);

  const keyword = declaration.isExportNamedDeclaration() ? 'export ' : '';
  const isType = (use: Path): boolean => use.parent.type === 'TSTypeReference';
  const statements = [
    declare(`${keyword}const ${name} =`),
    ...(outer.isClass() && file.typescript && index.graph.referencesOf(binding).some(isType)
      ? [`${keyword}type ${name} = ${view};`]
      : []),
    ...(defaultKeywordsOf(declaration) ? [`\nexport default ${name};`] : []),
  ].join('\n');
  const { statement, side } = adapterPlace(component)!;
  if (side === 'after') editor.insertAfter(statement, statements);
  else editor.insertBefore(statement, statements);
}

/** Takes out an adapter whose last caller now renders the view. An exported one is left to `finish`. */
export function removeLocalAdapter(
  { index, workspace }: Rewriting,
  { binding, wrappers, file }: Component,
): void {
  const statement = binding?.path.parentPath;
  const isAlone = statement?.isVariableDeclaration() && statement.node.declarations.length === 1;
  const isLocal = isAlone && index.graph.exportNamesOf(binding!).length === 0;
  if (isLocal && wrappers.at(-1)?.kind === 'adapter' && wrappers.at(-1)!.inner!.isIdentifier())
    workspace.editor(file).removeStatement(statement);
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
