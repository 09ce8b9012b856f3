import { passesProps } from './roles/functions.js';
import type { Exports, Library } from './types.js';

const navigate = { is: 'update', does: 'navigate' } as const;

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
  useLocation: { is: 'address-read' },
  redirect: navigate,
  'useNavigate()': navigate,
  'useHistory().push': navigate,
  'useHistory().replace': navigate,
  'useHistory().goBack': navigate,
};

export const reactRouter: Library = {
  name: 'React Router',
  modules: { 'react-router': router, 'react-router-dom': router, '@remix-run/react': router },
};
