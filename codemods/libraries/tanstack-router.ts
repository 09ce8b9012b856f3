import { plumbing } from './roles/sources.js';
import type { Library } from './types.js';

const navigate = { is: 'update', does: 'navigate' } as const;

export const tanstackRouter: Library = {
  name: 'TanStack Router',
  modules: {
    '@tanstack/react-router': [
      plumbing('route', 'createRoute', 'createRootRoute', 'createFileRoute()'),
      {
        createRoute: { is: 'route-maker' },
        createRootRoute: { is: 'route-maker' },
        'createRootRouteWithContext()': { is: 'route-maker' },
        'createFileRoute()': { is: 'route-maker', afterPath: true },
        'createLazyFileRoute()': { is: 'route-maker', afterPath: true },
        useParams: { is: 'address-read' },
        useLocation: { is: 'address-read' },
        'useRouter().invalidate': { is: 'update', does: 'reload' },
        'useRouter().navigate': navigate,
        'useNavigate()': navigate,
      },
    ],
  },
};
