import type * as t from '@babel/types';
import { attributeOf, keyOf } from '../syntax/nodes.js';
import { hasNode } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';
import type { Tracer } from './tracer.js';
import type { Context } from './types.js';

/** A member of a class component holds the data. A caller with a `ref` to the instance may take it out. */
export function checkRefs(tracer: Tracer, owner: Path, member: string, context: Context): void {
  const sites = tracer.index.componentAt(owner.node)?.sites ?? [];
  const refs = sites.flatMap(({ element }) => attributeOf(element, 'ref') ?? []);
  const takesMember = (node: t.Node): boolean =>
    'object' in node && node.object.type !== 'ThisExpression' && keyOf(node) === member;
  const isRead = (ref: Path): boolean => hasNode(fileOf(ref).program, takesMember);
  for (const ref of refs.filter(isRead)) tracer.escape(ref, context, 'stored');
}
