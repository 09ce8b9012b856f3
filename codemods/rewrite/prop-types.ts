import { membersOf } from '../components/classes.js';
import { importOf } from '../modules/imports.js';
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
  for (const table of tables) {
    const properties = table ? children(table, 'properties') : [];
    for (const property of properties) {
      const record = records.find(({ prop }) => prop === keyOf(property.node));
      if (!record) continue;
      if (form !== 'inline') prune(editor, property, record.selection);
      else if (properties.length > 1) editor.removeItem(property);
      else editor.removeStatement(topStatementOf(property));
    }
  }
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
