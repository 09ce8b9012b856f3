import { explain } from '../errors/mistakes.js';
import type { StoreLink } from '../types.js';

export function isLink(value: unknown): value is StoreLink {
  const { __link, __typename } = (value ?? {}) as Partial<StoreLink>;
  return typeof __link === 'string' && typeof __typename === 'string';
}

/** Checks a link that an app has passed, and copies it so that the store holds no slot. */
export function toLink(caller: string, value: unknown, types?: readonly string[]): StoreLink {
  if (!isLink(value)) {
    throw new TypeError(explain('NotARecordLink', caller));
  }
  const { __link, __typename } = value;
  if (types && !types.includes(__typename)) {
    throw new TypeError(`${caller} got a ${__typename}, but the list holds ${types.join(' or ')}.`);
  }
  return { __link, __typename };
}
