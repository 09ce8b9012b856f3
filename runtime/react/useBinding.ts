/** How a component or a loadable field in `data` finds the record that it stands for. */
import { useContext, useEffect, useMemo, useRef, useState } from 'react';
import type { Slot } from '../core/reader/slots.js';
import type { FragmentReference } from '../core/reader/source.js';
import { FrameContext } from './frames.js';

/** What a slot stands for in this render. `props` is new whenever the caller's parent has rendered. */
export function useBinding(slot: Slot | undefined, props: object): FragmentReference | undefined {
  const framed = useFramedBinding(slot);
  const offered = useOfferedBinding(framed ? undefined : slot, props);
  return framed ?? offered;
}

/** What the nearest reader above that holds the slot has bound it to. */
export function useFramedBinding(slot: Slot | undefined): FragmentReference | undefined {
  for (let frame = useContext(FrameContext); slot && frame; frame = frame.parent) {
    const binding = frame.bindings?.get(slot.key);
    if (binding?.slot === slot) return binding.reference;
  }
}

/** An offer that a component has met, and the binding that it chose then. */
interface TakenOffer {
  readonly offer: Slot['offered'];
  /** The props of the render that first met it. */
  readonly props: object;
  readonly reference: FragmentReference;
}

/** A hook can't provide context, so a value that one returned has no frame. It makes an offer instead. */
function useOfferedBinding(slot: Slot | undefined, props: object): FragmentReference | undefined {
  const taken = useRef<TakenOffer | undefined>(undefined);
  const [commits, setCommits] = useState(0);
  const reference = useMemo(() => {
    if (!slot) return;
    taken.current = takeOffer(slot, props, taken.current);
    return taken.current.reference;
  }, [slot, props, commits]);

  useEffect(() => {
    if (!slot) return;
    const followCommit = (): void => {
      if (taken.current!.reference !== slot.committed) setCommits((count) => count + 1);
    };
    followCommit();
    (slot.listeners ??= new Set()).add(followCommit);
    return () => void slot.listeners!.delete(followCommit);
  }, [slot]);
  return reference;
}

/**
 * Meeting an offer twice, through different props, shows that this render did not come through the
 * hook, and so that the offer may belong to a render which has not committed.
 */
function takeOffer({ offered, committed }: Slot, props: object, last?: TakenOffer): TakenOffer {
  const cameThroughHook = last?.offer !== offered || last.props === props;
  return cameThroughHook
    ? { offer: offered, props, reference: offered.reference }
    : { ...last, reference: committed };
}
