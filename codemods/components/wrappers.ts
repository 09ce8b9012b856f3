import { importOf, MIGRATE } from '../modules/imports.js';
import { child, children, isCall, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { Wrapper } from './types.js';

/** `connect` in `connect(a, b)(Card)`. */
export function headOf(expression: Path): Path {
  const path = unwrap(expression);
  return isCall(path) ? headOf(child(path, 'callee')!) : path;
}

function argumentsOf(expression: Path): Path[] {
  const path = unwrap(expression);
  return isCall(path)
    ? [...argumentsOf(child(path, 'callee')!), ...children(path, 'arguments')]
    : [];
}

function kindOf(call: Path): Wrapper['kind'] {
  const { specifier, name } = importOf(headOf(call)) ?? {};
  if (specifier === 'react-redux' && name === 'connect') return 'connect';
  if (specifier === 'react' && (name === 'memo' || name === 'forwardRef')) return name;
  if (specifier === MIGRATE && name === 'withLegacyData') return 'adapter';
  return specifier?.startsWith('mobx') && name === 'observer' ? 'observer' : 'unknown';
}

export function describeWrapper(call: Path, inner: Path | null): Wrapper {
  const options = argumentsOf(call).filter(({ node }) => node !== inner?.node);
  return { kind: kindOf(call), call, inner, options };
}

/** `connect` calls inside `compose(withRouter, connect(…))`, as well as a plain one. */
export function connectsOf(wrapper: Wrapper): Wrapper[] {
  if (wrapper.kind === 'connect') return [wrapper];
  return wrapper.options.flatMap((option) =>
    isCall(unwrap(option)) ? connectsOf(describeWrapper(option, null)) : [],
  );
}
