import type { ComponentIndex } from '../../components/index.js';
import type { Role } from '../../libraries/types.js';
import { roleOf } from '../../origins/roles.js';
import * as nodes from '../../syntax/nodes.js';
import { child, children, part, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { valuesOf } from '../requests/values.js';

const LIFECYCLE = new Set(
  ['DidMount', 'DidUpdate', 'WillMount', 'WillReceiveProps', 'WillUpdate', 'WillUnmount'].flatMap(
    (moment) => [`component${moment}`, `UNSAFE_component${moment}`],
  ),
);

/** Whether a call may be of a library's function that has this role. */
export function callsRole(index: ComponentIndex, call: Path, is: Role['is']): boolean {
  return (
    nodes.isCall(call) &&
    valuesOf(index, { path: part(call, 'callee'), frame: null }).some((each) => roleOf(each, is))
  );
}

/** The effect's function or the lifecycle method that some code is in. */
export function effectAround(index: ComponentIndex, code: Path): Path | null {
  return code.findParent((each) =>
    each.parent.type === 'ClassBody'
      ? LIFECYCLE.has(nodes.keyOf(each.node) ?? '')
      : each.isFunction() &&
        each.listKey === 'arguments' &&
        callsRole(index, each.parentPath, 'effect'),
  );
}

export function isUnmounting(effect: Path | null): boolean {
  return effect !== null && nodes.keyOf(effect.node) === 'componentWillUnmount';
}

/** The names in an argument or an attribute that may stand for functions. */
export function referencesIn(given: Path): Path[] {
  const path = unwrap(given);
  if (path.isIdentifier() || nodes.isMember(path)) return [path];
  if (nodes.isCall(path)) {
    const callee = unwrap(part(path, 'callee'));
    return nodes.keyOf(callee.node) === 'bind' ? referencesIn(part(callee, 'object')) : [];
  }
  const keys = path.isConditionalExpression()
    ? ['consequent', 'alternate']
    : path.isLogicalExpression()
      ? ['left', 'right']
      : [];
  const values = children(path, 'properties').flatMap((each) => child(each, 'value') ?? []);
  return [...keys.map((key) => part(path, key)), ...values].flatMap(referencesIn);
}

/** The attributes' values that an element may call. Of the DOM's, those are handlers and actions. */
export function callablesOf(index: ComponentIndex, element: Path): Path[] {
  const isHost = nodes.isHostTag(nodes.tagOf(element).node);
  return nodes.attributesOf(element).flatMap((attribute) => {
    const name = nodes.attributeName(attribute.node);
    if (name === null) return referencesIn(part(attribute, 'argument'));
    const isCalled = !isHost || name.startsWith('on') || name === 'action' || name === 'formAction';
    const value = isCalled ? child(attribute, 'value') : null;
    if (!value) return [];
    const references = referencesIn(value);
    return references.length === 0 && makesFunction(index, unwrap(value))
      ? unwrap(value)
      : references;
  });
}

/** `removing(id)`, where that is a helper of the app's which returns a function. */
function makesFunction(index: ComponentIndex, path: Path): boolean {
  const values = path.isCallExpression() ? valuesOf(index, { path, frame: null }) : [];
  return values.some(
    (value) => value.kind === 'node' && value.path.isFunction() && value.frame !== null,
  );
}
