import { Graph, layout } from '@dagrejs/dagre';

export interface GraphNode {
  readonly id: string;
  readonly width: number;
  readonly children: readonly string[];
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A connected part of the graph, with parents to the left of their children or above them. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  /** `x` is a node's left side and `y` its middle. */
  readonly nodes: readonly (Point & { readonly id: string; readonly width: number })[];
  readonly edges: readonly {
    readonly from: string;
    readonly to: string;
    readonly points: readonly Point[];
  }[];
}

export const nodeHeight = 26;

/** What page-style.ts leaves for the graph in a window of 1280 px, less two scroll bars. */
const panelWidth = 670;

/** The largest part comes first. Each runs left to right, unless downward suits the panel better. */
export function layOut(nodes: readonly GraphNode[]): Drawing[] {
  return connectedParts(nodes)
    .sort((a, b) => b.length - a.length)
    .map((part) => {
      const across = draw(part, 'LR');
      if (across.width <= panelWidth) return across;
      const down = draw(part, 'TB');
      return down.width < across.width ? down : across;
    });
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

function draw(nodes: readonly GraphNode[], direction: 'LR' | 'TB'): Drawing {
  const graph = new Graph().setGraph({
    rankdir: direction,
    // Puts all leaves in the last rank, so the ranks are the migration's order.
    ranker: 'longest-path',
    ranksep: 28,
    nodesep: 10,
    edgesep: 4,
    marginx: 2,
    marginy: 5,
  });
  for (const { id, width } of nodes) graph.setNode(id, { width, height: nodeHeight });
  for (const { id, children } of nodes) {
    for (const child of children) {
      if (child !== id && graph.hasNode(child)) graph.setEdge(id, child, {});
    }
  }
  layout(graph);

  return {
    width: Math.ceil(graph.graph().width),
    height: Math.ceil(graph.graph().height),
    nodes: nodes.map(({ id, width }) => {
      const { x, y } = graph.node(id);
      return { id, width, ...rounded({ x: x - width / 2, y }) };
    }),
    edges: graph.edges().map((edge: { v: string; w: string }) => ({
      from: edge.v,
      to: edge.w,
      points: graph.edge(edge).points.map(rounded),
    })),
  };
}

function rounded({ x, y }: Point): Point {
  return { x: Math.round(x), y: Math.round(y) };
}
