import type { Exports, Library } from './types.js';

const OPTIONS = { useLogin: 'loginFn', useLogout: 'logoutFn', useRegister: 'registerFn' };

const user: Exports = {
  'configureAuth().useUser': { is: 'query', fetcher: 'userFn', configured: true, gives: ['data'] },
};

export const reactQueryAuth: Library = {
  name: 'react-query-auth',
  modules: {
    'react-query-auth': [
      user,
      Object.fromEntries(
        Object.entries(OPTIONS).flatMap(([hook, option]) => [
          [`configureAuth().${hook}`, { is: 'deferring' }],
          ...['mutate', 'mutateAsync'].map((method) => [
            `configureAuth().${hook}().${method}`,
            { is: 'trigger', option, then: 'set-cache' },
          ]),
        ]),
      ),
    ],
  },
};
