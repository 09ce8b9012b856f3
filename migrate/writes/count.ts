/** Writes that went to legacy state alone, after which the store may be behind. */
import type { MigrationContext } from '../context.js';

const counts = /* @__PURE__ */ new WeakMap<MigrationContext, number>();

export function legacyWriteCount(context: MigrationContext): number {
  return counts.get(context) ?? 0;
}

export function countLegacyWrite(context: MigrationContext): void {
  counts.set(context, legacyWriteCount(context) + 1);
}
