export interface GraphNode {
  readonly id: string;
  readonly width: number;
  readonly children: readonly string[];
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A connected part of the graph, with parents to the left of their children. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  /** `x` is a node's left side and `y` its middle. */
  readonly nodes: readonly (Point & { readonly id: string; readonly width: number })[];
  /** Each edge's points come in pairs: it curves across a gap, then runs level past a column. */
  readonly edges: readonly { readonly from: string; readonly to: string; points: Point[] }[];
}

export const nodeHeight = 26;
const columnGap = 44;
const rowGap = 10;

/** A node, or the lane that a long edge takes through a column. */
interface Slot {
  readonly node: GraphNode | null;
  readonly height: number;
  readonly left: Slot[];
  readonly right: Slot[];
  y: number;
}

/** The largest part comes first. */
export function layOut(nodes: readonly GraphNode[]): Drawing[] {
  return connectedParts(nodes)
    .sort((a, b) => b.length - a.length)
    .map(draw);
}

function connectedParts(nodes: readonly GraphNode[]): GraphNode[][] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const neighbours = new Map(nodes.map((node) => [node, [] as GraphNode[]]));
  for (const node of nodes) {
    for (const child of node.children.flatMap((id) => byId.get(id) ?? [])) {
      neighbours.get(node)!.push(child);
      neighbours.get(child)!.push(node);
    }
  }
  const placed = new Set<GraphNode>();
  return nodes.flatMap((start) => {
    if (placed.has(start)) return [];
    const part = new Set([start]);
    for (const node of part) {
      placed.add(node);
      for (const neighbour of neighbours.get(node)!) part.add(neighbour);
    }
    return [[...part]];
  });
}

/** Parents before children, as far as cycles allow. */
function topDown(nodes: readonly GraphNode[], byId: ReadonlyMap<string, GraphNode>): GraphNode[] {
  const seen = new Set<GraphNode>();
  const finished: GraphNode[] = [];
  const stack = nodes.map((node) => ({ node, isLeaving: false }));
  for (let step = stack.pop(); step !== undefined; step = stack.pop()) {
    if (step.isLeaving) finished.push(step.node);
    else if (!seen.has(step.node)) {
      seen.add(step.node);
      stack.push({ node: step.node, isLeaving: true });
      for (const node of step.node.children.flatMap((id) => byId.get(id) ?? [])) {
        stack.push({ node, isLeaving: false });
      }
    }
  }
  return finished.reverse();
}

function draw(nodes: readonly GraphNode[]): Drawing {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const childrenOf = (node: GraphNode): GraphNode[] =>
    [...new Set(node.children)].flatMap((id) => (id === node.id ? [] : (byId.get(id) ?? [])));

  // Leaves stand in the last column and each parent one before its children: the migration's order.
  const ordered = topDown(nodes, byId);
  const heights = new Map<GraphNode, number>();
  for (const node of ordered.toReversed()) {
    const below = childrenOf(node).map((child) => heights.get(child) ?? -1);
    heights.set(node, below.reduce((a, b) => Math.max(a, b), -1) + 1);
  }
  const last = [...heights.values()].reduce((a, b) => Math.max(a, b));
  const columnOf = (node: GraphNode): number => last - heights.get(node)!;

  const columns = Array.from({ length: last + 1 }, (): Slot[] => []);
  function addSlot(column: number, node: GraphNode | null): Slot {
    const y = columns[column]!.length;
    const slot = { node, height: node ? nodeHeight + rowGap : rowGap, left: [], right: [], y };
    columns[column]!.push(slot);
    return slot;
  }
  const slots = new Map(ordered.map((node) => [node, addSlot(columnOf(node), node)]));
  // Edges to one child share their lanes, or a much-used leaf would fill the page with them.
  const lanes = new Map<string, Slot>();
  const routes = ordered.flatMap((parent) =>
    childrenOf(parent).map((child) => {
      const [from, to] = columnOf(parent) < columnOf(child) ? [parent, child] : [child, parent];
      const route = [slots.get(from)!];
      for (let column = columnOf(from) + 1; column <= columnOf(to); column++) {
        const key = `${column} ${to.id}`;
        if (column < columnOf(to) && !lanes.has(key)) lanes.set(key, addSlot(column, null));
        const slot = lanes.get(key) ?? slots.get(to)!;
        route.at(-1)!.right.push(slot);
        slot.left.push(route.at(-1)!);
        route.push(slot);
      }
      return { parent, child, start: columnOf(from), route };
    }),
  );

  for (const column of columns) settle(column, () => []);
  for (let sweep = 0; sweep < 4; sweep++) {
    for (const column of columns) settle(column, (slot) => slot.left);
    for (const column of columns.toReversed()) settle(column, (slot) => slot.right);
  }
  for (const column of columns) settle(column, (slot) => [...slot.left, ...slot.right]);

  const widths = columns.map((x) =>
    x.reduce((most, { node }) => Math.max(most, node?.width ?? 0), 0),
  );
  const lefts = widths.map((_, i) => widths.slice(0, i).reduce((x, w) => x + w + columnGap, 1));
  const top = Math.min(...columns.map(([slot]) => slot!.y - slot!.height / 2));
  const bottom = Math.max(...columns.map((column) => column.at(-1)!.y + column.at(-1)!.height / 2));
  const yOf = (slot: Slot): number => Math.round(slot.y - top);
  return {
    width: lefts[last]! + widths[last]! + 1,
    height: Math.ceil(bottom - top),
    nodes: ordered.map((node) => {
      const column = columnOf(node);
      return { id: node.id, x: lefts[column]!, y: yOf(slots.get(node)!), width: widths[column]! };
    }),
    edges: routes.map(({ parent, child, start, route }) => ({
      from: parent.id,
      to: child.id,
      points: route
        .flatMap((slot, index) => [
          { x: lefts[start + index]!, y: yOf(slot) },
          { x: lefts[start + index]! + widths[start + index]!, y: yOf(slot) },
        ])
        .slice(1, -1),
    })),
  };
}

/** Moves each slot level with its neighbours, then parts those that overlap around their middle. */
function settle(column: Slot[], neighbours: (slot: Slot) => readonly Slot[]): void {
  for (const slot of column) {
    const others = neighbours(slot);
    if (others.length > 0) slot.y = others.reduce((sum, { y }) => sum + y, 0) / others.length;
  }
  column.sort((a, b) => a.y - b.y);

  const runs: { count: number; height: number; top: number }[] = [];
  for (const { y, height } of column) {
    let run = { count: 1, height, top: y - height / 2 };
    for (
      let above = runs.at(-1);
      above && above.top + above.height > run.top;
      above = runs.at(-1)
    ) {
      runs.pop();
      const count = above.count + run.count;
      const top = (above.top * above.count + (run.top - above.height) * run.count) / count;
      run = { count, height: above.height + run.height, top };
    }
    runs.push(run);
  }
  let index = 0;
  for (const run of runs) {
    for (const slot of column.slice(index, (index += run.count))) {
      slot.y = run.top + slot.height / 2;
      run.top += slot.height;
    }
  }
}
