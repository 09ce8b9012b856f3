import type { ComponentIndex } from '../components/index.js';
import { bindingOf } from '../modules/imports.js';
import type { Argument } from '../origins/frames.js';
import { valuesOf } from '../sources/requests/values.js';
import type { Activation } from '../sources/values/types.js';
import { child, children, isMember, keyOf, literalOf, part, unwrap } from '../syntax/nodes.js';
import { globalNameOf, pathsIn } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';

/** The keys of a query string. Null stands for some that the code doesn't show. */
export type Parameters = (string | null)[];

/** A URL of `sources/`, as its path and its query string. */
export function splitUrl(url: string): { path: string; parameters: Parameters } {
  const [start = '', ...search] = url.replace(/^(https?:)?\/\/[^/]*/, '').split(/[?&]/);
  // In `/posts${query}`, the part that varies brings its own `?`.
  const glued = /(?<=\/[\w.-]+)(:[\w$]+)+$/;
  const segments = start
    .replace(glued, '')
    .split('/')
    .filter(Boolean)
    .map((segment) => (/^\d+$/.test(segment) ? ':id' : segment));
  const pairs = search.join('&').split('&').filter(Boolean);
  const keys = pairs.map((pair) => /^[^:=]+(?==|$)/.exec(pair)?.[0] ?? null);
  return { path: `/${segments.join('/')}`, parameters: glued.test(start) ? [...keys, null] : keys };
}

export function isHole(segment: string): boolean {
  return segment.includes(':');
}

export function segmentsOf(path: string): string[] {
  return path.split('?')[0]!.split('/').filter(Boolean);
}

/** Equal for two paths that differ only in what their holes are called. */
export function outlineOf(path: string): string {
  return segmentsOf(path)
    .join('/')
    .replace(/:[\w$]+/g, ':');
}

/** Whether `restQuery` would take some request for the second path as one for the first. */
export function captures(pattern: string, path: string): boolean {
  const [own, other] = [segmentsOf(pattern), segmentsOf(path)];
  const end = other.slice(-own.length);
  return (
    own.length <= other.length &&
    own.every((segment, at) => segment === end[at] || isHole(segment) || isHole(end[at]!))
  );
}

/** The keys under `params` in the options of axios or RTK Query. */
export function parametersIn(index: ComponentIndex, options: readonly Argument[]): Parameters {
  const literals = options.filter((each) =>
    valuesOf(index, each).some((value) => value.kind === 'node' && value.path.isObjectExpression()),
  );
  return literals.flatMap((each) => keysOf(index, each, ['params']));
}

function keysOf(
  index: ComponentIndex,
  object: Argument,
  way: string[] = [],
  depth = 0,
): Parameters {
  return valuesOf(index, object, way).flatMap((value) => {
    if (value.kind !== 'node' || !value.path.isObjectExpression() || depth > 4) return [null];
    return children(value.path, 'properties').flatMap((property) =>
      property.isSpreadElement()
        ? keysOf(index, { path: part(property, 'argument'), frame: value.frame }, [], depth + 1)
        : keyOf(property.node),
    );
  });
}

/** The keys that the functions on the way to a request put in a `URLSearchParams`. */
export function parametersBuiltBy(index: ComponentIndex, run: Activation): Parameters {
  const found: Parameters = [];
  for (
    let open: Activation | undefined = run;
    open?.closure;
    open = open.call?.written && open.call.from
  ) {
    const { path: fn } = open.closure;
    // A component's own are more likely those of its route.
    if (index.componentAt(fn.node)) break;
    const isCall = ({ type }: Path['node']): boolean =>
      type === 'NewExpression' || type === 'CallExpression';
    for (const call of pathsIn(fn, isCall)) {
      const [first] = children(call, 'arguments');
      const callee = unwrap(part(call, 'callee'));
      if (!first) continue;
      if (isSearchParams(call)) found.push(...keysOf(index, { path: first, frame: open.frame }));
      else if (
        isMember(callee) &&
        /^(set|append)$/.test(keyOf(callee.node) ?? '') &&
        isSearchParams(part(callee, 'object'))
      )
        found.push(literalOf(first.node));
    }
  }
  return found;
}

function isSearchParams(expression: Path): boolean {
  const path = unwrap(expression);
  if (path.isNewExpression()) return globalNameOf(part(path, 'callee')) === 'URLSearchParams';
  const binding = bindingOf(path);
  const value = binding?.path.isVariableDeclarator() ? child(binding.path, 'init') : null;
  return value
    ? value.isNewExpression() && isSearchParams(value)
    : keyOf(path.node) === 'searchParams';
}
