import type * as t from '@babel/types';
import { bindingOf, loadedSpecifier, REQUESTS } from '../modules/imports.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, keyOf, part, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { contextCreatedBy, usesOfContext } from './contexts.js';
import type { Argument, Frame } from './frames.js';
import { isDependencyList } from './functions.js';
import { dispatched, fromOutside, givenAt } from './props.js';
import { UNKNOWN, type Keys, type Origin, type PackageOrigin, type Search } from './search.js';
import { listedOrigins } from './tables.js';

/** What a call may return, at these keys. */
export function callOrigins(
  search: Search,
  call: Path,
  keys: Keys,
  frame: Frame | null,
): readonly Origin[] {
  const specifier = loadedSpecifier(call.node);
  if (specifier !== null) return search.imported(specifier, '*', call, keys);
  const callee = child(call, 'callee');
  if (!callee) return UNKNOWN;
  const listed = listedOrigins(search, call, keys, frame);
  if (listed) return listed;
  const args = children(call, 'arguments').map((path) => ({ path, frame }));
  if (nodes.isMember(callee) && keyOf(callee.node) === 'bind' && keys.length === 0) {
    return search
      .value(child(callee, 'object')!, [], frame)
      .map((origin) =>
        'args' in origin ? { ...origin, args: [...origin.args, ...args.slice(1)] } : origin,
      );
  }
  // `import('./Card').then((module) => ({ default: module.Card }))`
  const loaded = keyOf(callee.node) === 'then' ? part(callee, 'object') : null;
  if (loaded && loadedSpecifier(loaded.node) !== null && args[0]?.path.isFunction()) {
    const entered = lookupFrame(args[0].path.node, call, [{ path: loaded, frame }], frame, frame);
    return nodes
      .returnsOf(args[0].path)
      .flatMap((result) =>
        search.value(
          result,
          unwrap(result).isObjectExpression() ? ['default', ...keys] : keys,
          entered,
        ),
      );
  }
  return search.afresh(callee, frame).flatMap((origin): readonly Origin[] => {
    if (origin.kind === 'package') return packageCallOrigins(search, origin, call, args, keys);
    if (
      origin.kind !== 'node' ||
      origin.dispatched ||
      !origin.path.isFunction() ||
      (frame?.depth ?? 0) > 12
    ) {
      return UNKNOWN;
    }
    noteTypeArguments(search, call);
    const entered = lookupFrame(
      origin.path.node,
      call,
      [...origin.args, ...args],
      frame,
      origin.frame,
    );
    return nodes.returnsOf(origin.path).flatMap((result) => search.value(result, keys, entered));
  });
}

function noteTypeArguments(search: Search, call: Path): void {
  const types = child(call, 'typeParameters');
  if (types?.isTSTypeParameterInstantiation()) search.types.push(types);
}

/** `Object.assign(Card, { Header }).Header`: the last object to have the key gives it. */
function assignedOrigins(search: Search, args: readonly Argument[], keys: Keys): readonly Origin[] {
  for (const { path, frame } of args.toReversed()) {
    const source = unwrap(path);
    if (!source.isObjectExpression()) return UNKNOWN;
    const names = source.node.properties.map((each) => keyOf(each));
    if (names.includes(null)) return UNKNOWN;
    if (names.includes(keys[0]!)) return search.value(source, keys, frame);
  }
  return UNKNOWN;
}

/** A state that only ever holds values which are written out, such as a sort key. */
function stateOrigins(search: Search, call: Path, [first]: readonly Argument[]): readonly Origin[] {
  const pattern = call.parentPath!.isVariableDeclarator() ? part(call.parentPath, 'id') : null;
  if (!pattern?.isArrayPattern()) return UNKNOWN;
  noteTypeArguments(search, call);
  const setter = children(pattern, 'elements')[1];
  const uses = (setter?.node && bindingOf(setter)?.referencePaths) || [];
  const given = uses
    .filter((use) => !isDependencyList(search.index.graph, use.parentPath!))
    .map((use) => nodes.callOf(use) && children(nodes.callOf(use)!, 'arguments')[0]);
  const origins = [first?.path, ...given].flatMap((value) =>
    value === null ? UNKNOWN : value ? search.value(value, [], null) : [],
  );
  return origins.every((each) => each.kind === 'node' && each.path.isLiteral()) ? origins : UNKNOWN;
}

/** What the providers of one of the project's own contexts give, and its default. */
function providedOrigins(search: Search, context: Argument, keys: Keys): readonly Origin[] {
  return search.afresh(context.path, context.frame).flatMap((origin) => {
    const creation = contextCreatedBy(search.index, origin);
    const providers = creation && usesOfContext(search.index, creation)?.providers;
    if (!creation || !providers?.length) return UNKNOWN;
    return [
      ...children(creation, 'arguments').flatMap((initial) => search.value(initial, keys, null)),
      ...providers.flatMap((element) => givenAt(search, element, ['value', ...keys], null)),
    ].map(fromOutside);
  });
}

function packageCallOrigins(
  search: Search,
  origin: PackageOrigin,
  call: Path,
  args: readonly Argument[],
  keys: Keys,
): readonly Origin[] {
  const name = origin.specifier === 'react' ? origin.names.join('.') : null;
  const [first] = args;
  if (name === 'useState' && keys.join() === '0') return stateOrigins(search, call, args);
  if (name === 'useState' || name === 'useReducer')
    return keys.join() === '1' ? [{ kind: 'setter', call }] : UNKNOWN;
  if (first && (name === 'useContext' || name === 'use'))
    return providedOrigins(search, first, keys);
  if (
    origin.specifier === 'global' &&
    origin.names.join('.') === 'Object.assign' &&
    keys.length > 0
  )
    return assignedOrigins(search, args, keys);
  const isSwap = origin.specifier === REQUESTS && origin.names.join() === 'viaGraphQL';
  if (first && (name === 'useCallback' || isSwap))
    return search.value(first.path, keys, first.frame);
  const isLazy =
    name === 'lazy' ||
    (/^(next\/dynamic|@loadable\/component)$/.test(origin.specifier) && origin.calls.length === 0);
  if (first && (name === 'useMemo' || isLazy)) {
    const fn = unwrap(first.path);
    if (!fn.isFunction()) return UNKNOWN;
    return nodes.returnsOf(fn).flatMap((result) => search.value(result, keys, first.frame));
  }
  if (first && origin.names.join() === 'bindActionCreators')
    return search.value(first.path, keys, first.frame).map(dispatched);
  return [
    {
      ...origin,
      names: [...origin.names, ...keys],
      args: [...origin.args, ...args],
      calls: [...origin.calls, { site: call, args, after: origin.names.length }],
    },
  ];
}

/** A call that has made a function, such as that of a custom hook. Data may come out of it later. */
function lookupFrame(
  callee: t.Node,
  site: Path,
  args: readonly Argument[],
  caller: Frame | null,
  context: Frame | null,
): Frame {
  const id = nodes.idOf({});
  return {
    id,
    callee,
    site,
    args,
    caller,
    context,
    depth: (caller?.depth ?? 0) + 1,
  };
}
