import type { GraphQLNamedType } from 'graphql';
import type { Declared } from '../../declared/types.js';
import { trace } from '../../flow/tracer.js';
import { DATA, type Usage } from '../../flow/types.js';
import { bare, singular, wordsOf } from '../../syntax/words.js';
import type { Candidates } from '../candidates.js';
import { constantsMetBy } from '../constants.js';

/** A REST key that may tell which type a record is, such as `type` or `kind`. */
export interface TypeKey {
  readonly key: string;
  /** Its values, as far as the code and the declared type show them. */
  readonly spellings: readonly string[];
}

/** The keys whose values the code tells apart by strings. */
export function branchedKeysOf(
  { index, types }: Candidates,
  usages: readonly Usage[],
  declared: Declared | null,
): TypeKey[] {
  const keys = new Set(usages.flatMap(({ fields }) => [...fields.keys()]));
  return [...keys].flatMap((key) => {
    const accesses = usages.flatMap(({ fields }) => fields.get(key) ?? []);
    const { uses } = trace({ index, stopsAt: () => false }, accesses, DATA);
    const member = types.memberOf(declared, key);
    const spellings = new Set([
      ...constantsMetBy(index, uses).flatMap(({ value }) =>
        typeof value === 'string' ? value : [],
      ),
      ...(member?.kind === 'literals' ? member.values : []),
    ]);
    return spellings.size > 0 ? { key, spellings: [...spellings] } : [];
  });
}

/** The type that a value names: `pull_request` for `PullRequest`, or else `image` for `ImageBlock`. */
export function typeSpelled<Type extends GraphQLNamedType>(
  spelling: string,
  types: readonly Type[],
): Type | undefined {
  const words = wordsOf(spelling).map(singular);
  const whole = types.filter(({ name }) => [bare(spelling), words.join('')].includes(bare(name)));
  const partly = types.filter(
    ({ name }) => words.length > 0 && words.every((word) => wordsOf(name).includes(word)),
  );
  const found = whole.length > 0 ? whole : partly;
  return found.length === 1 ? found[0] : undefined;
}
