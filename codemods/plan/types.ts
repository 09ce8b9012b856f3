import type { Location, OpenPoint, Reason } from '../checks/types.js';
import type { Form } from '../components/types.js';
import type { Update } from '../libraries/roles/writes.js';
import type { ValueHint } from '../project/settings/types.js';

/** The plan as plain data: what `plan --json` prints. Files are relative to the config's folder. */
export interface Plan {
  readonly components: readonly PlannedComponent[];
  readonly roots: readonly PlannedRoot[];
  /** Each REST read, with the query that stands in for it. Empty until the project has an endpoint. */
  readonly queries: readonly PlannedQuery[];
  /** The app's routes, and the top components that no route shows. */
  readonly pages: readonly PlannedPage[];
  /** Where the records that components show enter the app. */
  readonly sources: readonly PlannedSource[];
  /** What stands between migrated or ready components and `'Isograph'`. */
  readonly openPoints: readonly OpenPoint[];
  /** Migrated code that behaves otherwise under `'Legacy'` than the code that it replaced. */
  readonly regressions: readonly Reason[];
  /** Fields that components read and the schema lacks, as SDL; empty when there are none. */
  readonly missingFields: string;
  /** Source files that could not be read or parsed. */
  readonly skippedFiles: readonly Reason[];
}

export type Status = 'ready' | 'waiting' | 'blocked' | 'migrated';

export interface PlannedComponent {
  /** `file#name`, the same before and after the component migrates. */
  readonly id: string;
  readonly name: string;
  readonly file: string;
  /** Of the first record. `type` is null when it takes a hint to tell. */
  readonly prop: string;
  readonly type: string | null;
  readonly status: Status;
  /** Null when ready or migrated. */
  readonly reason: Reason | null;
  /** Every obstacle, of which `reason` is the first. */
  readonly reasons: readonly Reason[];
  readonly form: Form | null;
  readonly records: readonly PlannedRecord[];
  /** Ids of the components that it hands records to. */
  readonly children: readonly string[];
  /** The export that takes legacy props, or that did; null when the file doesn't export it. */
  readonly exportName: string | null;
  /** Once migrated through the data form, the export that takes the client fields' values. */
  readonly viewExportName: string | null;
  /** Its other props, as far as the code shows them. */
  readonly otherProps: readonly OtherProp[];
}

export interface PlannedRecord {
  readonly prop: string;
  readonly type: string | null;
  readonly list: boolean;
  /** Whether the component copes with null. */
  readonly nullable: boolean;
  /** The name of the client field on `type`, once migrated. */
  readonly clientField: string | null;
  /** What the legacy code and its children read. Empty once migrated: the literal says it. */
  readonly reads: readonly PlannedRead[];
}

export interface PlannedRead {
  /** The path of keys in the REST object; mostly one. */
  readonly keys: readonly string[];
  /** The path of fields from the parent type; mostly one. A connection's ends at the connection. */
  readonly fields: readonly string[];
  /** `connection` is a REST array over a connection, and its `reads` are each node's. */
  readonly shape: 'scalar' | 'record' | 'list' | 'connection';
  readonly reads: readonly PlannedRead[];
  /** How REST spells a scalar's values, where that is settled and not the schema's way. */
  readonly value?: ValueHint;
  /** The legacy code holds a `Date` here. */
  readonly date?: true;
}

export interface OtherProp {
  readonly name: string;
  /** `called` for a function, `read` for an object whose `keys` are read, else `value`. */
  readonly use: 'called' | 'read' | 'value';
  readonly keys: readonly OtherProp[];
}

export interface PlannedRoot {
  readonly id: string;
  readonly name: string;
  readonly file: string;
  readonly status: Status | 'finished';
  readonly reason: Reason | null;
  readonly openPoints: readonly OpenPoint[];
}

export interface PlannedQuery {
  /** `file#GET /posts/:id` */
  readonly id: string;
  /** With `:name` for each part that varies; null when the code doesn't show it. */
  readonly path: string | null;
  /** The name by which it asks for its strategy. */
  readonly root: string;
  /** Of the call that has its URL. */
  readonly file: string;
  readonly location: Location;
  readonly status: 'blocked' | 'ready' | 'migrated' | 'finished';
  /** While it is ready, its path from `Query`. Once it is written, the literal says it. */
  readonly field: string | null;
  readonly reason: Reason | null;
  readonly openPoints: readonly OpenPoint[];
  /** Ids of the components that make it load, or take its records in. */
  readonly components: readonly string[];
}

export interface PlannedPage {
  /** The id, name and file of its top component. */
  readonly id: string;
  readonly name: string;
  readonly file: string;
  /** The paths at which a router shows it, as that router spells them. */
  readonly routes: readonly string[];
  /** Ids of the plan's components that it renders. One component may be on several pages. */
  readonly components: readonly string[];
  readonly sources: readonly PageSource[];
  readonly writes: readonly PlannedWrite[];
}

export interface PlannedRequest {
  /** In capitals; null when the code doesn't show it. */
  readonly method: string | null;
  /** With `:name` for each part that only the running code knows; null when none of it shows. */
  readonly url: string | null;
}

/** A place that sends requests. */
export interface PlannedCall {
  /** The app's hook, thunk, loader or function. */
  readonly name: string;
  readonly location: Location;
  /** Empty when the request can't be found, behind a generated client say. */
  readonly requests: readonly PlannedRequest[];
}

/** Something that a page loads or reads. */
export interface PageSource extends PlannedCall {
  /** Its id among the plan's `sources`; null if no component shows a record from it. */
  readonly id: string | null;
}

/** A place that sends a request which may change data. */
export interface PlannedWrite extends PlannedCall {
  /** The id of the component that starts it; null for a route's action. */
  readonly component: string | null;
  /** What the app does afterwards. */
  readonly after: readonly (Update | 'dispatch')[];
}

/** A place where the records that components show enter the app. */
export interface PlannedSource extends PlannedCall {
  /** `file#name`, with a number after it if the file has several of that name. */
  readonly id: string;
  /** The library that holds the data, or else the one that sends the request. */
  readonly library: string;
  /** The app's function that gets the response. */
  readonly fetcher: Location | null;
  /** Ids of the components that make it load. */
  readonly loaders: readonly string[];
  /** The components that take its records in themselves, and not from their callers. */
  readonly readers: readonly PlannedReader[];
}

export interface PlannedReader {
  readonly component: string;
  /** Null when the data comes straight from the source. */
  readonly channel: 'context' | 'store' | 'router' | null;
  /** Where the data arrives in the component. */
  readonly location: Location;
  /** The component's names for the records. */
  readonly records: readonly string[];
  /** The locals that the call there is bound to, by key of its result; `''` is the whole result. */
  readonly binds: Readonly<Record<string, string>>;
}
