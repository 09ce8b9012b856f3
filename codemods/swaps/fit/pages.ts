/** Types that hold a list with facts about it, and REST's usual keys for those facts. */
import { getNamedType, isCompositeType, type GraphQLNamedType } from 'graphql';
import { connectionOf, fieldsOf, isList, type RecordType } from '../../binding/schema.js';
import { bare, singular } from '../../syntax/words.js';

export interface PageList {
  /** The dotted path of fields to each item. */
  readonly path: string;
  readonly item: RecordType;
}

/** Of a connection, or of a type that has no id and whose one list is of records. */
export function pageListOf(type: GraphQLNamedType): PageList | null {
  const connection = connectionOf(type);
  if (connection)
    return { path: connection.via === 'nodes' ? 'nodes' : 'edges.node', item: connection.node };
  const fields = Object.values(fieldsOf(type));
  const [list, other] = fields.filter((field) => isList(field.type));
  const item = list && getNamedType(list.type);
  const isAboutList = ({ name }: { name: string }): boolean =>
    name === list?.name ||
    /total|count|page|cursor|next|prev|more|limit|offset|skip|meta|size/i.test(name);
  return !other && isCompositeType(item) && fields.every(isAboutList)
    ? { path: list!.name, item }
    : null;
}

const SYNONYMS: readonly (readonly [keys: string, paths: string])[] = [
  ['total count totalcount totalitems totalresults totalelements', 'totalCount total count'],
  ['hasmore hasnext hasnextpage more', 'pageInfo.hasNextPage hasNextPage hasMore'],
  ['hasprevious hasprev haspreviouspage', 'pageInfo.hasPreviousPage hasPreviousPage'],
];

/** The paths of fields that may hold a key of a page, the likeliest first. */
export function pagingPathsFor(key: string, { item }: PageList): string[] {
  const isCount = singular(bare(key).replace(/^total|count$/g, '')) === bare(item.name);
  const sought = isCount ? 'total' : bare(key);
  return SYNONYMS.find(([keys]) => keys.split(' ').includes(sought))?.[1].split(' ') ?? [];
}

export function isNextCursor(key: string): boolean {
  return ['nextcursor', 'cursor', 'nextpagetoken'].includes(bare(key));
}

/** An object that holds the facts about a page. */
export function isPagingGroup(key: string): boolean {
  return ['meta', 'metadata', 'pagination', 'paging', 'pageinfo', 'page', 'info'].includes(
    bare(key),
  );
}

const CONTENT_KEYS =
  'data result item record row entry hit doc payload body content response value list'.split(' ');

/** Whether a key of an envelope holds what it is around, which goes by one of these names. */
export function isKeyFor(key: string, names: readonly string[]): boolean {
  return [...CONTENT_KEYS, ...names].some((name) => singular(bare(name)) === singular(bare(key)));
}
