import { bare, isGraphQLName, upperFirst } from '../syntax/words.js';
import { entryFor, type Claims } from './claims.js';
import { isTypeRead, type Read } from './types.js';

/**
 * REST may hold one field in two places, such as `assignee_id` beside `assignee`. The field's entry
 * in the mapping serves one of them. Each other gets an alias, which has an entry of its own.
 */
export function assignAliases(reads: readonly Read[], claims: Claims): void {
  for (const read of reads.toSorted((a, b) => distanceOf(a) - distanceOf(b))) {
    const [conflict] = claims.claim([read]);
    if (!conflict || conflict.other.custom || isTypeRead(read)) continue;
    if (conflict.other.from !== entryFor(read).from) read.alias = aliasFor(read);
  }
}

/** The read that is most like the schema's field gets the field's own entry. */
function distanceOf({ keys, steps }: Read): number {
  return steps.length + Number(bare(keys.join('')) !== bare(steps[0]!.field.name));
}

function aliasFor({ keys, steps }: Read): string {
  const { name } = steps[0]!.field;
  const key = keys.join('_');
  return isGraphQLName(key) && key !== name ? key : `rest${upperFirst(name)}`;
}
