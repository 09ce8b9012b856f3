import type { ComponentIndex } from '../components/index.js';
import { annotationOf, type Declared } from '../declared/types.js';
import { valuesNamedBy } from '../modules/values.js';
import { originsOf } from '../origins/search.js';
import { child, children, keyOf, part, rewrap, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';

/** What `useSelector((state) => state.a.b)` gives, where the state's type is written out. */
export function selectedType(index: ComponentIndex, call: Path): Declared | null {
  const [argument] = children(call, 'arguments');
  const [origin, other] = argument ? originsOf(index, argument, null) : [];
  if (origin?.kind !== 'node' || other || !origin.path.isFunction()) return null;
  const [state] = children(origin.path, 'params');
  const written = state && (annotationOf(state) ?? stateTypeOfHook(index, part(call, 'callee')));
  if (!written || !state.isIdentifier()) return null;

  const typeOf = (expression: Path): Declared | null => {
    const value = unwrap(expression);
    if (value.isIdentifier({ name: state.node.name })) return index.types.resolve(written);
    const key = value.isMemberExpression() ? keyOf(value.node) : null;
    return key === null ? null : index.types.memberOf(typeOf(part(value, 'object')), key);
  };
  return typeOf(part(origin.path, 'body'));
}

/** The `State` of `const useAppSelector: TypedUseSelectorHook<State>`, or of `withTypes<State>()`. */
function stateTypeOfHook({ graph }: ComponentIndex, hook: Path): Path | null {
  const [value] = valuesNamedBy(graph, hook);
  const declarator = value && rewrap(value).parentPath;
  if (!declarator?.isVariableDeclarator()) return null;
  const generic = annotationOf(part(declarator, 'id')) ?? child(declarator, 'init');
  const given = generic && child(generic, 'typeParameters');
  return given && (children(given, 'params')[0] ?? null);
}
