/**
 * A function that the tracer can follow a record through. Each argument of a call must have a
 * meaning in `takes` or `rest`. A call with one that has none is an escape.
 */
export type FunctionRole = {
  readonly is: 'function';
  readonly takes: readonly Parameter[];
  /** The meaning of every further argument. */
  readonly rest?: Parameter;
  /** Its arguments may come in several calls: `sortBy('title')(posts)`. */
  readonly curried?: true;
} & Action;

export type TracedRole =
  | FunctionRole
  | StylesRole
  | ChooserRole
  | FormReadRole
  | ListRole
  | PassingRole
  | SelectorRole
  | RouteStateRole
  | LocationRole
  | SliceActionRole;

export type Parameter =
  /** What the function works on, and so where a record may be. */
  | 'data'
  /** A function. What it is called with depends on the action. */
  | 'callback'
  /** A function of an item, or a path to read from each. */
  | 'iteratee'
  /** One of those, or an array of them. */
  | 'iteratees'
  /** An iteratee whose result counts as true or false, or the values that an item must have. */
  | 'predicate'
  /** `'author.name'` or `['author', 'name']`. */
  | 'path'
  /** A key, or an array of them. */
  | 'keys'
  /** What the function gives where it finds nothing. */
  | 'fallback'
  /** A count, a direction or a setting: nothing that looks at the data. */
  | 'plain';

/** What an operation on a list gives: the same items, one of them, or what its callback returns. */
export type ListResult =
  | 'items'
  | 'item'
  | 'mapped'
  | 'mappedByKey'
  | 'flattened'
  | 'reduced'
  | 'groups'
  | 'byKey'
  | 'none';

export type Action =
  | { readonly does: 'iterate'; readonly gives: ListResult }
  /** It compares its two arguments: by identity, by that of their values, or all the way down. */
  | { readonly does: 'compare'; readonly depth: 'identity' | 'shallow' | 'deep' }
  /** It calls the functions that it was made from, each with the result of the one before. */
  | { readonly does: 'pipe'; readonly from: 'first' | 'last' }
  /** It calls each function that it was made from, and gives the result of the first. */
  | {
      readonly does: 'forward';
      readonly functions: number;
      readonly negates?: true;
      /** A call may get the result of an earlier one: any, or one that had the same key. */
      readonly remembers?: 'any' | 'by-key';
    }
  /** It wraps its argument, and each method of the wrapper is the module's function of that name. */
  | {
      readonly does: 'chain';
      readonly unwrapsValues: boolean;
      /** The functions that end it though they give a list. */
      readonly endsAt: readonly string[];
    }
  /** It passes the data on to code that sees all of it, but that no render depends on. */
  | { readonly does: 'receive'; readonly as: Receiver }
  /** It gives an edited copy of its data, or edits that in place. A callback gets the draft. */
  | { readonly does: 'edit' }
  /** It knows the items of its lists by identity, and gives some of them, or nothing of them. */
  | { readonly does: 'identify'; readonly gives: 'items' | 'none' }
  /** It gives a form its values: its argument, or what that holds at one of the keys in `at`. */
  | { readonly does: 'fill-form'; readonly at?: readonly string[] }
  | { readonly does: ValueAction | ContainerAction | HookAction };

export type Receiver = 'action' | 'route' | 'log' | 'ref';

export type ValueAction =
  /** It asks whether the value is there. */
  | 'test'
  /** It also tells null from undefined. */
  | 'tell-absence'
  | 'tell-emptiness'
  | 'count'
  | 'read'
  | 'pick'
  | 'omit'
  | 'has'
  /** It joins class names: strings, and the keys of an object whose values are truthy. */
  | 'join-classes'
  /** It gives another object with the same values. */
  | 'copy'
  /** The same, by a means that takes no proxy, and so no live list. */
  | 'copy-natively'
  /** It gives the legacy object behind its argument. */
  | 'hand-back'
  /** It gives its argument back. */
  | 'keep'
  /** It neither reads its argument's keys nor keeps it. */
  | 'ignore';

export type ContainerAction =
  'to-array' | 'to-map' | 'to-object' | 'keys' | 'values' | 'entries' | 'assign' | 'zip';

export type HookAction =
  'memoize' | 'ref' | 'state' | 'reduce' | 'create-element' | 'select' | 'run-thunk';

/** A function or a template tag that makes a component, or a part of one, out of styles. */
export interface StylesRole {
  readonly is: 'styles';
  /** Without it, the result is styles that another template may include. */
  readonly component?: true;
}

/** A component that gives each item of a prop to the functions in its other props. */
export interface ListRole {
  readonly is: 'list';
  readonly items: string;
  /** The prop whose function gets `{ item }`. */
  readonly render: string;
  /** The prop whose function gets the item, and the keys that are read without it. */
  readonly key: string;
  readonly defaultKeys: readonly string[];
  /** Props that only make it render again. */
  readonly ignores: readonly string[];
  /** Props that show the items to further code. */
  readonly observers: readonly string[];
}

/** A component that offers options, knows them by identity, and gives them to the functions in its props. */
export interface ChooserRole {
  readonly is: 'chooser';
  readonly options: string;
  /** The props that hold the chosen option, or the chosen ones where `multiple` is set. */
  readonly chosen: readonly string[];
  readonly multiple: string;
  /** For each prop whose function gets options, their positions among its arguments. */
  readonly callbacks: Readonly<Record<string, readonly number[]>>;
  /** The prop whose function gets what is chosen, and where. */
  readonly change: { readonly prop: string; readonly position: number };
  /** The prop whose function labels an option, and the key that is read without it. */
  readonly label: { readonly prop: string; readonly key: string };
  /** Props that show the options to further code. */
  readonly observers: readonly string[];
}

/** A form's function that takes the path of a value, or several. With none, it gives all the values. */
export interface FormReadRole {
  readonly is: 'form-read';
}

/** It wraps a component, and passes each prop on unread. The functions among its options may read them. */
export interface PassingRole {
  readonly is: 'passes-props';
}

/** A function that gives its arguments to each of the functions that it was made from. */
export interface SelectorRole {
  readonly is: 'selector';
}

/** A function or a tag that navigates, and gives the next page a state. */
export interface RouteStateRole {
  readonly is: 'route-state';
  /** Where the state may be: an argument's position or a prop, and then keys. */
  readonly at: readonly (readonly string[])[];
}

/** A hook whose result has the router's `state`. */
export interface LocationRole {
  readonly is: 'location';
}

/** An action creator of a slice. Its argument is the `payload` that the reducer of its name gets. */
export interface SliceActionRole {
  readonly is: 'slice-action';
}

export const passesProps: PassingRole = { is: 'passes-props' };

/** The same role for each of several exports, whose names are separated by spaces. */
export function named<Role>(groups: Readonly<Record<string, Role>>): Record<string, Role> {
  return Object.fromEntries(
    Object.entries(groups).flatMap(([names, role]) => names.split(' ').map((name) => [name, role])),
  );
}

/** `fn({ does: 'read' }, 'data', 'path')`. With no parameters, it takes the data alone. */
export function fn(action: Action, ...takes: Parameter[]): FunctionRole {
  return { is: 'function', ...action, takes: takes.length > 0 ? takes : ['data'] };
}

/** As `fn`, but any number of arguments may have the last meaning. */
export function variadic(action: Action, ...takes: Parameter[]): FunctionRole {
  return { is: 'function', ...action, takes: takes.slice(0, -1), rest: takes.at(-1) ?? 'data' };
}

export function list(gives: ListResult, ...takes: Parameter[]): FunctionRole {
  return fn({ does: 'iterate', gives }, ...takes);
}

export function receiver(as: Receiver): FunctionRole {
  return variadic({ does: 'receive', as });
}

/** Marks each function of a table as curried. */
export function curried(table: Record<string, FunctionRole>): Record<string, FunctionRole> {
  return Object.fromEntries(
    Object.entries(table).map(([name, role]) => [name, { ...role, curried: true }]),
  );
}
