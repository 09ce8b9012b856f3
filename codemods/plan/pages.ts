import { locationOf } from '../checks/locations.js';
import { isLoad } from '../checks/roots/loads.js';
import type { Facts } from '../checks/types.js';
import { displayPath } from '../project/paths.js';
import { operationsAmong, operationsOf } from '../sources/operations/index.js';
import { fullNameOf } from '../sources/operations/names.js';
import type { Operation } from '../sources/operations/types.js';
import type { Page } from '../sources/pages.js';
import { mayWrite, requestsOf } from '../sources/requests.js';
import type { Request } from '../sources/types.js';
import type { Path } from '../syntax/source.js';
import type {
  PageSource,
  PlannedCall,
  PlannedComponent,
  PlannedPage,
  PlannedRequest,
  PlannedSource,
  PlannedWrite,
} from './types.js';

/** The pages that have to do with server data: those with a route by their path, and then the others. */
export function describePages(
  facts: Facts,
  listed: readonly PlannedComponent[],
  sources: readonly PlannedSource[],
): PlannedPage[] {
  const ids = new Set(listed.map(({ id }) => id));
  const orderOf = ({ routes, id }: PlannedPage): string => `${routes[0] ?? '~'} ${id}`;
  const { index, failures } = facts;
  const operations = facts.pages.map(({ components }) =>
    operationsAmong(
      index,
      components.filter((each) => failures.attempt(each, () => operationsOf(index, each))),
    ),
  );
  // The answer to a write may be shown too, and is listed as the write.
  const written = new Set(operations.flat().flatMap(({ writes }) => writes.map(keyOf)));
  const reads = sources.filter(
    ({ requests }) => requests.length === 0 || !requests.every((each) => written.has(keyOf(each))),
  );
  return facts.pages
    .map((page, position) => describePage(page, operations[position]!, ids, reads, facts))
    .filter(
      ({ components, sources, writes }) => components.length + sources.length + writes.length > 0,
    )
    .sort((a, b) => (orderOf(a) < orderOf(b) ? -1 : 1));
}

function describePage(
  page: Page,
  operations: readonly Operation[],
  listed: ReadonlySet<string>,
  sources: readonly PlannedSource[],
  facts: Facts,
): PlannedPage {
  const { id, name, file } = page.top;
  return {
    id,
    name,
    file: displayPath(facts.project.directory, file.path),
    routes: page.routes,
    components: [...new Set(page.components.map((each) => each.id))].filter((each) =>
      listed.has(each),
    ),
    sources: sourcesOn(page, sources, operations, facts),
    writes: [
      ...operations
        .filter(({ writes }) => writes.length > 0)
        .map((each) => describeWrite(each, facts)),
      ...page.actions.flatMap((action) => describeAction(action, facts)),
    ],
  };
}

/** The sources of the page's records, and then whatever else it loads. */
function sourcesOn(
  page: Page,
  sources: readonly PlannedSource[],
  operations: readonly Operation[],
  facts: Facts,
): PageSource[] {
  const ids = new Set(page.components.map(({ id }) => id));
  const found = sources
    .filter(({ loaders, readers }) =>
      [...loaders, ...readers.map(({ component }) => component)].some((id) => ids.has(id)),
    )
    .map(({ id, name, location, requests }): PageSource => ({ id, name, location, requests }));
  for (const { name, path, reads } of operations.filter(isLoad)) {
    const call = describeCall(name, path, reads, facts);
    const known = new Set(found.flatMap(({ requests }) => requests.map(keyOf)));
    const others = call.requests.filter((request) => !known.has(keyOf(request)));
    // Beside a request that is listed, one that the code doesn't show in full may be the same.
    const requests =
      others.length < call.requests.length
        ? others.filter(({ method, url }) => method && url)
        : others;
    if (requests.length > 0) found.push({ id: null, ...call, requests });
  }
  return found;
}

function keyOf({ method, url }: PlannedRequest): string {
  return `${method} ${url}`;
}

function describeWrite(write: Operation, facts: Facts): PlannedWrite {
  const { path, writes, component, after } = write;
  return {
    ...describeCall(fullNameOf(facts.index.graph, write), path, writes, facts),
    component: component.id,
    after: [...new Set(after.map(({ does }) => does))],
  };
}

/** The router runs its loaders again after an action. */
function describeAction(action: Path, facts: Facts): PlannedWrite[] {
  const writes = requestsOf(facts.index, action).filter(mayWrite);
  const call = describeCall('action', action, writes, facts);
  return writes.length > 0 ? [{ ...call, component: null, after: ['reload'] }] : [];
}

function describeCall(
  name: string,
  path: Path,
  requests: readonly Request[],
  { project }: Facts,
): PlannedCall {
  const known = requests.filter(({ method, url }) => method !== null || url !== null);
  const plain = known.map(({ method, url }): [string, PlannedRequest] => [
    keyOf({ method, url }),
    { method, url },
  ]);
  return {
    name,
    location: locationOf(project.directory, path),
    requests: [...new Map(plain).values()],
  };
}
