import type { PlannedComponent, Status } from '../plan/types.js';
import { layOut, nodeHeight, type Drawing, type Point } from './layout.js';
import { html, type Markup } from './markup.js';

/** So that colour is not the only sign. Drawn, since not every font has such marks. */
const symbols: Record<Status, string> = {
  migrated: 'm-4 0l3 3l5-6',
  ready: 'm-2-4l4 4l-4 4',
  waiting: 'm-4 0h0m4 0h0m4 0h0',
  blocked: 'm-3-3l6 6m0-6l-6 6',
};
const characterWidth = 7.25;
const longestLabel = 32;

function labelOf({ name }: PlannedComponent): string {
  const characters = [...name];
  return characters.length > longestLabel ? `${characters.slice(0, longestLabel).join('')}…` : name;
}

export function renderGraph(
  components: readonly PlannedComponent[],
  anchorOf: (id: string) => string,
): Markup {
  const byId = new Map(components.map((component) => [component.id, component]));
  const drawings = layOut(
    components.map((component) => ({
      id: component.id,
      children: component.children,
      width: Math.ceil(labelOf(component).length * characterWidth) + 32,
    })),
  );

  // prettier-ignore
  function draw({ width, height, nodes, edges }: Drawing): Markup {
    return html`<svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${edges.map(({ from, to, points }) =>
      html`<path data-ends="${anchorOf(from)} ${anchorOf(to)}" d="${pathThrough(points)}"/>`,
    )}${nodes.map(({ id, x, y, width }) => {
      const component = byId.get(id)!;
      const { name, file, status } = component;
      return html`<a href="#${anchorOf(id)}" class="${status}"><title>${name}, ${status}: ${file}</title><rect x="${x}" y="${y - nodeHeight / 2}" width="${width}" height="${nodeHeight}" rx="6"/><path d="M${x + 13} ${y}${symbols[status]}"/><text x="${x + 24}" y="${y}">${labelOf(component)}</text></a>`;
    })}</svg>`;
  }

  const linked = drawings.filter(({ nodes }) => nodes.length > 1).map(draw);
  const single = drawings.filter(({ nodes }) => nodes.length === 1).map(draw);
  // prettier-ignore
  return html`<label class="zoom" hidden><input type="checkbox"> Show at full size</label><div class="graph">${linked}<div>${single}</div></div>`;
}

/** A line from the first point to the last, which bends smoothly at those between. */
function pathThrough(points: readonly Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const next = points[index + 1];
      if (index === 0) return `M${x} ${y}`;
      if (next === undefined) return `L${x} ${y}`;
      const isLastBend = index === points.length - 2;
      const end = isLastBend ? next : { x: (x + next.x) / 2, y: (y + next.y) / 2 };
      return `Q${x} ${y} ${end.x} ${end.y}`;
    })
    .join('');
}
