import { loadersByPath } from '../plumbing/routers.js';
import type { Model } from '../plumbing/types.js';
import { textsOf } from '../requests/urls.js';
import { objectOf, textOfValue } from '../values/keys.js';
import { arriving } from '../values/loads.js';

/** `useFetcher()`, whose `load(url)` runs the loader of another route. */
export const routeFetcher: Model = (world, call) => {
  const data = world.cell();
  const load = world.fn(({ written }) => {
    const urls = written?.[0] ? textsOf(world.index, written[0]) : [];
    world.agenda.whenIdle(() => {
      for (const route of world.shared(loadersByPath)) {
        const isAsked = route.paths.has((path) =>
          urls.some((url) => endsIn(url, textOfValue(path) ?? '')),
        );
        if (isAsked) data.take(route.data);
      }
    });
    return undefined;
  });
  return objectOf(world, { data: arriving(data, 'router', call), load });
};

/** Whether a URL ends in a route's own path, which must have a fixed part to tell it by. */
function endsIn(url: string, path: string): boolean {
  const segmentsOf = (text: string): string[] => text.split('?')[0]!.split('/').filter(Boolean);
  const wanted = segmentsOf(path);
  const given = segmentsOf(url).slice(-wanted.length);
  return (
    given.length === wanted.length &&
    wanted.some((segment) => !segment.startsWith(':')) &&
    wanted.every((segment, at) => segment.startsWith(':') || segment === given[at])
  );
}
