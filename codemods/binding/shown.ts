import { isCompositeType } from 'graphql';
import type { Failures } from '../components/failures.js';
import type { ComponentIndex } from '../components/index.js';
import { rootHintOf } from '../components/root-hints.js';
import type { Component } from '../components/types.js';
import { mayWrite } from '../sources/requests.js';
import type { Intake, Part, Source, Sources, Use } from '../sources/types.js';
import { ANY } from '../sources/values/keys.js';
import { keyOf } from '../syntax/nodes.js';
import { lowerFirst } from '../syntax/words.js';
import { FieldMatcher } from './fields.js';
import { localNameOf, type LocalName } from './local-names.js';
import type { MappingModule } from './mapping-module.js';
import { ancestorsOf, PartTypes, type PartType } from './part-types.js';
import { listability } from './records.js';
import { recordOf, type Unit, type UnitsByComponent } from './types.js';
import { migratedType } from './typing.js';

/** A server record, or a list of them, that a component shows. */
export interface ShownRecord extends PartType, LocalName {
  /** Empty when its callers give it. */
  readonly intakes: readonly Intake[];
  /** The component has only its fields, each as a prop. */
  readonly inPieces: boolean;
}

export type ShownRecords = ReadonlyMap<Component, readonly ShownRecord[]>;

/** The records that each component shows, however it gets them. */
export function findShownRecords(
  index: ComponentIndex,
  sources: Sources,
  units: UnitsByComponent,
  mapping: MappingModule,
  failures: Failures,
): ShownRecords {
  const { schema, settings } = index.graph.project;
  const matcher = new FieldMatcher(settings, mapping);
  const types = new PartTypes(schema, matcher, (part) => givenType(index, units, part));
  const isListable = listability(index);
  const shown = new Map<Component, ShownRecord[]>();
  for (const [component, uses] of sources.uses) {
    if (!isListable(component)) continue;
    const records = failures.attempt(component, () => recordsIn(component, uses, types));
    if (records?.length) shown.set(component, records);
  }
  return shown;
}

function givenType(
  index: ComponentIndex,
  units: UnitsByComponent,
  { holders, parts }: Part,
): PartType | null | undefined {
  const { schema, settings } = index.graph.project;
  for (const { component, name } of holders) {
    const hint = [component?.id, component?.name, '*']
      .map((owner) => settings.types.get(`${owner}.${name}`))
      .find((each) => each !== undefined);
    if (hint === null) return null;
    const type = hint && schema.getType(hint.replace(/[[\]!]/g, ''));
    if (isCompositeType(type)) return { type, list: hint!.startsWith('[') };
  }
  for (const { component, name, kind } of holders) {
    if (!component || kind !== 'prop') continue;
    const record = recordOf(units, component, name);
    const type = record?.type ?? migratedType(index, component, name);
    if (type) return { type, list: record?.candidate.list ?? parts.has(ANY) };
  }
  return undefined;
}

function recordsIn(component: Component, uses: readonly Use[], types: PartTypes): ShownRecord[] {
  const touched = new Map<Part, Use[]>();
  for (const use of uses) {
    const record = recordBehind(use, types);
    if (record && !touched.get(record)?.push(use)) touched.set(record, [use]);
  }
  const candidates: ShownRecord[] = [];
  for (const [record, all] of touched) {
    if (ancestorsOf(record).some((each) => touched.has(each))) continue;
    const list = record.key === ANY && types.of(record.parent!)?.list ? record.parent! : null;
    const ownName = localNameOf(component, record, uses);
    const outerName = list && localNameOf(component, list, uses);
    // A selector may pick one record out of a list that only the selector names.
    const listName = outerName?.isPassing && ownName && !ownName.isPassing ? undefined : outerName;
    const local = listName ?? ownName;
    const intakes = all.flatMap(({ intake }) => intake ?? []);
    const inPieces = intakes.length === 0 && !local;
    const whole = uses.filter(({ part }) => part === record || part === list);
    if (!(intakes.length > 0 ? showsOwn(all) : showsGiven([...all, ...whole], inPieces, types)))
      continue;
    const found = types.of(listName ? list! : record)!;
    const { name, path, isPassing } = local ?? {
      name: found.type ? lowerFirst(found.type.name) : 'data',
      path: intakes[0]?.path ?? all[0]!.path,
      isPassing: true,
    };
    candidates.push({ ...found, name, path, isPassing, inPieces, intakes });
  }
  const records = new Map<string, ShownRecord>();
  for (const record of candidates.sort((a, b) => rankOf(a) - rankOf(b))) {
    const same =
      records.get(record.name) ?? [...records.values()].find((each) => takesIn(each, record));
    const kept = same?.type ? same : record;
    const intakes = [...new Set([...(same?.intakes ?? []), ...record.intakes])];
    records.set(kept.name, { ...kept, intakes });
  }
  // What a component loads comes first, and what its callers give it last.
  const distance = (record: ShownRecord): number =>
    ownSourceOf(record) ? 0 : record.intakes.length > 0 ? 1 : 2;
  return [...records.values()].sort((a, b) => distance(a) - distance(b));
}

/** A name in the component's body is better than a callback's, and a read than a write's answer. */
function rankOf({ isPassing, intakes }: ShownRecord): number {
  if (!isPassing) return 0;
  return intakes.some(({ source }) => !isWrite(source)) ? 1 : 2;
}

/** Whether a record with no name of its own is one more way into another, as a new item is into a list. */
function takesIn(record: ShownRecord, other: ShownRecord): boolean {
  return (
    !!other.isPassing &&
    other.type !== null &&
    record.type === other.type &&
    record.intakes.length > 0 === other.intakes.length > 0
  );
}

/** The record that a use is about: the one that it reads a field of, or puts in an element. */
function recordBehind({ part, kind, path }: Use, types: PartTypes): Part | null {
  // A linked record may come alone, with nothing of the record that it was taken from.
  const isAlone = types.of(part) && part.key !== keyOf(path.node);
  if (types.isField(part) && !isAlone) return part.parent;
  if (kind === 'reads') return null;
  if (types.of(part)) return part;
  const field = ancestorsOf(part).find((each) => types.isField(each));
  return field && types.of(field)?.list === false ? field : (field?.parent ?? null);
}

/**
 * Leaves out each component whose only records are the store's, such as the viewer, while it loads one
 * of another type itself. To migrate the first would count it as done.
 */
export function withoutSideUnits(
  index: ComponentIndex,
  units: UnitsByComponent,
  shown: ShownRecords,
): UnitsByComponent {
  const isSide = ({ component, records }: Unit): boolean =>
    !rootHintOf(index.graph.project.settings, component) &&
    records.every(({ candidate }) => candidate.source !== 'caller') &&
    (shown.get(component) ?? []).some(
      (own) => ownSourceOf(own) && records.every(({ type }) => type !== own.type),
    );
  return new Map([...units].filter(([, unit]) => !isSide(unit)));
}

/** The source by which a component loads a record itself. Saving one to a store is no load. */
export function ownSourceOf({ intakes }: ShownRecord): Source | undefined {
  const own = intakes.filter(
    ({ component, source, channel }) =>
      source.loaders.includes(component) && (channel === null || !isWrite(source)),
  );
  return (own.find(({ source }) => !isWrite(source)) ?? own[0])?.source;
}

function isWrite({ requests }: Source): boolean {
  return requests.length > 0 && requests.every(mayWrite);
}

/** What a write answers counts only once it is on the screen. */
function showsOwn(uses: readonly Use[]): boolean {
  const isAnswer = ({ channel, source }: Intake): boolean => channel === null && isWrite(source);
  return uses.some(({ kind, intake }) => intake && (kind === 'shows' || !isAnswer(intake)));
}

/**
 * Whether a component knows the record that its callers give it: it names a field, or takes the
 * record out of a prop. A table that is given rows, or a button that is given a title, does not.
 */
function showsGiven(uses: readonly Use[], inPieces: boolean, types: PartTypes): boolean {
  const named = uses.filter(({ part, path }) => part.key === keyOf(path.node) && part.key !== 'id');
  const fields = new Set(named.map(({ part }) => part).filter((part) => types.isField(part)));
  if (inPieces) return fields.size >= 2;
  return (
    fields.size > 0 ||
    named.some(({ part }) => part.parent?.holders.some(({ kind }) => kind === 'prop'))
  );
}
