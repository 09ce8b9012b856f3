import { useContext, useEffect, useMemo, useRef, useState } from 'react';
import type { Slot } from '../core/reader/slots.js';
import type { FragmentReference } from '../core/reader/source.js';
import { FrameContext } from './frames.js';

/** What the nearest reader above that holds the slot has bound it to. */
export function useFramedBinding(slot: Slot | undefined): FragmentReference | undefined {
  for (let frame = useContext(FrameContext); slot && frame; frame = frame.parent) {
    const binding = frame.bindings?.get(slot.key);
    if (binding?.slot === slot) return binding.reference;
  }
}

/** What a slot stands for in this render. `props` is new whenever the caller's parent has rendered. */
export function useBinding(slot: Slot | undefined, props: object): FragmentReference | undefined {
  const framed = useFramedBinding(slot);

  // A hook can't provide context, so a value that one returned has no frame: the hook's render makes
  // an offer instead. Meeting an offer twice, through different props, shows that this render did
  // not come through the hook, and so that the offer belongs to a render which has not committed.
  const loose = framed ? undefined : slot;
  const taken = useRef<readonly [Slot['offered'], object, FragmentReference] | null>(null);
  const [commits, setCommits] = useState(0);
  const offered = useMemo(() => {
    if (!loose) return;
    const [offer, takenFor] = taken.current ?? [];
    const stale = offer === loose.offered && takenFor !== props;
    const reference = stale ? loose.committed : loose.offered.reference;
    taken.current = [loose.offered, stale ? takenFor! : props, reference];
    return reference;
  }, [loose, props, commits]);
  useEffect(() => {
    if (!loose) return;
    const follow = (): void => {
      if (taken.current![2] !== loose.committed) setCommits((count) => count + 1);
    };
    follow();
    (loose.listeners ??= new Set()).add(follow);
    return () => void loose.listeners!.delete(follow);
  }, [loose]);
  return framed ?? offered;
}
