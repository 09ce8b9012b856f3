import type { ComponentIndex } from '../../components/index.js';
import { roleOfExport } from '../../libraries/index.js';
import type { Argument } from '../../origins/frames.js';
import type { PackageOrigin } from '../../origins/search.js';
import * as nodes from '../../syntax/nodes.js';
import type { Request } from '../types.js';
import { callFrame, methodOf } from './calls.js';
import { describeRequests } from './clients.js';
import { textsOf } from './urls.js';
import { valuesOf } from './values.js';

/** What calling something that an RTK Query client gives does. */
export type EndpointCall =
  | { readonly kind: 'nothing' | 'reload' | 'invalidate' | 'set-cache' }
  | {
      readonly kind: 'query' | 'mutation';
      readonly requests: readonly Request[];
      /** The endpoint's own code, such as `queryFn`. */
      readonly functions: readonly Argument[];
      readonly invalidates: boolean;
    };

const HOOK = /^use(Lazy)?(\w*?)(InfiniteQuery|Query|Mutation)$/;

const UTILITIES = new Map<string, 'invalidate' | 'set-cache'>([
  ['invalidateTags', 'invalidate'],
  ['resetApiState', 'invalidate'],
  ['updateQueryData', 'set-cache'],
  ['upsertQueryData', 'set-cache'],
]);

/** Null when the callee comes from no such client. */
export function endpointCalledBy(
  index: ComponentIndex,
  callee: PackageOrigin,
): EndpointCall | null {
  const { specifier, names, calls } = callee;
  if (calls.length === 0 || !roleOfExport(specifier, names[0] ?? '', 'endpoints')) return null;
  const start = names.findIndex((name, at) => at > 0 && !name.endsWith('Endpoints'));
  const [head = '', ...rest] = start < 0 ? [] : names.slice(start);
  if (head === 'util') return { kind: UTILITIES.get(rest[0] ?? '') ?? 'nothing' };
  if (rest.at(-1) === 'refetch') return { kind: 'reload' };

  // The library names `api.endpoints.addPost.useMutation` as `api.useAddPostMutation` too.
  const isLong = head === 'endpoints';
  const [, lazy, middle, suffix] = HOOK.exec(isLong ? (rest[1] ?? '') : head) ?? [];
  const name = isLong ? rest[0] : middle;
  const taken = rest.slice(isLong ? 2 : 0).join();
  const givesTrigger = lazy !== undefined || suffix === 'Mutation';
  const sends = suffix ? taken === (givesTrigger ? '0' : '') : rest[1] === 'initiate' && !taken;
  if (name === undefined || !sends) return { kind: 'nothing' };

  const options = calls.filter(({ after }) => after <= start).flatMap(({ args }) => args[0] ?? []);
  const definition = definitionOf(index, options, name);
  const [settings] = definition ? nodes.children(definition.path, 'arguments') : [];
  const isMutation = definition ? methodOf(definition.path) === 'mutation' : suffix === 'Mutation';
  const kind = isMutation ? 'mutation' : 'query';
  if (!definition || !settings) return { kind, requests: [], functions: [], invalidates: false };

  const at = (key: string): Argument[] =>
    valuesOf(index, { path: settings, frame: definition.frame }, [key]).filter(
      (value) => value.kind === 'node',
    );
  const base = baseUrlOf(index, options[0]!);
  return {
    kind,
    requests: at('query')
      .flatMap(resultsOf)
      .flatMap((result) =>
        describeRequests(index, definition.path, { url: 0, optionsFirst: true }, [result], base),
      ),
    functions: [...at('queryFn'), ...at('onQueryStarted')],
    invalidates: at('invalidatesTags').length > 0,
  };
}

/** `build.mutation({…})`, in what some `endpoints` function returns. */
function definitionOf(
  index: ComponentIndex,
  options: readonly Argument[],
  name: string,
): Argument | undefined {
  const capitalized = (key: string): string => key.charAt(0).toUpperCase() + key.slice(1);
  return options
    .flatMap((each) => valuesOf(index, each, ['endpoints']))
    .flatMap((value) => (value.kind === 'node' ? resultsOf(value) : []))
    .flatMap(({ path, frame }) =>
      nodes
        .children(nodes.unwrap(path), 'properties')
        .filter(({ node }) => capitalized(nodes.keyOf(node) ?? '') === capitalized(name))
        .flatMap((property) => nodes.child(property, 'value') ?? [])
        .map((value) => ({ path: nodes.unwrap(value), frame })),
    )
    .at(-1);
}

function resultsOf(fn: Argument): Argument[] {
  if (!fn.path.isFunction()) return [];
  const frame = callFrame(fn.path, fn, null, fn.frame);
  return nodes.returnsOf(fn.path).map((path) => ({ path, frame }));
}

/** The start of each URL, by the options of `createApi`. */
export function baseUrlOf(index: ComponentIndex, options: Argument): string[] {
  return valuesOf(index, options, ['baseQuery'])
    .flatMap((value) => (value.kind === 'package' ? value.args.slice(0, 1) : []))
    .filter((settings) => valuesOf(index, settings, ['baseUrl']).length > 0)
    .flatMap((settings) => textsOf(index, settings, ['baseUrl']))
    .slice(0, 1);
}
