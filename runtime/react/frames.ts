import {
  createContext,
  createElement,
  useContext,
  useMemo,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { Bindings } from '../core/slots.js';

/** The bindings of the readers above. As context, each render pass sees its own, through `memo` too. */
export interface Frame {
  readonly bindings: Bindings | undefined;
  readonly parent: Frame | undefined;
}

export const FrameContext = /* @__PURE__ */ createContext<Frame | undefined>(undefined);

export function FrameProvider({
  bindings,
  children,
}: {
  bindings: Frame['bindings'];
  children?: ReactNode;
}): ReactElement {
  const parent = useContext(FrameContext);
  const value = useMemo(() => ({ bindings, parent }), [bindings, parent]);
  return createElement(FrameContext.Provider, { value }, children);
}
