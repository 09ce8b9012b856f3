import { View, type Served } from './View.js';

interface PageArguments {
  readonly first?: number | null;
  readonly last?: number | null;
  readonly after?: string | null;
  readonly before?: string | null;
}

/** The fields of a connection over an array. A cursor is an index into it. */
export function serveConnection(items: readonly unknown[], page: PageArguments): Served {
  const totalCount = items.length;
  // A cursor that a server made is not an index, and gives an empty page rather than repeats.
  let start = page.after == null ? 0 : +page.after + 1 || totalCount;
  let end = page.before == null ? totalCount : Math.min(+page.before || 0, totalCount);
  end = Math.min(end, start + (page.first ?? end));
  start = Math.max(start, end - (page.last ?? end));
  const nodes = end - start === totalCount ? items : items.slice(start, end);
  return {
    nodes,
    totalCount,
    get edges() {
      return nodes.map((node, at) => edgeOf(node, start + at));
    },
    pageInfo: new View(items, undefined, {
      hasPreviousPage: start > 0,
      hasNextPage: end < totalCount,
      startCursor: start < end ? `${start}` : null,
      endCursor: start < end ? `${end - 1}` : null,
    }),
  };
}

export function edgeOf(node: unknown, index: number): View {
  return new View(node, undefined, { node, cursor: `${index}` });
}
