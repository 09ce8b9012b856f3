import { passesProps } from './roles/functions.js';
import type { Library } from './types.js';

const navigate = { is: 'update', does: 'navigate' } as const;
const invalidate = { is: 'update', does: 'invalidate' } as const;

export const next: Library = {
  name: 'Next.js',
  modules: {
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
