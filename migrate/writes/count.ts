/** Writes that went to legacy state alone, after which the store may be behind. */
import type { WritableContext } from '../legacy/source.js';

const counts = /* @__PURE__ */ new WeakMap<object, number>();

export function legacyWriteCount(context: WritableContext): number {
  return counts.get(keyOf(context)) ?? 0;
}

export function countLegacyWrite(context: WritableContext): void {
  counts.set(keyOf(context), legacyWriteCount(context) + 1);
}

/** A context that wraps another has the same handlers, and so the same count. */
function keyOf(context: WritableContext): object {
  return context.writes ?? context;
}
