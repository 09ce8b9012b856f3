/** All that the passes before have found. */
import type { Bindings } from '../binding/index.js';
import type { MappingModule } from '../binding/mapping-module.js';
import type { ShownRecords } from '../binding/shown.js';
import type { Unit } from '../binding/types.js';
import type { Failures } from '../components/failures.js';
import type { ComponentIndex } from '../components/index.js';
import type { ClientField } from '../components/literals.js';
import type { Component } from '../components/types.js';
import type { Root } from '../forms/roots/types.js';
import type { Design, Designs } from '../forms/types.js';
import type { SkippedFile } from '../modules/parse.js';
import type { RenderTree } from '../origins/tree.js';
import type { Project } from '../project/types.js';
import type { Page } from '../sources/pages.js';
import type { Sources } from '../sources/types.js';
import type { Swap } from '../swaps/types.js';
import type { Path } from '../syntax/source.js';

export interface Facts extends Bindings {
  readonly project: Project;
  readonly skipped: readonly SkippedFile[];
  readonly index: ComponentIndex;
  readonly tree: RenderTree;
  readonly pages: readonly Page[];
  readonly sources: Sources;
  readonly shown: ShownRecords;
  readonly mapping: MappingModule;
  readonly swaps: readonly Swap[];
  readonly designs: Designs;
  readonly roots: readonly Root[];
  readonly failures: Failures;
  /** By component id, the error that its rewrite was found to add. */
  readonly typeErrors: ReadonlyMap<string, string>;
}

export interface Location {
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** How many characters to underline. */
  readonly length: number;
}

export interface Reason {
  readonly code: string;
  readonly message: string;
  readonly location: Location;
  readonly remedy: string;
  /** JSON to merge into `isograph.migration.json`, when that is the likely remedy. */
  readonly hint?: Readonly<Record<string, unknown>>;
}

export interface OpenPoint extends Reason {
  /** What to list under `accept`, such as `page-size:Post.comments`. */
  readonly id: string;
  readonly accepted: boolean;
  /** Ids of the components that it concerns. */
  readonly components: readonly string[];
}

/** Why a rule failed, and where. */
export interface Finding extends Omit<Reason, 'code' | 'location'> {
  readonly at: Path | Location;
}

/** A rule that keeps `apply` from touching a component. docs/blockers.md has a row for each. */
export interface Blocker<Subject = Design> {
  readonly code: string;
  find(subject: Subject, facts: Facts): Iterable<Finding>;
}

export interface OpenFinding extends Finding {
  /** The part of the point's id after its code, such as `Post.comments`. */
  readonly subject: string;
  /** The component that it concerns, if that is not the one which was looked at. */
  readonly component?: Component;
  /** Other ids by which `accept` may name it. */
  readonly aliases?: readonly string[];
}

/** A client field that is in the source already. */
export interface WrittenField {
  readonly field: ClientField;
  readonly component: Component;
}

/** A root with all that it renders, whether it is written or only asked for. */
export interface RootedPage {
  readonly name: string;
  /** The one that calls the hooks, or will. */
  readonly component: Component;
  /** The page's own component, which a root that takes its records as props stands around. */
  readonly view: Component;
  readonly at: Path;
  /** `view` comes first. */
  readonly subtree: readonly Component[];
  /** The variables that hold the REST records for which the query stands in. */
  readonly legacyRecords: readonly Path[];
  /** The expression that gives the strategy, once the root is written. */
  readonly strategy: Path | null;
  /** Null once it is written. */
  readonly planned: Root | null;
}

/** A rule that keeps migrated code from `'Isograph'`. docs/blockers.md has a row for each. */
export interface OpenPointRule {
  readonly code: string;
  /** In a component that is about to migrate. */
  inUnit?(unit: Unit, facts: Facts): Iterable<OpenFinding>;
  inField?(written: WrittenField, facts: Facts): Iterable<OpenFinding>;
  /** In the part of a root's query that leads to its records. */
  inQuery?(root: Root, facts: Facts): Iterable<OpenFinding>;
  /** These are one page's alone, where the others hold for each page that renders the component. */
  onPage?(page: RootedPage, facts: Facts): Iterable<OpenFinding>;
}
