import type { ComponentIndex } from '../components/index.js';
import { propOrigins } from '../origins/props.js';
import { Search } from '../origins/search.js';
import { attributeValue, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { wordsOf } from '../syntax/words.js';
import type { Candidate } from './types.js';

/** Whether a prop's type, its uses or its callers show that it is no record. */
export function isOtherValue(
  { types }: ComponentIndex,
  candidate: Candidate,
  keys: readonly string[],
): boolean {
  const { usage, declared, list } = candidate;
  const item = list ? types.itemOf(declared) : declared;
  if (item && item.kind !== 'object' && item.kind !== 'any' && item.kind !== 'other') return true;
  const isPrimitive = usage.uses.some(
    ({ kind }) => kind === 'text' || kind === 'template' || kind === 'attribute',
  );
  const hasMethods = usage.uses.some((use) => use.kind === 'method');
  return (
    (isPrimitive && keys.length === 0) ||
    (hasMethods && keys.length < 2) ||
    isGivenOtherValues(candidate)
  );
}

/** `<If when={post.reviewer}>` only asks whether there is something. */
export function isOnlyTested({ usage: { uses, fields, handoffs } }: Candidate): boolean {
  return (
    uses.length > 0 &&
    fields.size + handoffs.length === 0 &&
    uses.every(({ kind }) => kind === 'test')
  );
}

/** Every caller passes an object from the source, such as a menu's entry, with keys that any object could have. */
export function isWrittenOut(
  index: ComponentIndex,
  { component, prop, list }: Candidate,
  keys: readonly string[],
): boolean {
  if (keys.some((key) => wordsOf(key).length > 1)) return false;
  const origins = propOrigins(new Search(index), component.core, list ? [prop, '*'] : [prop], null);
  return (
    origins.length > 0 &&
    origins.every(
      (each) =>
        each.kind === 'node' &&
        each.path.isObjectExpression() &&
        !each.path.node.properties.some(({ type }) => type === 'SpreadElement'),
    )
  );
}

/** Every caller passes a primitive, a function or an element. */
function isGivenOtherValues({ component, prop, source }: Candidate): boolean {
  if (source !== 'caller' || component.otherUses.length > 0) return false;
  const values = component.sites
    .flatMap(({ element }) => attributeValue(element, prop) ?? [])
    .map(unwrap);
  const isOther = (value: Path): boolean =>
    (value.isLiteral() && !value.isNullLiteral()) || value.isFunction() || value.isJSXElement();
  return values.length > 0 && values.every(isOther);
}
