import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf, importOf } from '../modules/imports.js';
import { declaredNameOf } from '../modules/values.js';
import { attributeValue, child, isCall, isMember, keyOf, part, unwrap } from '../syntax/nodes.js';
import { methodOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import type { Candidate } from './types.js';

/** What a component's callers call the value that they give it. */
export function namesAtSites(graph: ModuleGraph, { component, prop, source }: Candidate): string[] {
  const values = component.sites.flatMap(({ element }) => attributeValue(element, prop) ?? []);
  return source === 'caller' ? values.flatMap((value) => namesOf(graph, value, 0)) : [];
}

/** `post` and `posts` for the item of `posts.map((post) => …)`, `Issue` for `useIssue(id)`. */
function namesOf(graph: ModuleGraph, expression: Path, depth: number): string[] {
  const value = unwrap(expression);
  if (depth > 3) return [];
  if (isMember(value)) {
    const key = keyOf(value.node);
    return key === null || /^\d+$/.test(key)
      ? namesOf(graph, part(value, 'object'), depth + 1)
      : [key];
  }
  if (isCall(value)) {
    const callee = unwrap(part(value, 'callee'));
    const name = /^(?:use|get|select|load|fetch)([A-Z]\w*)$/.exec(
      declaredNameOf(graph, callee) ?? '',
    )?.[1];
    const keepsItems =
      isMember(callee) && /^(filter|find|slice|sort|toSorted|at)$/.test(keyOf(callee.node) ?? '');
    return name ? [name] : keepsItems ? namesOf(graph, part(callee, 'object'), depth + 1) : [];
  }
  if (!value.isIdentifier()) return [];
  const name = importOf(value) && declaredNameOf(graph, value);
  const declaration = bindingOf(value)?.path;
  const source = declaration && sourceOf(declaration);
  return [name ?? value.node.name, ...(source ? namesOf(graph, source, depth + 1) : [])];
}

function sourceOf(declaration: Path): Path | null {
  if (declaration.isVariableDeclarator())
    return part(declaration, 'id').isIdentifier() ? child(declaration, 'init') : null;
  const call =
    declaration.isIdentifier() && declaration.key === 0 ? declaration.parentPath.parentPath : null;
  return call && methodOf(call) === 'map' ? child(unwrap(part(call, 'callee')), 'object') : null;
}
