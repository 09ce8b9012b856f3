import { roleOfExport } from '../libraries/index.js';
import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf, loadedSpecifier } from '../modules/imports.js';
import { packageExportOf } from '../modules/packages.js';
import { child, children, isCall, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { Wrapper } from './types.js';

/** A call, or the call that made a constant, as in `const connector = connect(mapState)`. */
export function callIn(expression: Path): Path | null {
  const path = unwrap(expression);
  const binding = bindingOf(path);
  const isPlain =
    binding?.constant &&
    binding.path.isVariableDeclarator() &&
    binding.path.node.id === binding.identifier;
  const init = isPlain ? child(binding.path, 'init') : null;
  const value = init && init.node.end! < path.node.start! ? unwrap(init) : path;
  return isCall(value) && loadedSpecifier(value.node) === null ? value : null;
}

/** `connect` in `connect(a, b)(Card)`. */
export function headOf(expression: Path): Path {
  const call = callIn(expression);
  return call ? headOf(child(call, 'callee')!) : unwrap(expression);
}

function argumentsOf(expression: Path): Path[] {
  const call = callIn(expression);
  return call ? [...argumentsOf(child(call, 'callee')!), ...children(call, 'arguments')] : [];
}

export function wrapperKindOf(graph: ModuleGraph, call: Path): Wrapper['kind'] {
  const imported = packageExportOf(graph, headOf(call));
  const role = imported && roleOfExport(imported.specifier, imported.name, 'wrapper');
  return role?.kind ?? 'unknown';
}

export function describeWrapper(graph: ModuleGraph, call: Path, inner: Path | null): Wrapper {
  const options = argumentsOf(call).filter(({ node }) => node !== inner?.node);
  const composed = options.filter(callIn).map((option) => describeWrapper(graph, option, null));
  return { kind: wrapperKindOf(graph, call), call, inner, options, composed };
}

/** `connect` calls inside `compose(withRouter, connect(…))`, as well as a plain one. */
export function connectsOf(wrapper: Wrapper): Wrapper[] {
  return wrapper.kind === 'connect' ? [wrapper] : wrapper.composed.flatMap(connectsOf);
}
