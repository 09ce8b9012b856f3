/** What keeps a read with REST, whatever the schema has. */
import picomatch from 'picomatch';
import { isInside } from '../../compiler/sources/list.js';
import type { ComponentIndex } from '../components/index.js';
import { displayPath } from '../project/paths.js';
import { callOf, children, keyOf, literalOf, rewrap } from '../syntax/nodes.js';
import { labelOf } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';
import { transformsResponse } from './clients.js';
import { BODY_KEYS } from './reads.js';
import * as remarks from './remarks.js';
import type { Remark, RestRead } from './types.js';
import { captures, isHole, segmentsOf } from './urls.js';

/** What a swapped request's response has besides its body. */
const RESPONSE_KEYS = new Set(['ok', 'status', 'statusText', 'config', 'redirected', 'text()']);

type Rule = (
  read: RestRead,
  neighbours: readonly RestRead[],
  index: ComponentIndex,
) => Remark | false | undefined;

const RULES: readonly Rule[] = [
  (read) => isVague(read) && remarks.unknownUrl(read),
  (read) =>
    !read.site &&
    remarks.unsupportedClient(
      read,
      'is not sent by a call of `fetch`, axios or `fetchBaseQuery` that can be wrapped',
    ),
  (read, _neighbours, { graph: { project } }) =>
    !isInside(project.config.projectRoot, fileOf(read.site!.path).path) &&
    remarks.unsupportedClient(read, 'is sent from a file outside `project_root`'),
  (read, _neighbours, { graph }) =>
    graph.exportsOf(fileOf(read.site!.path)).commonjs &&
    remarks.unsupportedClient(
      read,
      'is sent from a CommonJS module, and the codemods write `import`',
    ),
  (read, _neighbours, { graph: { project } }) => {
    const globs = project.settings.ignore.flatMap((glob) => [
      glob,
      `${glob.replace(/\/$/, '')}/**`,
    ]);
    const files = [read.site!.path, read.at].map((path) =>
      displayPath(project.directory, fileOf(path).path),
    );
    return (
      globs.length > 0 &&
      files.some((file) => picomatch(globs, { dot: true })(file)) &&
      remarks.keptByHint(read)
    );
  },
  (read, _neighbours, { graph: { project } }) =>
    !!project.config.options.persistedDocuments &&
    remarks.unsupportedClient(
      read,
      'would have to be sent as a persisted document, whose form only your network function knows',
    ),
  (read, _neighbours, index) =>
    read.requests.some(({ call }) => transformsResponse(index, { path: call, frame: null })) &&
    read.site!.kind === 'axios' &&
    remarks.unsupportedClient(
      read,
      'has a `transformResponse`, so the body that REST sends is unknown',
    ),
  ({ response, site, at }) => {
    const [key, shape] =
      [...response.keys].find(
        ([each, { reads }]) =>
          each !== BODY_KEYS[site!.kind] &&
          !RESPONSE_KEYS.has(each) &&
          !(each === 'headers' && reads.every(readsContentType)),
      ) ?? [];
    return !!shape && remarks.readsResponse(key!, shape.reads[0] ?? at);
  },
  ({ response }, _neighbours, { graph: { project } }) => {
    const escape = response.escapes.find(
      ({ target }) => !project.settings.reads.has(labelOf(target)),
    );
    return escape && remarks.escapes('the response', escape);
  },
  (read, neighbours) => {
    const other = neighbours.find(
      (each) =>
        isVague(each) ||
        (captures(read.path!, each.path!) && !isTold(each, read) && !isTold(read, each)),
    );
    return other && remarks.sharesClient(read, other);
  },
];

/** `neighbours` are the other reads of its site. */
export function obstacleTo(
  read: RestRead,
  neighbours: readonly RestRead[],
  index: ComponentIndex,
): Remark | null {
  for (const rule of RULES) {
    const remark = rule(read, neighbours, index);
    if (remark) return remark;
  }
  return null;
}

/** Such as `/api/:resource`, which could be any endpoint. */
function isVague({ path }: RestRead): boolean {
  return segmentsOf(path ?? '').every((segment) => isHole(segment) || /^(api|v\d+)$/.test(segment));
}

/** Whether the first path can be told from the second that would match it: it is longer, or has a name for a hole. */
export function isTold({ path: own }: RestRead, { path: other }: RestRead): boolean {
  const [mine, theirs] = [segmentsOf(own!), segmentsOf(other!)];
  if (mine.length !== theirs.length) return mine.length > theirs.length;
  return mine.every((segment, at) => !isHole(segment) || isHole(theirs[at]!));
}

/** `headers.get('content-type')` or `headers['content-type']`. */
function readsContentType(headers: Path): boolean {
  const member = rewrap(headers).parentPath!;
  const call = callOf(member);
  const name = call ? literalOf(children(call, 'arguments')[0]?.node) : keyOf(member.node);
  return name?.toLowerCase() === 'content-type';
}
