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
  PlannedComponent,
  PlannedPage,
  PlannedRequest,
  PlannedCall,
  PlannedWrite,
} from './types.js';

/** The pages that have to do with server data: those with a route by their path, and then the others. */
export function describePages(facts: Facts, listed: readonly PlannedComponent[]): PlannedPage[] {
  const ids = new Set(listed.map(({ id }) => id));
  const orderOf = ({ routes, id }: PlannedPage): string => `${routes[0] ?? '~'} ${id}`;
  return facts.pages
    .map((page) => describePage(page, facts, ids))
    .filter(
      ({ components, sources, writes }) => components.length + sources.length + writes.length > 0,
    )
    .sort((a, b) => (orderOf(a) < orderOf(b) ? -1 : 1));
}

function describePage(page: Page, facts: Facts, listed: ReadonlySet<string>): PlannedPage {
  const { index, failures, project } = facts;
  const { id, name, file } = page.top;
  const readable = page.components.filter((component) =>
    failures.attempt(component, () => operationsOf(index, component)),
  );
  const operations = operationsAmong(index, readable);
  return {
    id,
    name,
    file: displayPath(project.directory, file.path),
    routes: page.routes,
    components: [...new Set(page.components.map((each) => each.id))].filter((each) =>
      listed.has(each),
    ),
    sources: distinct(
      operations
        .filter((each) => isLoad(each) && each.reads.length > 0)
        .map(({ name, path, reads }) => describeCall(name, path, reads, facts)),
    ),
    writes: [
      ...operations
        .filter(({ writes }) => writes.length > 0)
        .map((each) => describeWrite(each, facts)),
      ...page.actions.flatMap((action) => describeAction(action, facts)),
    ],
  };
}

/** Several components may call one hook. */
function distinct(sources: readonly PlannedSource[]): PlannedSource[] {
  const keys = sources.map(({ name, requests }) => JSON.stringify([name, requests]));
  return sources.filter((_, position) => keys.indexOf(keys[position]!) === position);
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
    `${method} ${url}`,
    { method, url },
  ]);
  return {
    name,
    location: locationOf(project.directory, path),
    requests: [...new Map(plain).values()],
  };
}
