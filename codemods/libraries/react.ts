import { fn, variadic } from './roles/functions.js';
import type { Library } from './types.js';

export const react: Library = {
  name: 'React',
  modules: {
    react: {
      createElement: variadic({ does: 'create-element' }),
      useCallback: [{ is: 'deferring' }, fn({ does: 'keep' }, 'data', 'plain')],
      useDebugValue: fn({ does: 'ignore' }),
      useDeferredValue: fn({ does: 'keep' }, 'data', 'fallback'),
      useMemo: fn({ does: 'memoize' }, 'data', 'plain'),
      useReducer: fn({ does: 'reduce' }, 'callback', 'data', 'callback'),
      useRef: fn({ does: 'ref' }),
      useState: fn({ does: 'state' }),
      useEffect: { is: 'effect' },
      useLayoutEffect: { is: 'effect' },
      memo: { is: 'wrapper', kind: 'memo' },
      forwardRef: { is: 'wrapper', kind: 'forwardRef' },
    },
  },
};
