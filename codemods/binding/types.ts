import type { Component, Supplier } from '../components/types.js';
import type { Declared } from '../declared/types.js';
import type { Access, Handoff, Usage } from '../flow/types.js';
import type { Path } from '../syntax/source.js';
import type { Step } from './fields.js';
import type { Problem } from './problems.js';
import type { Connection, RecordType } from './schema.js';

/** A prop or local that may hold schema data, before its type is known. */
export interface Candidate {
  readonly component: Component;
  readonly prop: string;
  readonly source: Supplier;
  readonly list: boolean;
  /** Where the value appears in the component. */
  readonly entries: readonly Access[];
  readonly usage: Usage;
  /** For a list, what is done with the list itself. Null once a hint has said that it is an array. */
  readonly asValue: Usage | null;
  /** Of the prop as a whole, so an array for a list. */
  readonly declared: Declared | null;
  readonly typeNode: Path | null;
  /** The place to point at. */
  readonly path: Path;
}

/** What is read of one record. */
export interface Selection {
  readonly type: RecordType;
  readonly usage: Usage;
  readonly reads: Read[];
  /** The children that get this record. */
  readonly feeds: Feed[];
  /** Objects that only REST has, whose keys are fields of this record. */
  readonly groups: Usage[];
  /** For a union or an interface, what is read of each type behind a test of the type key. */
  readonly variants: Variant[];
}

export interface Variant {
  /** REST's key for the type, and this type's value of it. */
  readonly key: string;
  readonly spelling: string;
  /** Whether the declared type is a union that has a side for it. */
  readonly isDeclared: boolean;
  readonly selection: Selection;
}

export interface Feed {
  readonly handoff: Handoff;
  /**
   * A direct feed selects the child's client field. Any other child goes on taking REST's shape, and
   * its reads are among the selection's own.
   */
  readonly direct: boolean;
}

/** One REST key, and the schema field that it stands for. */
export interface Read {
  /** Several for a key inside a group. */
  readonly keys: readonly string[];
  readonly steps: readonly Step[];
  readonly shape: 'scalar' | 'record' | 'list' | 'connection';
  readonly connection: Connection | null;
  readonly accesses: readonly Access[];
  /** Code that can't be rewritten reads it too, so it must keep REST's name and shape. */
  readonly unseen: boolean;
  readonly usage: Usage;
  readonly selection: Selection | null;
  readonly declared: Declared | null;
  /** The syntax of the declared type. */
  readonly typeNode: Path | null;
  /** Whether a TypeScript type on the way asks for the declared type, whatever the uses need. */
  readonly constrained: boolean;
  /** The REST values of this key in the samples; `undefined` where it is absent. */
  readonly samples: readonly unknown[];
  readonly path: Path;
  /** Filled in once the whole project's evidence is known. */
  value: ValuePlan;
  /** Set then too, where the mapping reads the field from another REST key. */
  alias?: string;
}

/** How a GraphQL value becomes the one that REST sent. */
export interface ValuePlan {
  readonly spellings?: Readonly<Record<string, string | number>>;
  readonly numeric?: true;
  /** The code takes it for a `Date`. */
  readonly date?: true;
  readonly nullIsAbsent?: true;
  /** The code asks for the key, so it must be left out where REST leaves it out. */
  readonly omitted?: true;
  /** What nothing settles. */
  readonly open?: readonly OpenKind[];
}

export type OpenKind = 'id-type' | 'enum-spelling' | 'absent-key' | 'value-type' | 'client-only';

/** REST keys that are read where no trace can go. */
export interface Outline {
  readonly keys: Map<string, Outline>;
  list: boolean;
}

/** A component that takes schema data and has not migrated. */
export interface Unit {
  readonly component: Component;
  readonly records: UnitRecord[];
  readonly problems: Problem[];
  /** The components that it hands records to. */
  readonly children: Map<Component, Path>;
  readonly otherProps: Candidate[];
  /** Records that can't migrate and that the component can do without: they stay ordinary props. */
  readonly legacyProps: Candidate[];
  /** By `feedKey`, why a child can't be given its own client field. */
  indirectFeeds: ReadonlyMap<string, string>;
}

export interface UnitRecord {
  readonly candidate: Candidate;
  readonly type: RecordType | null;
  selection: Selection | null;
}

export type UnitsByComponent = ReadonlyMap<Component, Unit>;

export function recordOf(
  units: UnitsByComponent,
  component: Component,
  prop: string,
): UnitRecord | undefined {
  return units.get(component)?.records.find(({ candidate }) => candidate.prop === prop);
}

/** A component's records, whether or not it has migrated. */
export function recordPropsOf(
  units: UnitsByComponent,
  component: Component,
): readonly { readonly prop: string; readonly source: Supplier }[] {
  return (
    component.migration?.records ??
    units.get(component)?.records.map(({ candidate }) => candidate) ??
    []
  );
}

export function* selectionsIn(selection: Selection | null): Generator<Selection> {
  if (!selection) return;
  yield selection;
  for (const read of selection.reads) yield* selectionsIn(read.selection);
  for (const variant of selection.variants) yield* selectionsIn(variant.selection);
}

/** Whether it is of the key that tells variants apart. */
export function isTypeRead({ steps, value }: Pick<Read, 'steps' | 'value'>): boolean {
  return steps[0]!.field.name === '__typename' && value.spellings !== undefined;
}

export function selectionsOf(unit: Unit): Selection[] {
  return unit.records.flatMap(({ selection }) => [...selectionsIn(selection)]);
}

export function readsOf(unit: Unit): Read[] {
  return selectionsOf(unit).flatMap(({ reads }) => reads);
}

export function feedsOf(unit: Unit): Feed[] {
  return selectionsOf(unit).flatMap(({ feeds }) => feeds);
}
