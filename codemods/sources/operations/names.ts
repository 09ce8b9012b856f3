import type { ModuleGraph } from '../../modules/graph.js';
import { bindingOf, importOfSpecifier } from '../../modules/imports.js';
import {
  child,
  children,
  isCall,
  keyOf,
  literalOf,
  part,
  propertyValue,
  unwrap,
} from '../../syntax/nodes.js';
import { accessOf } from '../../syntax/references.js';
import { fileOf, type Path } from '../../syntax/source.js';
import type { Operation } from './types.js';

type Names = Pick<Operation, 'name' | 'localName'>;

/** What to call a function or an action. An alias in an import or a pattern doesn't change `name`. */
export function namesOf(graph: ModuleGraph, expression: Path): Names {
  const path = unwrap(expression);
  if (isCall(path)) return namesOf(graph, part(path, 'callee'));
  const type = path.isObjectExpression() ? propertyValue(path, 'type') : null;
  if (type) return namesOf(graph, type);
  const { node } = path;
  const localName =
    ('name' in node && typeof node.name === 'string' ? node.name : null) ??
    literalOf(node) ??
    keyOf(node) ??
    'call';
  return { name: declaredName(graph, path) ?? localName, localName };
}

/** The name, after that of what it is taken from: `posts.remove`, `useRemovePost().mutate`. */
export function fullNameOf(graph: ModuleGraph, { path, name }: Operation): string {
  const callee = isCall(path) ? part(path, 'callee') : path;
  if (namesOf(graph, callee).name !== name) return name;
  const { base, keys } = accessOf(callee);
  const declaration = bindingOf(base)?.path;
  const init = declaration?.isVariableDeclarator() ? child(declaration, 'init') : null;
  const isTaken = keys.length > 0 || (!!init && !part(declaration!, 'id').isIdentifier());
  if (init && isTaken && isCall(unwrap(init))) return `${namesOf(graph, init).name}().${name}`;
  return keys.length > 0 && base.isIdentifier()
    ? [namesOf(graph, base).name, ...keys].join('.')
    : name;
}

/** For `dispatch(action)`, those of the action. */
export function namesOfDispatch(graph: ModuleGraph, call: Path): Names {
  const [action] = children(call, 'arguments').map(unwrap);
  const isNamed =
    action && (isCall(action) || (action.isObjectExpression() && propertyValue(action, 'type')));
  return isNamed ? namesOf(graph, action) : { ...namesOf(graph, call), name: 'dispatch' };
}

function declaredName(graph: ModuleGraph, path: Path): string | null {
  const binding = bindingOf(path);
  if (!binding) return null;
  const imported = importOfSpecifier(binding.path);
  if (!imported) {
    const declared = binding.path.getBindingIdentifierPaths()[binding.identifier.name];
    const slot = declared?.key === 'left' ? declared.parentPath! : declared;
    return slot?.parent.type === 'ObjectProperty' ? keyOf(slot.parent) : null;
  }
  if (imported.name !== 'default') return imported.name;
  const [definition] = graph.definitionsOf(imported.specifier, 'default', fileOf(path));
  return definition?.kind === 'local' ? definition.name : null;
}
