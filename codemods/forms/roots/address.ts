import type { ComponentIndex } from '../../components/index.js';
import type { Component } from '../../components/types.js';
import { roleOfExport } from '../../libraries/index.js';
import { packageExportOf } from '../../modules/packages.js';
import { child, children, part } from '../../syntax/nodes.js';
import { accessOf, hasNode } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';

/** The statements such as `const { id } = useParams()`, which a root around the component can repeat. */
export function addressReadsIn({ graph }: ComponentIndex, { core }: Component): Path[] {
  const body = core.isFunction() ? part(core, 'body') : null;
  return (body?.isBlockStatement() ? children(body, 'body') : []).filter((statement) => {
    const [declarator, other] = children(statement, 'declarations');
    const value = declarator && !other ? child(declarator, 'init') : null;
    const call = value && accessOf(value).base;
    if (!call?.isCallExpression() || call.node.arguments.length > 0) return false;
    // A default could name something that only the component has.
    if (hasNode(statement, ({ type }) => type === 'AssignmentPattern')) return false;
    const hook = packageExportOf(graph, part(call, 'callee'));
    return !!hook && !!roleOfExport(hook.specifier, hook.name, 'address-read');
  });
}

export function declares(statement: Path, name: string): boolean {
  return Object.hasOwn(statement.getOuterBindingIdentifiers(), name);
}
