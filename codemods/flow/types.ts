import type * as t from '@babel/types';
import type { Component } from '../components/types.js';
import type { Frame } from '../origins/frames.js';
import type { PassedProp } from '../origins/props.js';
import type { Path } from '../syntax/source.js';
import type { Tracer } from './tracer.js';

/** Where the traced data sits inside a value. */
export type Shape =
  /** The value is the data, or a shallow copy of it without the keys in `except`. */
  | { readonly kind: 'data'; readonly except?: readonly string[] }
  /** An object or tuple holds it at `key`; `*` is any key. `siblings` are a tuple's other items. */
  | {
      readonly kind: 'key';
      readonly key: string;
      readonly inner: Shape;
      readonly siblings?: readonly Rival[];
      readonly chain?: Chain;
    }
  /** An array holds it. A `fresh` array was made by the code, which may then change it. */
  | { readonly kind: 'items'; readonly inner: Shape; readonly fresh: boolean }
  | { readonly kind: 'returns'; readonly inner: Shape };

/** A library's wrapper around a value, whose methods are the functions of this module. */
export interface Chain {
  readonly specifier: string;
  /** A method that gives a single value ends it. */
  readonly unwrapsValues: boolean;
  /** So do these. */
  readonly endsAt: readonly string[];
}

/** Another expression whose value may arrive at the same place; `unseen` when there is none to name. */
export type Rival = t.Node | 'unseen';

/** A frame that the data went into, as opposed to one that only a search for origins opened. */
export interface EnteredFrame extends Frame {
  readonly rivals: readonly Rival[];
  /** What becomes of the data when the callee returns it. */
  readonly result: Sink;
  /** The same becomes of what it writes into its first parameter. */
  readonly hasDraft?: boolean;
}

export function isEntered(frame: Frame): frame is EnteredFrame {
  return 'result' in frame;
}

export interface Context {
  readonly frame: Frame | null;
  readonly rivals: readonly Rival[];
  /** It has passed through another component. */
  readonly viaComponent: boolean;
  /** It has gone into a function that the component's callers supply. */
  readonly foreign: boolean;
  /** It has left the component, by such a function, a setter of theirs or a channel. */
  readonly left?: boolean;
  /** The last expression of the component's own that was the whole data, or held it in a record. */
  readonly exit?: Path;
  /** The first `filter` or `find` call whose test it has passed. */
  readonly filter?: Path;
  /** The legacy object has taken its place. */
  readonly handedBack?: boolean;
}

/** What happens next to a value. It takes the tracer, so that a field's own trace can resume here. */
export type Sink = (tracer: Tracer, shape: Shape, context: Context) => void;

/** A place where a value comes into being: a prop, or a read of a key. */
export interface Access {
  readonly path: Path;
  readonly syntax: 'member' | 'pattern' | 'other';
  readonly context: Context;
  readonly resume: Sink;
}

export type Use = { readonly path: Path; readonly context: Context } & (
  | {
      /**
       * `test` asks whether it is there; `absence` also tells null from undefined. `text` is a JSX
       * child, `attribute` one of a DOM element, `template` a part of a template string and `key` a
       * React key; `operand` is any other use as a primitive. A `dependency` is a hook's.
       */
      readonly kind:
        | 'test'
        | 'absence'
        | 'text'
        | 'attribute'
        | 'template'
        | 'key'
        | 'operand'
        | 'dependency'
        | 'mutation';
    }
  /** `isEmpty`, which for a record asks whether it has any key. */
  | { readonly kind: 'emptiness' }
  /** `in` or `hasOwnProperty`, on the key that holds this value. */
  | { readonly kind: 'presence' }
  /** Code in a package reads this key where there is one. It is `named` if the app asks for it. */
  | { readonly kind: 'peek'; readonly key: string; readonly named?: true }
  /** A `deep` comparison looks at every key, selected or not. */
  | { readonly kind: 'compare'; readonly other: Path; readonly deep?: boolean }
  | { readonly kind: 'method'; readonly name: string }
  | {
      readonly kind: 'escape';
      readonly cause: EscapeCause;
      /** What the source calls the function or component that it goes to, if it goes to one. */
      readonly target: string | null;
    }
);

export type EscapeCause =
  | 'package'
  | 'dispatched'
  /** It goes to a route, a log, or an action that a package made. */
  | 'received'
  | 'unknown'
  | 'enumerated'
  | 'dynamic-key'
  | 'stored'
  | 'limit';

/** The data, or a list of it, given to another component as a prop. */
export interface Handoff {
  readonly element: Path<t.JSXElement>;
  readonly component: Component;
  readonly prop: string;
  readonly list: boolean;
  /** The attribute, which may be a spread. */
  readonly attribute: Path;
  readonly context: Context;
}

/** An expression that gives the legacy object in place of the data. */
export interface HandBack {
  readonly path: Path;
  readonly list: boolean;
}

/** A TypeScript type that the data has to satisfy on its way. */
export interface Annotation {
  /** The type. */
  readonly path: Path;
  /** The parameter, variable, function or cast that has it. */
  readonly owner: Path;
  readonly shape: Shape;
  readonly context: Context;
  /** Follows a value on from here, where the type is neither a parameter's nor a variable's. */
  readonly resume?: Sink | undefined;
  /** Where the data sits in this type is not known, so each mention of its own type stands for it. */
  readonly byName?: true;
  /** It is the type of a table whose items name keys of the data, such as a list of columns. */
  readonly namesKeys?: true;
  /** Set when the data is an argument of a function prop, whose type this is part of. */
  readonly callback?: PassedProp & { readonly position: number };
}

/** All that the code does with one piece of data. For a list, with each item. */
export interface Usage {
  readonly fields: Map<string, Access[]>;
  readonly uses: Use[];
  readonly handoffs: Handoff[];
  readonly annotations: Annotation[];
  readonly handBacks: HandBack[];
  /** Values that the code puts beside the data, by `push` say. They concern every use. */
  readonly rivals: Rival[];
  readonly visited: Set<t.Node>;
  /** The code treats it as an array. */
  listLike: boolean;
  /** It goes through `flatMap` or the like, so what looks like its keys may be those of its items. */
  flattened: boolean;
  /** It goes into a function that the component's callers supply. */
  foreign: boolean;
}

export const DATA: Shape = { kind: 'data' };
export const LIST: Shape = { kind: 'items', inner: DATA, fresh: false };
export const START: Context = { frame: null, rivals: [], viaComponent: false, foreign: false };

export function keyed(key: string, inner: Shape): Shape {
  return { kind: 'key', key, inner };
}

export function itemsOf(inner: Shape): Shape {
  return { kind: 'items', inner, fresh: true };
}

export function withRivals(context: Context, rivals: readonly Rival[]): Context {
  const added = rivals.filter((rival) => !context.rivals.includes(rival));
  return added.length === 0 ? context : { ...context, rivals: [...context.rivals, ...added] };
}

/** The rivals at a place, with those that the other callers of its functions bring. */
export function rivalsOf(context: Context): Rival[] {
  const rivals = [...context.rivals];
  for (let frame = context.frame; frame; frame = frame.context)
    if (isEntered(frame)) rivals.push(...frame.rivals);
  return rivals;
}

/** The data, or a shallow copy of it, without these keys too. */
export function without(
  { except = [] }: Extract<Shape, { kind: 'data' }>,
  keys: readonly string[],
): Shape {
  return { kind: 'data', except: [...new Set([...except, ...keys])].sort() };
}

/** Whether a value is the data or its list, as opposed to a container that the code has made. */
export function isGiven(shape: Shape): boolean {
  return shape.kind === 'data' || (shape.kind === 'items' && !shape.fresh);
}
