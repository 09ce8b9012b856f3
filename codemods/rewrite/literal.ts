import { isRequiredArgument } from 'graphql';
import { coordinateOfStep, type Step } from '../binding/fields.js';
import type { Connection } from '../binding/schema.js';
import {
  selectionsIn,
  type Read,
  type Selection,
  type Unit,
  type UnitRecord,
} from '../binding/types.js';
import { isRenameable } from '../forms/conversions.js';
import type { Analysis } from '../plan/analyse.js';
import { OPEN_MARK } from '../plan/open-points.js';
import type { MigrationSettings } from '../project/settings/types.js';
import { freeName, isGraphQLName } from '../syntax/words.js';
import type { Rewriting } from './context.js';

/** A selection set on its way to being text, by the key that each selection has in `data`. */
export type Lines = Map<string, { head: string; comment: string; inner: Lines | null }>;

/** The key that a read has in `data`: the schema's name where the code can follow, else REST's. */
export function dataKeyOf(unit: Unit, selection: Selection, read: Read): string {
  if (unit.form === 'inline' && isRenameable(read, selection, unit.component))
    return read.steps[0]!.field.name;
  const [{ field, args }, next] = read.steps as [Step, Step?];
  const canShare = ({ keys, steps }: Read): boolean =>
    steps[0]!.field === field
      ? steps.length > 1 && steps[0]!.args === args
      : keys[0] !== field.name;
  // Values that REST flattens are read through their link, under its own name.
  if (next && selection.reads.every(canShare)) return field.name;
  const key = read.keys.join('_');
  if (read.keys.length === 1 && isGraphQLName(key)) return key;
  const base = isGraphQLName(key) ? key : read.steps.at(-1)!.field.name.replace(/^_+/, '');
  return freeName(base, (name) => selection.reads.some(({ keys }) => keys[0] === name));
}

/** Adds a path of fields, and gives the selection set at its end. */
export function addPath(
  lines: Lines,
  key: string,
  steps: readonly Step[],
  connection: Connection | null,
  settings: MigrationSettings,
): Lines {
  const descend = (parent: Lines, name: string, head = name): Lines => {
    const line = parent.get(name) ?? { head, comment: '', inner: null };
    parent.set(name, line);
    return (line.inner ??= new Map());
  };
  let at = lines;
  steps.forEach((step, position) => {
    const { name, args } = step.field;
    const first = args.find((argument) => argument.name === 'first');
    const isPaged =
      first &&
      ((connection && position === steps.length - 1) || isRequiredArgument(first)) &&
      !/\b(first|last)\s*:/.test(step.args);
    const size = isPaged
      ? `first: ${settings.pageSizes.get(coordinateOfStep(step)) ?? settings.pageSize}`
      : '';
    const given = [step.args, size].filter(Boolean).join(', ');
    const own = position === 0 ? key : name;
    at = descend(at, own, `${own === name ? '' : `${own}: `}${name}${given && `(${given})`}`);
  });
  if (!connection) return at;
  return connection.via === 'nodes' ? descend(at, 'nodes') : descend(descend(at, 'edges'), 'node');
}

export function addLeaf(lines: Lines, name: string): void {
  lines.set(name, { head: name, comment: '', inner: null });
}

/** The id, then the other scalars, then the links. */
function rank({ selection, keys }: Read): number {
  return selection ? 2 : keys.join() === 'id' ? 0 : 1;
}

function linesOf(
  analysis: Analysis,
  unit: Unit,
  selection: Selection,
  lines: Lines = new Map(),
): Lines {
  const { settings } = analysis.index.graph.project;
  const inSourceOrder = selection.reads.toSorted(
    (a, b) => rank(a) - rank(b) || a.path.node.start! - b.path.node.start!,
  );
  for (const read of inSourceOrder) {
    const key = dataKeyOf(unit, selection, read);
    const inner = addPath(lines, key, read.steps, read.connection, settings);
    const last = read.steps
      .slice(1)
      .reduce((line, { field }) => line.inner!.get(field.name)!, lines.get(key)!);
    if (read.selection) linesOf(analysis, unit, read.selection, inner);
    else last.inner = null;
    if (read.value.open) last.comment = ` # ${OPEN_MARK} ${read.value.open.join(', ')}`;
  }
  for (const { handoff, direct } of selection.feeds) {
    if (direct) addLeaf(lines, analysis.fieldOf(handoff.component, handoff.prop).name);
  }
  return lines;
}

/** The literal of one of a component's records. */
export function literalOf(
  { analysis, workspace }: Rewriting,
  unit: Unit,
  record: UnitRecord,
): string {
  const { file } = unit.component;
  const header = `${record.type!.name}.${record.fieldName}${unit.form === 'data' ? '' : ' @component'}`;
  const shaped = [...selectionsIn(record.selection)]
    .flatMap(({ feeds }) => feeds)
    .find(({ direct }) => !direct);
  const points = [
    ...(shaped ? [`legacy-shaped ${shaped.handoff.component.name}`] : []),
    ...(record === unit.records[0] ? unit.legacyProps : []).map(
      ({ prop }) => `legacy-prop ${prop}`,
    ),
  ];
  const remark = points.length > 0 ? ` # ${OPEN_MARK} ${points.join(', ')}` : '';
  return workspace.literal(
    file,
    printField(
      header,
      linesOf(analysis, unit, record.selection!),
      workspace.editor(file).style.indent,
      remark,
    ),
  );
}

/** The text between the backticks. */
export function printField(header: string, lines: Lines, indent: string, remark = ''): string {
  const print = (set: Lines, depth: string, comment = ''): string => {
    const inner = [...set.values()].map(
      (line) =>
        `${depth}${indent}${line.head}${line.inner ? ` ${print(line.inner, depth + indent, line.comment)}` : line.comment}\n`,
    );
    return inner.length === 0 ? `{}${comment}` : `{${comment}\n${inner.join('')}${depth}}`;
  };
  return `\n${indent}field ${header} ${print(lines, indent, remark)}\n`;
}
