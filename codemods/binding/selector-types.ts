import type { ComponentIndex } from '../components/index.js';
import { annotationOf, type Declared } from '../declared/types.js';
import { bindingOf } from '../modules/imports.js';
import { valuesNamedBy } from '../modules/values.js';
import { roleOf } from '../origins/roles.js';
import { originsOf } from '../origins/search.js';
import { child, children, isCall, keyOf, part, rewrap, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';

/** A call of a package's `useSelector`, or of a hook of the app's that hands its argument on to one. */
export function isSelectorCall(index: ComponentIndex, call: Path, seen = new Set<Path>()): boolean {
  if (!isCall(call) || seen.has(call)) return false;
  seen.add(call);
  return originsOf(index, part(call, 'callee'), null).some((origin) => {
    if (origin.kind === 'package')
      return !!roleOf(origin, 'store-read') || /^use\w*Selector$/.test(origin.names.at(-1) ?? '');
    if (origin.kind !== 'node' || !origin.path.isFunction()) return false;
    const [selector] = children(origin.path, 'params');
    const uses = selector?.isIdentifier() && bindingOf(selector)?.referencePaths;
    return (uses || [])
      .map(rewrap)
      .some((use) => use.listKey === 'arguments' && isSelectorCall(index, use.parentPath!, seen));
  });
}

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
