import { bindingOf } from '../modules/imports.js';
import {
  attributeValue,
  calleeName,
  child,
  isCall,
  isMember,
  keyOf,
  part,
  unwrap,
} from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { Candidate } from './types.js';

/** What a component's callers call the value that they give it. */
export function namesAtSites({ component, prop, source }: Candidate): string[] {
  const values = component.sites.flatMap(({ element }) => attributeValue(element, prop) ?? []);
  return source === 'caller' ? values.flatMap((value) => namesOf(value, 0)) : [];
}

/** `post` and `posts` for the item of `posts.map((post) => …)`, `Issue` for `useIssue(id)`. */
function namesOf(expression: Path, depth: number): string[] {
  const value = unwrap(expression);
  if (depth > 3) return [];
  if (isMember(value)) {
    const key = keyOf(value.node);
    return key === null || /^\d+$/.test(key) ? namesOf(part(value, 'object'), depth + 1) : [key];
  }
  if (isCall(value)) {
    const callee = unwrap(part(value, 'callee'));
    const name = /^(?:use|get|select|load|fetch)([A-Z]\w*)$/.exec(calleeName(value) ?? '')?.[1];
    const keepsItems =
      isMember(callee) && /^(filter|find|slice|sort|toSorted|at)$/.test(keyOf(callee.node) ?? '');
    return name ? [name] : keepsItems ? namesOf(part(callee, 'object'), depth + 1) : [];
  }
  if (!value.isIdentifier()) return [];
  const declaration = bindingOf(value)?.path;
  const source = declaration && sourceOf(declaration);
  return [value.node.name, ...(source ? namesOf(source, depth + 1) : [])];
}

function sourceOf(declaration: Path): Path | null {
  if (declaration.isVariableDeclarator())
    return part(declaration, 'id').isIdentifier() ? child(declaration, 'init') : null;
  const call =
    declaration.isIdentifier() && declaration.key === 0 ? declaration.parentPath.parentPath : null;
  return call && isCall(call) && calleeName(call) === 'map'
    ? child(unwrap(part(call, 'callee')), 'object')
    : null;
}
