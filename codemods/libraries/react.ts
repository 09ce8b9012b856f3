import type { Library } from './types.js';

export const react: Library = {
  name: 'React',
  modules: {
    react: {
      useCallback: { is: 'deferring' },
      useEffect: { is: 'effect' },
      useLayoutEffect: { is: 'effect' },
      memo: { is: 'wrapper', kind: 'memo' },
      forwardRef: { is: 'wrapper', kind: 'forwardRef' },
    },
  },
};
