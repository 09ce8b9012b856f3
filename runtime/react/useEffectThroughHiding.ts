import * as React from 'react';
import type { CleanupFn } from '../core/types.js';
import { doNothing } from '../core/values.js';

/**
 * An effect that lasts through a hidden `<Activity>`, which ends all others as an unmount does. It
 * must not set state. Where React has no `<Activity>` it does nothing, for there it would miss its
 * cleanup in a tree that unmounts while suspended.
 */
export const useEffectThroughHiding: (effect: () => CleanupFn, inputs: readonly unknown[]) => void =
  /* @__PURE__ */ (() => {
    // On a copy, so that no bundler takes these for named imports that an older React lacks.
    const react = { ...React };
    return 'Activity' in react ? react.useInsertionEffect : doNothing;
  })();
