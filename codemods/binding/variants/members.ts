import { isAbstractType, type GraphQLObjectType } from 'graphql';
import type { Declared } from '../../declared/types.js';
import type { Usage } from '../../flow/types.js';
import { wordsOf } from '../../syntax/words.js';
import type { Binder } from '../bind.js';
import type { RecordType } from '../schema.js';
import { STYLES } from '../values.js';
import { branchedKeysOf, typeSpelled, type TypeKey } from './type-key.js';

/** One of the types that a record may have. */
export interface Member {
  readonly type: GraphQLObjectType;
  /** Its value of the type key. */
  readonly spelling: string;
  /** The code doesn't show that value, so it follows the style of the others. */
  readonly isGuess: boolean;
  readonly declared: Declared | null;
}

export interface Members {
  readonly key: string;
  readonly members: readonly Member[];
}

/** The key by which the code tells a union's or an interface's types apart, if there is one. */
export function membersOf(
  binder: Binder,
  type: RecordType,
  usage: Usage,
  declared: Declared | null,
): Members | null {
  if (!isAbstractType(type)) return null;
  const { candidates, matcher } = binder;
  const { types } = candidates;
  const possible = candidates.index.graph.project.schema.getPossibleTypes(type);
  const hint = matcher.settings.values.get(`${type.name}.__typename`);
  const settled = {
    ...matcher.mapping.declared(type.name, '__typename')?.enum,
    ...(typeof hint === 'object' && hint),
  };

  for (const typeKey of branchedKeysOf(candidates, [usage], declared)) {
    const { key, spellings } = typeKey;
    const known = spell(typeKey, possible, settled);
    const placed = spellings.filter((each) => [...known.values()].includes(each));
    const field = matcher.match(type, key)?.[0]!.field;
    const needed = field && field.name !== '__typename' ? spellings.length : 1;
    if (placed.length < needed) continue;

    const literals = types.memberOf(declared, key);
    const isClosed = literals?.kind === 'literals' && placed.length === spellings.length;
    const style = styleOf(known);
    const variants = declared?.kind === 'object' ? (declared.variants ?? []) : [];
    const members = possible
      .filter((each) => !isClosed || placed.includes(known.get(each)!))
      .map((each): Member => {
        const spelling = known.get(each) ?? style(each.name);
        const variant = variants.find((side) => {
          const own = types.memberOf(side, key);
          return own?.kind === 'literals' && own.values.includes(spelling);
        });
        return { type: each, spelling, isGuess: !known.has(each), declared: variant ?? declared };
      });
    return { key, members };
  }
  return null;
}

function spell(
  { spellings }: TypeKey,
  possible: readonly GraphQLObjectType[],
  settled: Readonly<Record<string, string | number>>,
): Map<GraphQLObjectType, string> {
  const known = new Map<GraphQLObjectType, string>();
  for (const type of possible)
    if (Object.hasOwn(settled, type.name)) known.set(type, String(settled[type.name]));
  const unplaced = (): string[] => spellings.filter((each) => ![...known.values()].includes(each));
  for (const spelling of unplaced()) {
    const type = typeSpelled(spelling, possible);
    if (type && !known.has(type)) known.set(type, spelling);
  }
  // The one value that is left belongs to the one type that is.
  const left = possible.filter((type) => !known.has(type));
  if (known.size > 0 && left.length === 1 && unplaced().length === 1)
    known.set(left[0]!, unplaced()[0]!);
  return known;
}

function styleOf(known: ReadonlyMap<GraphQLObjectType, string>): (name: string) => string {
  const styles = Object.values(STYLES).map(
    (style) => (name: string) => style(wordsOf(name).join('_').toUpperCase()),
  );
  const fitting = styles.find((style) =>
    [...known].every(([{ name }, each]) => style(name) === each),
  );
  return fitting ?? ((name) => wordsOf(name).join('_'));
}
