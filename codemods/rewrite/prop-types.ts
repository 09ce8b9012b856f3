import { membersOf } from '../components/classes.js';
import { bindingOf, importOf } from '../modules/imports.js';
import type { SelectionRewrite } from '../plan/rewrites/types.js';
import { child, children, isMember, keyOf, topStatementOf, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { Leaf } from './context.js';
import type { Editor } from './text/editor.js';

/** Keeps `propTypes` true of what a migrated component now gets. */
export function rewritePropTypes(editor: Editor, { component, records, form }: Leaf): void {
  const members = component.core.isClass() ? membersOf(component.core) : [];
  const tables = [
    ...members
      .filter(({ node }) => keyOf(node) === 'propTypes')
      .map((member) => child(member, 'value')),
    ...component.statics
      .filter(({ node }) => keyOf(node.left) === 'propTypes')
      .map((each) => child(each, 'right')),
  ];
  for (const given of tables.filter((table) => table !== null)) {
    const variable = privateTableOf(given);
    if (form === 'inline') {
      // The record was its only prop.
      for (const each of variable ? [given, variable] : [given])
        editor.removeStatement(topStatementOf(each));
      continue;
    }
    const table = variable ?? unwrap(given);
    for (const { prop, selection } of records) {
      const property = children(table, 'properties').find(({ node }) => keyOf(node) === prop);
      if (property) prune(editor, property, selection);
    }
    if (table.isObjectExpression()) continue;
    // Others share the table, so it stays as it is, and this component skips its check of the records.
    const skipped = records.map(({ prop }) => `${editor.string(prop)}: () => null`);
    editor.replace(given.node, (quote) => `({ ...${quote(given.node)}, ${skipped.join(', ')} })`, {
      format: 'expression',
      trim: (text) => text.slice(1, -1),
    });
  }
}

/** The object in `const propTypes = { … }`, where nothing else uses that name. */
function privateTableOf(given: Path): Path | null {
  const binding = bindingOf(unwrap(given));
  const isPrivate =
    binding?.constant &&
    binding.references === 1 &&
    children(topStatementOf(binding.path), 'declarations').length === 1;
  const init = isPrivate ? child(binding.path, 'init') : null;
  return init?.isObjectExpression() ? init : null;
}

/** Takes out of a validator the keys that are not selected, and drops one that can't be read. */
function prune(editor: Editor, property: Path, selection: SelectionRewrite): void {
  let validator = unwrap(child(property, 'value') ?? property);
  for (;;) {
    if (isMember(validator) && keyOf(validator.node) === 'isRequired')
      validator = child(validator, 'object')!;
    else if (validator.isCallExpression() && nameOf(validator) === 'arrayOf')
      validator = children(validator, 'arguments')[0]!;
    else break;
  }
  if (!validator.isCallExpression() && ['object', 'array', 'any'].includes(nameOf(validator)))
    return;
  const shape =
    validator.isCallExpression() && ['shape', 'exact'].includes(nameOf(validator))
      ? children(validator, 'arguments')[0]
      : undefined;
  if (!shape?.isObjectExpression()) return editor.removeItem(property);
  const callee = child(validator, 'callee')!;
  if (nameOf(validator) === 'exact' && isMember(callee))
    editor.replace(callee.node.property, 'shape');
  for (const inner of children(shape, 'properties')) {
    const read = selection.reads.find(({ keys }) => keys[0] === keyOf(inner.node));
    if (!read) editor.removeItem(inner);
    else if (read.selection && read.keys.length === 1) prune(editor, inner, read.selection);
  }
}

/** `shape`, for `PropTypes.shape(…)` and for an import of it under any name. */
function nameOf(validator: Path): string {
  const named = child(validator, 'callee') ?? validator;
  return keyOf(named.node) ?? importOf(named)?.name ?? '';
}
