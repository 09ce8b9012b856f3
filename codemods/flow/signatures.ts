import { propsTypesOf } from '../components/props-types.js';
import { referencedName } from '../declared/annotations.js';
import { annotationOf, typeArgumentsOf } from '../declared/types.js';
import { isReactCall } from '../modules/packages.js';
import type { PassedProp } from '../origins/props.js';
import { Search } from '../origins/search.js';
import { child, children, isCall, part } from '../syntax/nodes.js';
import { globalNameOf, typeNameOf } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';
import type { Tracer } from './tracer.js';
import { DATA, withRivals, type Context, type Shape } from './types.js';

/** The data is an argument of a function prop. Notes the type that the prop declares for it. */
export function annotateCallback(
  tracer: Tracer,
  prop: PassedProp,
  position: number,
  shape: Shape,
  outer: Context,
): void {
  const { component, keys } = prop;
  const { types } = tracer.index;
  const [props] = component.file.typescript ? propsTypesOf(component) : [];
  const owner = keys
    .slice(0, -1)
    .reduce((parent, key) => types.memberOf(parent, key), props ? types.resolve(props) : null);
  const returned = types.typeNodeOf(owner, keys.at(-1)!);
  if (!returned) return;
  // Of `onPick(post: Post): void`, the member's own type is what it returns.
  const member = returned.parentPath!.parentPath!;
  const signature = member.isTSMethodSignature() ? member : functionTypeIn(tracer, returned);
  const parameter = signature && children(signature, 'parameters')[position];
  const dispatched = signature || position > 0 ? null : dispatchedTypeOf(returned);
  const path = signature ? annotationOf(parameter) : (dispatched ?? returned);
  if (!path || typeNameOf(path) === 'Function') return;
  const context = withRivals(outer, ['unseen']);
  tracer.usage.annotations.push({
    path,
    owner: parameter ?? (dispatched ? returned : member),
    shape,
    context,
    callback: { ...prop, position },
  });
}

/** The `Post` of React's `Dispatch<SetStateAction<Post>>`, or of `Dispatch<Post>`. */
function dispatchedTypeOf(type: Path): Path | null {
  const argumentOf = (generic: Path, name: string): Path | null =>
    generic.isTSTypeReference() && referencedName(generic).at(-1) === name
      ? (typeArgumentsOf(generic)[0] ?? null)
      : null;
  const action = argumentOf(type, 'Dispatch');
  return action && (argumentOf(action, 'SetStateAction') ?? action);
}

function functionTypeIn(tracer: Tracer, type: Path): Path | null {
  if (type.isTSFunctionType()) return type;
  const inner = type.isTSTypeReference()
    ? tracer.index.types.declarationsOf(referencedName(type).join('.'), fileOf(type))
    : [type];
  const parts = inner.flatMap((each) =>
    [...children(each, 'types'), child(each, 'typeAnnotation') ?? []].flat(),
  );
  return parts.map((each) => functionTypeIn(tracer, each)).find(Boolean) ?? null;
}

/** The data goes through a call or an element with type arguments, such as `sortBy<Post>(…)`. */
export function annotateTypeArguments(
  tracer: Tracer,
  owner: Path,
  shape: Shape,
  context: Context,
): void {
  const path = child(owner, 'typeParameters');
  // React's hooks are followed in full.
  const isHook =
    isReactCall(tracer.index.graph, owner, 'useState', 'useRef', 'useMemo', 'useReducer') ||
    (isCall(owner) && globalNameOf(part(owner, 'callee')) === 'Map');
  if (path?.isTSTypeParameterInstantiation() && !isHook)
    tracer.usage.annotations.push({ path, owner, shape, context, byName: true });
}

/**
 * Notes what types a parameter apart from its own annotation: overloads, a type predicate, and the
 * `holders`, the types of the variables through which its function was found.
 */
export function annotateSignatures(
  tracer: Tracer,
  parameter: Path,
  holders: readonly Path[],
  shape: Shape,
  context: Context,
): void {
  const fn = parameter.parentPath!;
  for (const path of [...overloadsOf(fn), ...holders])
    tracer.usage.annotations.push({ path, owner: parameter, shape, context, byName: true });
  const result = annotationOf(fn, 'returnType');
  const isAbout =
    result?.isTSTypePredicate() &&
    parameter.isIdentifier() &&
    part(result, 'parameterName').isIdentifier({ name: parameter.node.name });
  const path = isAbout ? annotationOf(result) : null;
  if (path) tracer.usage.annotations.push({ path, owner: parameter, shape, context });
}

/** `row[column.key]` reads the data by a key from a table. Notes that table's type, such as `Column<Post>[]`. */
export function annotateKeyTables(tracer: Tracer, member: Path, context: Context): void {
  const search = new Search(tracer.index);
  search.value(part(member, 'property'), [], context.frame);
  for (const path of search.types) {
    const annotation = { path, owner: member, shape: DATA, context };
    tracer.usage.annotations.push({ ...annotation, byName: true, namesKeys: true });
  }
}

export function overloadsOf(fn: Path): Path[] {
  if (!fn.isFunctionDeclaration() || !fileOf(fn).typescript) return [];
  return fn
    .find((each) => each.inList)!
    .getAllPrevSiblings()
    .map((statement) => child(statement, 'declaration') ?? statement)
    .filter((each) => each.isTSDeclareFunction() && each.node.id?.name === fn.node.id?.name);
}
