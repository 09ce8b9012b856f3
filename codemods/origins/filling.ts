import type * as t from '@babel/types';
import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf } from '../modules/imports.js';
import { packageExportOf } from '../modules/packages.js';
import { valuesNamedBy } from '../modules/values.js';
import { children, keyOf, part } from '../syntax/nodes.js';
import { globalNameOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
/** What the language and packages call the functions that write into their first argument. */
const FILLERS = new Set(['assign', 'extend', 'merge', 'defaults', 'set', 'defineProperty']);

/** `table.push(…)` or `Object.assign(table, …)`. */
export function isFilledBy(graph: ModuleGraph, reference: Path): boolean {
  const parent = reference.parentPath!;
  if (reference.key === 'object') return isGrownBy(parent.node);
  if (reference.listKey !== 'arguments' || reference.key !== 0) return false;
  const callee = part(parent, 'callee');
  const imported = packageExportOf(graph, callee);
  // `lodash/merge` and `lodash.merge` give it as their default.
  const name = imported
    ? `${imported.specifier}.${imported.name}`.split(/[./]/).findLast((each) => each !== 'default')
    : globalNameOf(callee)?.split('.').at(-1);
  if (name !== undefined) return FILLERS.has(name);
  return valuesNamedBy(graph, callee).some(writesToFirstParameter);
}

function writesToFirstParameter(fn: Path): boolean {
  const [parameter] = children(fn, 'params');
  const uses = (parameter && bindingOf(parameter)?.referencePaths) ?? [];
  // One that hands it on may write to it there.
  return uses.some(
    (use) =>
      (use.listKey === 'arguments' && use.key === 0) ||
      (use.key === 'object' && (use.parentPath!.key === 'left' || isGrownBy(use.parent))),
  );
}

function isGrownBy(member: t.Node): boolean {
  return /^(push|unshift|splice|fill)$/.test(keyOf(member) ?? '');
}
