import type { Library } from './types.js';

const OPTIONS = { useLogin: 'loginFn', useLogout: 'logoutFn', useRegister: 'registerFn' };

export const reactQueryAuth: Library = {
  name: 'react-query-auth',
  modules: {
    'react-query-auth': Object.fromEntries(
      Object.entries(OPTIONS).flatMap(([hook, option]) => [
        [`configureAuth().${hook}`, { is: 'deferring' }],
        ...['mutate', 'mutateAsync'].map((method) => [
          `configureAuth().${hook}().${method}`,
          { is: 'trigger', option, then: 'set-cache' },
        ]),
      ]),
    ),
  },
};
