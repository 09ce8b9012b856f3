import { passesProps } from './roles/functions.js';
import { plumbing } from './roles/sources.js';
import type { Exports, Library } from './types.js';

const navigate = { is: 'update', does: 'navigate' } as const;
const historyState = { is: 'route-state', at: [['1'], ['0', 'state']] } as const;
const linkState = { is: 'route-state', at: [['state'], ['to', 'state']] } as const;

const router: Exports = {
  withRouter: passesProps,
  Route: { is: 'route-tag' },
  useRoutes: { is: 'route-table' },
  createBrowserRouter: { is: 'route-table' },
  createHashRouter: { is: 'route-table' },
  createMemoryRouter: { is: 'route-table' },
  Form: { is: 'submit' },
  'useFetcher().Form': { is: 'submit' },
  'useFetcher().submit': { is: 'submit', options: 1 },
  'useSubmit()': { is: 'submit', options: 1 },
  'useRevalidator().revalidate': { is: 'update', does: 'reload' },
  useParams: { is: 'address-read' },
  useLocation: [{ is: 'address-read' }, { is: 'location' }],
  redirect: navigate,
  'useNavigate()': [navigate, { is: 'route-state', at: [['1', 'state']] }],
  'useHistory().push': [navigate, historyState],
  'useHistory().replace': [navigate, historyState],
  Link: linkState,
  NavLink: linkState,
  Navigate: linkState,
  Redirect: linkState,
  'useHistory().goBack': navigate,
};

const carriers: Exports = {
  ...plumbing(
    'routes',
    'useRoutes',
    'createBrowserRouter',
    'createHashRouter',
    'createMemoryRouter',
  ),
  ...plumbing('loader-data', 'useLoaderData'),
  ...plumbing('loader-data-by-id', 'useRouteLoaderData'),
  ...plumbing('location', 'useLocation'),
  ...plumbing('navigate-hook', 'useNavigate'),
  ...plumbing('history-hook', 'useHistory'),
  ...plumbing('outlet-context', 'useOutletContext'),
  ...plumbing('async-value', 'useAsyncValue'),
  useFetcher: { is: 'likely', kind: 'route-fetcher' },
  Route: { is: 'router-element', kind: 'route' },
  Link: { is: 'router-element', kind: 'link' },
  NavLink: { is: 'router-element', kind: 'link' },
  Navigate: { is: 'router-element', kind: 'link' },
  Outlet: { is: 'router-element', kind: 'outlet' },
  Await: { is: 'router-element', kind: 'await' },
};

export const reactRouter: Library = {
  name: 'React Router',
  modules: {
    'route-file': plumbing('route-loader', 'loader', 'clientLoader'),
    'react-router': [router, carriers],
    'react-router-dom': [router, carriers],
    '@remix-run/react': [router, carriers],
  },
};
