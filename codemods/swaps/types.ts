import type { Component } from '../components/types.js';
import type { Request } from '../sources/types.js';
import type { Response } from '../sources/values/types.js';
import type { Path } from '../syntax/source.js';
import type { Shape } from './trace/shapes.js';

/** The place at which an HTTP client is to be wrapped in `viaGraphQL`. */
export interface Site {
  /** `base-query` is RTK Query's `fetchBaseQuery`, which is given a `fetchFn`. */
  readonly kind: 'fetch' | 'axios' | 'base-query';
  /** The client, or for a `base-query` its call. */
  readonly path: Path;
  /** The call of `viaGraphQL`, if it is there already. */
  readonly wrapper: Path | null;
}

/** One REST endpoint, as one site reads it. */
export interface RestRead {
  /** With `:name` for each part that varies; null when the code doesn't show it. */
  readonly path: string | null;
  /** The keys that may follow the `?`. */
  readonly parameters: readonly string[];
  /** There may be others, which the code doesn't show. */
  readonly isOpen: boolean;
  readonly requests: readonly Request[];
  readonly responses: readonly Response[];
  /** Null for a client that can't be wrapped. */
  readonly site: Site | null;
  /** The call that sends it. */
  readonly at: Path;
  /** The names of the app's functions and hooks for it, the nearest first. */
  readonly names: readonly string[];
  readonly loaders: readonly Component[];
  /** What the app does with the client's result, and with the body in it. */
  readonly response: Shape;
  readonly body: Shape;
  /** A place that reads the body when the request has failed. */
  readonly failureRead: Path | undefined;
}

/** Why a read stays with REST, or what may differ once it doesn't. */
export interface Remark {
  readonly code: string;
  /** For an open point, the part of its id after the code. */
  readonly subject?: string;
  /** The request is for the signed-in user. */
  readonly isAboutSession?: boolean;
  readonly at: Path;
  readonly message: string;
  readonly remedy: string;
  readonly hint?: Readonly<Record<string, unknown>>;
}

/** How a part of the REST body is made from the GraphQL value at hand. It is plain data. */
export type RestValue =
  | ScalarValue
  | { readonly kind: 'constant'; readonly value: string | number | boolean }
  /** From a `PageInfo`: the cursor of the next page, or null on the last. */
  | { readonly kind: 'next-cursor' }
  | { readonly kind: 'list'; readonly item: RestValue; readonly hasNulls: boolean }
  | { readonly kind: 'object'; readonly keys: readonly (readonly [string, RestValue])[] }
  | FieldValue;

export interface ScalarValue {
  readonly kind: 'scalar';
  readonly numeric?: true;
  readonly spellings?: Readonly<Record<string, string | number>>;
  readonly nullIsAbsent?: true;
}

export interface FieldValue {
  readonly kind: 'field';
  readonly name: string;
  /** Without the parentheses. */
  readonly args: string;
  readonly nullable: boolean;
  readonly value: RestValue;
}

export interface QueryVariable {
  readonly name: string;
  /** As GraphQL writes it. */
  readonly type: string;
  /** How `restQuery` reads it from the URL; null for a string. */
  readonly parsed: string | readonly string[] | Readonly<Record<string, string | number>> | null;
}

/** A query that gives a read's body. It is plain data. */
export interface RestQueryDesign {
  /** As `restQuery` takes it. */
  readonly url: string;
  /** The path from `Query`, as a hint writes it. */
  readonly field: string;
  readonly variables: readonly QueryVariable[];
  readonly body: RestValue;
  readonly missing: number | 'REST' | null;
}

/** A `restQuery` that is in the source. */
export interface WrittenQuery {
  readonly call: Path;
  readonly url: string;
  /** The `strategy` property, which `finish` removes. */
  readonly strategy: Path | null;
  /** The entrypoint's client field, as `Query.name`. */
  readonly coordinate: string | null;
}

export type Swap = {
  readonly read: RestRead;
  /** `file#GET /posts/:id` */
  readonly id: string;
  /** The name by which it asks for its strategy. */
  readonly root: string;
} & (
  | { readonly kind: 'refused'; readonly reason: Remark }
  | {
      readonly kind: 'ready';
      readonly query: RestQueryDesign;
      /** Other paths of its site that its own would match. */
      readonly except: readonly string[];
      readonly points: readonly Remark[];
    }
  | { readonly kind: 'written'; readonly written: WrittenQuery; readonly points: readonly Remark[] }
);

/** Thrown on the way down a response, where it can't be made from the schema. */
export class Refusal extends Error {
  constructor(readonly remark: Remark) {
    super(remark.message);
  }
}
