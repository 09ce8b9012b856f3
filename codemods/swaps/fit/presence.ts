import { bindingOf } from '../../modules/imports.js';
import { isNullish, part, rewrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';

/** Whether a read only asks if the value is there. */
export function isPresenceTest(read: Path): boolean {
  // A client field that selects nothing of a record.
  if (read.isJSXElement() || read.isCallExpression()) return true;
  if (!read.isObjectProperty()) return isTested(read);
  return bindingOf(part(read, 'value'))?.referencePaths.every(isTested) ?? false;
}

function isTested(expression: Path): boolean {
  const value = rewrap(expression);
  const { parent, parentPath, key } = value;
  switch (parent.type) {
    case 'UnaryExpression':
      return parent.operator === '!';
    case 'LogicalExpression':
      return (key === 'left' && parent.operator === '&&') || isTested(parentPath!);
    case 'BinaryExpression':
      return parent.operator === 'in' || [parent.left, parent.right].some(isNullish);
    default:
      return key === 'test';
  }
}
