import { rendersProvider } from '../../components/environment.js';
import type { OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';

export const provider: OpenPointRule = {
  code: 'provider',
  *onPage({ at }, { index }) {
    if ([...index.graph.files.values()].some(rendersProvider)) return;
    yield {
      subject: '',
      at,
      message: `Under 'Isograph' a root needs an \`IsographEnvironmentProvider\` above it, and a \`Suspense\` boundary.`,
      remedy: `Put the provider around the app, and the boundary right around the root, inside \`connect\` and other wrappers: React calls \`componentWillUnmount\` on each class that a boundary hides. If the root's variables can change, read \`useDeferredValue(fragmentReference)\`, so that the page stays while the next query loads. If all this is somewhere that the plan can't see, ${ACCEPT}.`,
    };
  },
};
