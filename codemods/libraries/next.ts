import { passesProps } from './roles/functions.js';
import { plumbing } from './roles/sources.js';
import type { Exports, Library } from './types.js';

const navigate = { is: 'update', does: 'navigate' } as const;
const invalidate = { is: 'update', does: 'invalidate' } as const;

const pageFile: Exports = {
  ...plumbing('page-loader', 'getServerSideProps', 'getStaticProps'),
  ...plumbing('page-static', 'getInitialProps'),
};

export const next: Library = {
  name: 'Next.js',
  modules: {
    'route-file': pageFile,
    'next/dynamic': plumbing('lazy', 'default'),
    'next/router': {
      withRouter: passesProps,
      push: navigate,
      replace: navigate,
      reload: navigate,
      'useRouter().push': navigate,
      'useRouter().replace': navigate,
      'useRouter().reload': navigate,
    },
    'next/navigation': {
      redirect: navigate,
      'useRouter().push': navigate,
      'useRouter().replace': navigate,
      useParams: { is: 'address-read' },
      'useRouter().refresh': { is: 'update', does: 'reload' },
    },
    'next/cache': { revalidatePath: invalidate, revalidateTag: invalidate, updateTag: invalidate },
  },
};
