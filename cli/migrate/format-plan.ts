import type { OpenPoint, Reason } from '../../codemods/checks/types.js';
import type { Plan, PlannedComponent, Status } from '../../codemods/plan/types.js';
import {
  countByStatus,
  countOf,
  describeRecords,
  groupOpenPoints,
  heldUpBy,
  listOf,
  mergeHints,
  percentMigrated,
  rankBlockers,
  type Blocker,
} from '../../codemods/report/summary.js';
import type { Colors } from '../terminal.js';
import { formatPages } from './format-pages.js';
import { formatQueries } from './format-queries.js';
import { formatReason, printable, shownPath, shownPlace, type View } from './format-reason.js';

const barWidth = 30;
const longestList = 30;
const blockersInFull = 10;

export function formatPlan(view: View, plan: Plan): string {
  if (plan.components.length + plan.roots.length + plan.queries.length === 0) {
    return [
      'No component here takes a record of a type that the schema has.',
      'If one does, name its type in isograph.migration.json: { "types": { "Card.post": "Post" } }',
    ].join('\n');
  }
  const blockers = rankBlockers(plan);
  const hints = mergeHints([...blockers, ...plan.queries].flatMap(({ reason }) => reason ?? []));
  const section = (title: string, parts: readonly string[], between = '\n'): string[] =>
    parts.length === 0 ? [] : [`${view.colors.bold(title)}\n${parts.join(between)}`];
  const withStatus = (status: Status): PlannedComponent[] =>
    plan.components.filter((component) => component.status === status);

  return [
    ...section('Pages', formatPages(view, plan)),
    ...section('Requests', formatQueries(view, plan)),
    ...section('Ready', table(view, withStatus('ready'), describeRecords)),
    ...section('Waiting', table(view, withStatus('waiting'), awaited(plan))),
    ...section(
      'Blockers, by how many components each holds up',
      blockers.slice(0, blockersInFull).map((blocker) => formatBlocker(view, blocker)),
      '\n\n',
    ),
    ...section('Further blockers', furtherBlockers(view, blockers)),
    ...section(
      'Likely hints: check each, then paste it into isograph.migration.json',
      hints === null ? [] : [printable(JSON.stringify(hints, null, 2))],
    ),
    ...section(
      'Fields that the schema lacks',
      plan.missingFields === '' ? [] : [printable(plan.missingFields.trim())],
    ),
    ...section("Open points: what stands between each root and 'Isograph'", openPoints(view, plan)),
    ...section(
      "Regressions: migrated code that behaves otherwise under 'Legacy'",
      regressions(view, plan),
      '\n\n',
    ),
    // Last, where it is still on the screen after a long plan.
    formatProgress(view.colors, plan),
  ].join('\n\n');
}

/** The first of each kind in full, with the places of the others. */
function regressions(view: View, plan: Plan): string[] {
  return [...new Set(plan.regressions.map(({ code }) => code))].map((code) => {
    const [first, ...others] = plan.regressions.filter((each) => each.code === code);
    const places = others.map(({ location }) => shownPlace(view, location));
    const also = places.length > 0 ? `\nAlso at ${listOf(places, longestList)}.` : '';
    return formatReason(view, 'An earlier rewrite changed this', first!) + also;
  });
}

function formatProgress(colors: Colors, plan: Plan): string {
  const { migrated, ready, waiting, blocked } = countByStatus(plan);
  const percent = percentMigrated(plan);
  const filled = Math.round((barWidth * percent) / 100);
  const bar = colors.green('█'.repeat(filled)) + colors.dim('░'.repeat(barWidth - filled));
  const total = countOf(plan.components.length, 'component');
  const isReady =
    ready > 0 || [...plan.roots, ...plan.queries].some(({ status }) => status === 'ready');
  const lines = [`${bar} ${migrated} of ${total} migrated (${percent}%)`];
  if (migrated < plan.components.length) {
    lines.push(
      `${colors.blue(`${ready} ready`)}, ${colors.yellow(`${waiting} waiting`)}, ${colors.red(`${blocked} blocked`)}`,
    );
  }
  const finished = plan.roots.filter(({ status }) => status === 'finished').length;
  if (finished > 0) lines.push(`${finished} of ${countOf(plan.roots.length, 'root')} finished`);
  const migratedIds = new Set(
    plan.components.flatMap(({ id, status }) => (status === 'migrated' ? id : [])),
  );
  const unrooted = plan.roots.filter(
    ({ id, status }) => status === 'blocked' && migratedIds.has(id),
  );
  if (unrooted.length > 0) {
    const names = listOf(
      unrooted.map(({ name }) => name),
      3,
    );
    lines.push(`Migrated, but still on REST data for lack of a root: ${printable(names)}`);
  }
  if (isReady) lines.push('Next: `iso migrate apply`, or with --all to go on upward.');
  else if (blocked + unrooted.length > 0) lines.push('Next: the first blocker above.');
  else if (plan.roots.some(({ status }) => status === 'migrated')) {
    lines.push(
      "Next: once a root's open points are settled and it runs on 'Isograph', `iso migrate finish`.",
    );
  } else if (plan.roots.length === 0) {
    lines.push('Next: name each page under "roots" in isograph.migration.json.');
  }
  return lines.join('\n');
}

function awaited(plan: Plan): (component: PlannedComponent) => string {
  const byId = new Map(plan.components.map((component) => [component.id, component]));
  return ({ children, id }) => {
    const pending = children.filter((x) => x !== id && byId.get(x)?.status !== 'migrated');
    const list = pending.map((x) => byId.get(x)?.name ?? x.slice(x.lastIndexOf('#') + 1));
    return list.length > 0 ? `for ${listOf(list, 2)}` : '';
  };
}

function table(
  { project, colors }: View,
  components: readonly PlannedComponent[],
  describe: (component: PlannedComponent) => string,
): string[] {
  const rows = components.slice(0, longestList).map((component) => ({
    name: printable(component.name),
    about: printable(describe(component)),
    file: shownPath(project, component.file),
  }));
  const width = (key: 'name' | 'about'): number =>
    Math.min(Math.max(...rows.map((row) => row[key].length)), 60);
  const lines = rows.map(
    ({ name, about, file }) =>
      `  ${name.padEnd(width('name'))}  ${about.padEnd(width('about'))}  ${colors.dim(file)}`,
  );
  const more = components.length - rows.length;
  return more > 0 ? [...lines, `  and ${more} more, which --html and --json list`] : lines;
}

function formatBlocker(view: View, blocker: Blocker): string {
  const { reason, blocked, waiting } = blocker;
  const nameOf = ({ name }: PlannedComponent): string => name;
  const title = `${listOf(blocked.map(nameOf), 3)} ${blocked.length === 1 ? 'is' : 'are'} blocked`;
  const behind = waiting.length > 0 ? `, with ${printable(listOf(waiting.map(nameOf), 3))}` : '';
  const cost = `Holds up ${countOf(heldUpBy(blocker), 'component')}${behind}.`;
  return `${formatReason(view, title, reason)}\n${view.colors.dim(cost)}`;
}

/** One line each, and a remedy only the first time that it applies. */
function furtherBlockers(view: View, blockers: readonly Blocker[]): string[] {
  const given = new Set(blockers.slice(0, blockersInFull).map(({ reason }) => reason.remedy));
  return blockers.slice(blockersInFull).map(({ reason, blocked }) => {
    const remedy = given.has(reason.remedy) ? '' : `\n    ${reason.remedy}`;
    given.add(reason.remedy);
    const who = listOf(
      blocked.map(({ name }) => name),
      2,
    );
    return `  ${shownPlace(view, reason.location)}  ${printable(`${who}: ${reason.message}${remedy}`)}`;
  });
}

function openPoints(view: View, plan: Plan): string[] {
  const { project, colors } = view;
  const explained = new Set<string>();
  const keyOf = ({ code, location }: Reason): string => JSON.stringify([code, location]);
  const blockers = new Set(rankBlockers(plan).map(({ reason }) => keyOf(reason)));
  const formatPoint = (point: OpenPoint): string => {
    const id = printable(point.id);
    if (point.accepted) return `  ${colors.green('✓')} ${id} ${colors.dim('(accepted)')}`;
    if (explained.has(point.id)) return `  ${colors.yellow('•')} ${id} ${colors.dim('(as above)')}`;
    explained.add(point.id);
    return [
      `  ${colors.yellow('•')} ${id}  ${shownPlace(view, point.location)}`,
      printable(point.message),
      printable(point.remedy),
      ...(point.hint ? [printable(JSON.stringify(point.hint))] : []),
    ].join('\n    ');
  };
  return groupOpenPoints(plan).flatMap(({ root, points }) => {
    if (root === null) return ['Under no root yet', ...points.map(formatPoint)];
    const name = printable(root.name);
    if (root.reason !== null && root.status === 'blocked' && blockers.has(keyOf(root.reason)))
      return `${name} (blocked, as above)  ${colors.dim(shownPath(project, root.file))}`;
    const isClear = points.length === 0 && root.status === 'migrated';
    return [
      root.status === 'blocked' && root.reason !== null
        ? formatReason(view, `${name} is blocked`, root.reason)
        : `${name} (${root.status}${isClear ? ', none open' : ''})  ${colors.dim(shownPath(project, root.file))}`,
      ...points.map(formatPoint),
    ];
  });
}
