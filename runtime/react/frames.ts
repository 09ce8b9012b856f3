import {
  createContext,
  createElement,
  useContext,
  useMemo,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { ReaderArtifact, ReaderAst } from '../core/artifacts.js';
import type { Reading } from '../core/reader/reading.js';
import type { Bindings } from '../core/reader/slots.js';
import { memoize } from '../core/values.js';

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

/** By what the field selects and not by what was read, so that the tree keeps its shape and state. */
export function frame({ bindings }: Reading, reader: ReaderArtifact, element: object): object {
  return hasSlots(reader.selections)
    ? createElement(FrameProvider, { bindings }, element as ReactElement)
    : element;
}

const hasSlots = /* @__PURE__ */ memoize((selections: ReaderAst): boolean =>
  selections.some((node) =>
    node.kind === 'Linked' ? hasSlots(node.selections) : node.kind !== 'Scalar',
  ),
);
