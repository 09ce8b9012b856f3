// What an app sets up once, and a library then hands to code anywhere.
import type { ComponentIndex } from '../../components/index.js';
import { roleOfExport, type Known } from '../../libraries/index.js';
import { packageExportOf } from '../../modules/packages.js';
import type { Argument } from '../../origins/frames.js';
import { roleOf } from '../../origins/roles.js';
import { originsOf, type Origin } from '../../origins/search.js';
import * as nodes from '../../syntax/nodes.js';
import { children, part, unwrap } from '../../syntax/nodes.js';
import { pathsIn } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';
import { valuesOf } from './values.js';

function once<T>(find: (index: ComponentIndex) => T): (index: ComponentIndex) => T {
  const found = new WeakMap<ComponentIndex, T>();
  return (index) => found.get(index) ?? found.set(index, find(index)).get(index)!;
}

/** The role of an element that gives the queries below it their function. */
export function queryDefaultsOf(
  { graph }: ComponentIndex,
  tag: Path,
): Known<'query-defaults'> | undefined {
  const made = packageExportOf(graph, tag);
  return (made && roleOfExport(made.specifier, made.name, 'query-defaults')) ?? undefined;
}

const queryDefaults = once((index) =>
  [...index.graph.files.values()]
    .flatMap(({ program, elements }) => [
      ...elements.filter((each) => each.isJSXElement()),
      ...pathsIn(program, ({ type }) => type === 'NewExpression'),
    ])
    .flatMap((site) => {
      const isElement = site.isJSXElement();
      const role = queryDefaultsOf(index, isElement ? nodes.tagOf(site) : part(site, 'callee'));
      if (!role) return [];
      const [first, ...rest] = role.fetcher;
      const path = isElement ? nodes.attributeValue(site, first!) : children(site, 'arguments')[0];
      return path ? { library: role.library, path, keys: isElement ? rest : role.fetcher } : [];
    }),
);

/** The app's functions for the queries of a library that have none of their own. */
export function defaultFetchersOf(index: ComponentIndex, library: string): Origin[] {
  return queryDefaults(index)
    .filter((each) => each.library === library)
    .flatMap(({ path, keys }) => valuesOf(index, { path, frame: null }, keys))
    .filter((value) => value.kind === 'node' && value.path.isFunction());
}

/** An argument that a library wraps in an object: a query's function gets `{ queryKey }`. */
export interface Wrapped extends Argument {
  readonly under: string;
}

/** What TanStack Query gives a query's function, from the hook's first argument. */
export function queryContextOf(index: ComponentIndex, first: Argument): Argument | Wrapped {
  const isKey = valuesOf(index, first).some(
    (value) => value.kind === 'node' && value.path.isArrayExpression(),
  );
  return isKey ? { ...first, under: 'queryKey' } : first;
}

/** The expressions that give Redux's thunks their extra argument. */
export const thunkExtrasOf = once((index): Path[] =>
  [...index.graph.files.values()]
    .flatMap(({ calls }) => calls)
    .flatMap((call) => {
      const callee = unwrap(part(call, 'callee'));
      const start = nodes.isMember(callee) ? part(callee, 'object') : callee;
      const [given] = children(call, 'arguments');
      if (!given || !packageExportOf(index.graph, start)) return [];
      const role = originsOf(index, callee, null).flatMap(
        (each) => roleOf(each, 'thunk-extra') ?? [],
      )[0];
      if (!role) return [];
      if (role.at.length === 0) return given;
      return pathsIn(given, ({ type }) => type === 'CallExpression')
        .flatMap((inner) => children(inner, 'arguments').slice(0, 1))
        .flatMap((options) => optionAt(options, role.at) ?? []);
    }),
);

function optionAt(options: Path, [key, ...rest]: readonly string[]): Path | null {
  const path = unwrap(options);
  if (key === undefined) return path;
  const value = path.isObjectExpression() ? nodes.propertyValue(path, key) : null;
  return value ? optionAt(value, rest) : null;
}

/** The keys inside the extra argument, if that is what a thunk's parameter is at these keys. */
export function keysInExtra(
  { graph }: ComponentIndex,
  fn: Path,
  position: number,
  keys: readonly string[],
): readonly string[] | null {
  const { key, parentPath } = nodes.rewrap(fn);
  if (position === 2) return key === 'body' || parentPath!.isReturnStatement() ? keys : null;
  if (position !== 1 || keys[0] !== 'extra' || !parentPath!.isCallExpression()) return null;
  const maker = packageExportOf(graph, part(parentPath, 'callee'));
  const role = maker && roleOfExport(maker.specifier, maker.name, 'plumbing');
  return role?.kind === 'async-thunk' ? keys.slice(1) : null;
}
