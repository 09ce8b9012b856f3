import { useEffect } from 'react';

/** For a read that won't suspend: calls `wake` once what it would have waited for has settled. */
export function useWakeAfter(awaited: PromiseLike<unknown> | undefined, wake: () => void): void {
  useEffect(() => {
    let isCurrent = true;
    const onSettled = (): void => void (isCurrent && wake());
    awaited?.then(onSettled, onSettled);
    return () => void (isCurrent = false);
  });
}
