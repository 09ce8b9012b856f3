import { roleOfExport } from '../../libraries/index.js';
import type { ModuleGraph } from '../../modules/graph.js';
import { bindingOf } from '../../modules/imports.js';
import { packageExportOf } from '../../modules/packages.js';
import { frameOf, type Argument, type Frame } from '../../origins/frames.js';
import { child, children, isCall, keyOf, literalOf, part, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';

/** An expression as a caller wrote it; `null` when the code doesn't show it. */
type Given = Argument | 'nothing' | null;

/** Whether a test holds in one call, where the arguments as they are written settle that. */
export function truthOf(graph: ModuleGraph, { path: written, frame }: Argument): boolean | null {
  const path = unwrap(written);
  if (path.isUnaryExpression({ operator: '!' })) {
    const inner = truthOf(graph, { path: part(path, 'argument'), frame });
    return inner === null ? null : !inner;
  }
  const given = path.isIdentifier() ? givenFor(graph, { path, frame }) : null;
  if (given === 'nothing') return false;
  return given?.path.isObjectExpression() || given?.path.isArrayExpression() ? true : null;
}

/** `isWhole` is for an object whose keys matter: other code that names it may add one. */
function givenFor(graph: ModuleGraph, { path: written, frame }: Argument, isWhole = false): Given {
  const path = unwrap(written);
  if (!path.isIdentifier()) return { path, frame };
  const binding = bindingOf(path);
  if (binding?.kind !== 'param' || !binding.constant) return null;
  if (isWhole && binding.references > 1) return null;
  const entered = frameOf(frame, binding.path.parent);
  if (!entered || entered.renders) return null;
  if (entered.args.some((each) => each?.path.isSpreadElement())) return null;
  const inPattern = (pattern: Path, whole: boolean): Given => {
    if (pattern.listKey === 'params') {
      const argument = entered.args[pattern.key as number];
      if (argument === undefined) return hasAllArguments(graph, entered) ? 'nothing' : null;
      return argument && givenFor(graph, argument, whole);
    }
    const parent = pattern.parentPath!;
    if (parent.isAssignmentPattern()) {
      const given = inPattern(parent, whole);
      return given === 'nothing' ? { path: unwrap(part(parent, 'right')), frame } : given;
    }
    return parent.isObjectProperty()
      ? at(graph, inPattern(parent.parentPath, true), keyOf(parent.node), whole)
      : null;
  };
  const name: Path | undefined = binding.path.getBindingIdentifierPaths()[path.node.name];
  return name ? inPattern(name, isWhole) : null;
}

/** A library may give a callback more than its frame has, as `map` does the index. A key comes alone. */
function hasAllArguments(graph: ModuleGraph, { site, args }: Frame): boolean {
  const written = isCall(site) ? children(site, 'arguments') : null;
  if (
    written?.length === args.length &&
    written.every(({ node }, at) => node === args[at]?.path.node)
  )
    return true;
  return [site, site.parentPath].some((call) => {
    const hook = call && isCall(call) && packageExportOf(graph, part(call, 'callee'));
    return !!hook && !!roleOfExport(hook.specifier, hook.name, 'loading')?.keyed;
  });
}

function at(graph: ModuleGraph, given: Given, key: string | null, isWhole: boolean): Given {
  if (given === null || given === 'nothing' || !given.path.isObjectExpression()) return null;
  const properties = children(given.path, 'properties');
  if (key === null || properties.some(({ node }) => keyOf(node) === null)) return null;
  const property = properties.findLast(({ node }) => keyOf(node) === key);
  if (!property) return 'nothing';
  const path = child(property, 'value');
  return path && givenFor(graph, { path, frame: given.frame }, isWhole);
}

const MOST_ITEMS = 8;

/** The strings of `['/posts', '/users'].map(get)` or its `forEach`. The callback runs apart for each. */
export function stringsMappedBy(call: Path): Path[] | null {
  const callee = unwrap(part(call, 'callee'));
  const method = keyOf(callee.node);
  const receiver = method === 'map' || method === 'forEach' ? child(callee, 'object') : null;
  if (!receiver) return null;
  const binding = bindingOf(unwrap(receiver));
  const isAlone =
    binding?.constant &&
    binding.references === 1 &&
    binding.path.isVariableDeclarator() &&
    binding.path.node.id.type === 'Identifier';
  const list = unwrap((isAlone && child(binding.path, 'init')) || receiver);
  const items = list.isArrayExpression() ? children(list, 'elements') : [];
  const isString = ({ node }: Path): boolean =>
    node?.type === 'StringLiteral' || node?.type === 'TemplateLiteral';
  return items.length > 0 && items.length <= MOST_ITEMS && items.every(isString) ? items : null;
}

/** The loop over strings that has this name for its item. */
export function loopAround(item: Path): { call: Path; callback: Path; strings: Path[] } | null {
  const binding = bindingOf(unwrap(item));
  if (binding?.kind !== 'param' || !binding.constant) return null;
  if (!binding.path.isIdentifier() || binding.path.key !== 0) return null;
  const callback: Path = binding.path.parentPath;
  if (callback.listKey !== 'arguments' || callback.key !== 0) return null;
  const call = callback.parentPath!;
  const strings = stringsMappedBy(call);
  return strings && { call, callback, strings };
}

/** The items and the separator of `[base, id].join('/')`. */
export function joinedBy(call: Path): { items: Path[]; separator: string } | null {
  const callee = isCall(call) ? unwrap(part(call, 'callee')) : null;
  const receiver = callee && keyOf(callee.node) === 'join' ? child(callee, 'object') : null;
  if (!receiver || !unwrap(receiver).isArrayExpression()) return null;
  const items = children(unwrap(receiver), 'elements');
  const [given] = children(call, 'arguments');
  const separator = given ? literalOf(given.node) : ',';
  const isPlain = items.length > 0 && items.every((item) => item.node && !item.isSpreadElement());
  return isPlain && separator !== null ? { items, separator } : null;
}
