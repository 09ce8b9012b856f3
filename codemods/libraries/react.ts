import { fn, receiver, variadic } from './roles/functions.js';
import { plumbing } from './roles/sources.js';
import type { Exports, Library } from './types.js';

const carriers: Exports = {
  ...plumbing('state', 'useState'),
  ...plumbing('reducer-state', 'useReducer'),
  ...plumbing('ref', 'useRef'),
  ...plumbing('effect', 'useEffect', 'useLayoutEffect'),
  ...plumbing('computed', 'useMemo'),
  ...plumbing('lazy', 'lazy'),
  ...plumbing('context', 'createContext'),
  ...plumbing('context-reader', 'useContext', 'use'),
  ...plumbing('element', 'createElement'),
};

export const react: Library = {
  name: 'React',
  modules: {
    react: [
      carriers,
      {
        createElement: variadic({ does: 'create-element' }),
        useCallback: [{ is: 'deferring' }, fn({ does: 'keep' }, 'data', 'plain')],
        useDebugValue: fn({ does: 'ignore' }),
        useDeferredValue: fn({ does: 'keep' }, 'data', 'fallback'),
        useImperativeHandle: receiver('ref'),
        useMemo: fn({ does: 'memoize' }, 'data', 'plain'),
        useReducer: fn({ does: 'reduce' }, 'callback', 'data', 'callback'),
        useRef: fn({ does: 'ref' }),
        useState: fn({ does: 'state' }),
        useSyncExternalStore: { is: 'likely', kind: 'external-store' },
        useEffect: { is: 'effect' },
        useLayoutEffect: { is: 'effect' },
        memo: { is: 'wrapper', kind: 'memo' },
        forwardRef: { is: 'wrapper', kind: 'forwardRef' },
      },
    ],
  },
};
