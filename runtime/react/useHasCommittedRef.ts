import { useEffect, useRef, useState, type ReactNode } from 'react';

export function useHasCommittedRef(): { readonly current: boolean } {
  const hasCommitted = useRef(false);
  useEffect(() => void (hasCommitted.current = true), []);
  return hasCommitted;
}

/** Shows its children from the render after it has mounted. */
export function RenderAfterCommit__DO_NOT_USE(props: { readonly children?: ReactNode }): ReactNode {
  const [mounted, setMounted] = useState(false);
  useEffect(() => setMounted(true), []);
  return mounted ? props.children : null;
}
