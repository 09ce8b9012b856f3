import type { IsographEntrypoint, ResolverParam } from '../../runtime/core/artifacts.js';
import type { Variables } from '../../runtime/core/types.js';
import type { Strategy } from '../root/types.js';
import { checkStrategy, strategyOverride } from './override.js';
import { parsePattern, type Pattern } from './patterns.js';
import type { Difference } from './shadow.js';

/** For an enum, its values, or each value to its spelling in the URL. */
type VariableType =
  'Int' | 'Float' | 'Boolean' | readonly string[] | Readonly<Record<string, string | number>>;

export interface RestQueryOptions {
  /**
   * The end of the request's path, and then the parameters that it may have. Each `:name` gives a
   * variable: `/posts/:id/comments?page=:page`. A parameter with no value is ignored.
   */
  readonly url: string;
  /** Other endpoints whose paths `url` would match. */
  readonly except?: readonly string[];
  /** The variables that are no strings. */
  readonly types?: Readonly<Record<string, VariableType>>;
  /** Its value is the body of the response. */
  readonly entrypoint: IsographEntrypoint<ResolverParam, unknown, unknown, unknown>;
  /** Where GraphQL is served. */
  readonly endpoint: string;
  /** The status when the entrypoint's value is null: by default 404. With `'REST'`, the request is sent after all. */
  readonly missing?: number | 'REST';
  /** Asked for each request. Without it, GraphQL always answers. */
  readonly strategy?: () => Strategy;
  /** Under `'Shadow'`, called after each comparison, in place of the report on the console. */
  readonly onCompared?: (url: string, differences: readonly Difference[]) => void;
}

/** A query that can stand in for a REST read. */
export interface RestQuery extends RestQueryOptions {
  readonly kind: 'RestQuery';
}

/** A request that a query stands in for, or under `'Shadow'` is compared with. */
export interface Swap {
  readonly query: RestQuery;
  readonly url: string;
  readonly variables: Variables;
  readonly strategy: Exclude<Strategy, 'Legacy'>;
}

export function restQuery(options: RestQueryOptions): RestQuery {
  return { ...options, kind: 'RestQuery' };
}

export function strategyOf({ strategy, url }: RestQuery): Strategy {
  if (!strategy) return 'Isograph';
  return strategyOverride() ?? checkStrategy(strategy(), `The strategy for ${url} is`);
}

/** Null when the request is to be sent as it is. */
export function findSwap(queries: readonly RestQuery[], method: string, url: string): Swap | null {
  if (method.toUpperCase() !== 'GET') return null;
  const [, path = '', search = ''] = /^([^?#]*)\??([^#]*)/.exec(url)!;
  for (const query of queries) {
    const pattern = parsePattern(query.url);
    const texts = pattern.match(path);
    if (!texts || query.except?.some((other) => parsePattern(other).match(path))) continue;
    const strategy = strategyOf(query);
    if (strategy === 'Legacy') return null;
    const variables = variablesOf(query, pattern, texts, search);
    if (typeof variables !== 'string') return { query, url, variables, strategy };
    if (process.env.NODE_ENV !== 'production')
      console.warn(`GET ${url} went to REST: the query for ${query.url} can't take ${variables}.`);
    return null;
  }
  return null;
}

/** Or else the first part of the URL that no variable can hold. */
function variablesOf(
  { types = {} }: RestQuery,
  { parameters }: Pattern,
  inPath: Readonly<Record<string, string>>,
  search: string,
): Variables | string {
  const texts = new Map(Object.entries(inPath));
  for (const [key, text] of Array.from(new URLSearchParams(search))) {
    const name = parameters.get(key);
    if (name === undefined) return `the parameter "${key}"`;
    // A server takes `?tag=` for no filter.
    if (name === null || text === '') continue;
    if (texts.has(name)) return `a second "${key}"`;
    texts.set(name, text);
  }
  const variables: Record<string, string | number | boolean> = {};
  for (const [name, text] of Array.from(texts)) {
    const type = types[name];
    const value = type ? parseValue(text, type) : text;
    if (value === undefined) return `"${text}" for $${name}`;
    variables[name] = value;
  }
  return variables;
}

function parseValue(text: string, type: VariableType): string | number | boolean | undefined {
  switch (type) {
    case 'Int':
      return Number.isInteger(Number(text)) ? Number(text) : undefined;
    case 'Float':
      return Number.isFinite(Number(text)) ? Number(text) : undefined;
    case 'Boolean':
      return /^(true|1)$/.test(text) || (/^(false|0)$/.test(text) ? false : undefined);
    default:
      return Array.isArray(type)
        ? type.find((name) => bare(name) === bare(text))
        : Object.entries(type).find(([, spelling]) => String(spelling) === text)?.[0];
  }
}

function bare(name: string): string {
  return name.replace(/[-_ ]/g, '').toLowerCase();
}
