import type * as t from '@babel/types';

/** What a file's imports are grouped by, in the usual order. */
const GROUPS = ['package', 'alias', 'parent', 'sibling'] as const;

type Group = (typeof GROUPS)[number];

export interface ImportPlace {
  readonly neighbour: t.ImportDeclaration;
  readonly side: 'before' | 'after';
  /** It starts a group of its own, in a file that leaves a blank line between groups. */
  readonly standsApart: boolean;
}

/** The order in which a file keeps its imports, so that a new one can follow it. */
export class ImportOrder {
  readonly #imports: readonly t.ImportDeclaration[];
  readonly #isAlphabetical: boolean;
  readonly #isSpaced: boolean;

  constructor(
    leading: readonly t.ImportDeclaration[],
    readonly isOwnModule: (specifier: string) => boolean,
  ) {
    // An import of a stylesheet stands where its effect needs it, and so shows no order.
    this.#imports = leading.filter(({ specifiers }) => specifiers.length > 0);
    const pairs = this.#imports.slice(1).map((next, at) => [this.#imports[at]!, next] as const);
    const within = pairs.filter(([a, b]) => this.#groupAt(a) === this.#groupAt(b));
    const between = pairs.filter((pair) => !within.includes(pair));
    this.#isAlphabetical =
      within.length > 1 && within.every(([a, b]) => compare(a.source.value, b.source.value) <= 0);
    this.#isSpaced =
      between.length > 0 && between.every(([a, b]) => b.loc!.start.line > a.loc!.end.line + 1);
  }

  groupOf(specifier: string): Group {
    if (specifier.startsWith('.')) return specifier.startsWith('..') ? 'parent' : 'sibling';
    return this.isOwnModule(specifier) ? 'alias' : 'package';
  }

  /** By group, then by the alphabet. */
  compare(a: string, b: string): number {
    return this.#rankOf(a) - this.#rankOf(b) || compare(a, b);
  }

  /** Null when the file imports no name. */
  placeOf(specifier: string): ImportPlace | null {
    const rank = this.#rankOf(specifier);
    const peers = this.#imports.filter(({ source }) => this.#rankOf(source.value) === rank);
    const earlier =
      peers.length > 0
        ? peers.findLast(
            ({ source }) => !this.#isAlphabetical || compare(source.value, specifier) <= 0,
          )
        : this.#imports.findLast(({ source }) => this.#rankOf(source.value) < rank);
    const neighbour = earlier ?? peers[0] ?? this.#imports[0];
    if (!neighbour) return null;
    // A comment above an import may be about it.
    const side = earlier || neighbour.leadingComments?.length ? 'after' : 'before';
    return { neighbour, side, standsApart: peers.length === 0 && this.#isSpaced };
  }

  #groupAt({ source }: t.ImportDeclaration): Group {
    return this.groupOf(source.value);
  }

  #rankOf(specifier: string): number {
    return GROUPS.indexOf(this.groupOf(specifier));
  }
}

function compare(a: string, b: string): number {
  return a.localeCompare(b, 'en');
}
