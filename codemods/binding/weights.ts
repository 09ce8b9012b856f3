/**
 * How much a name says for a schema type. A type gets the greatest weight that applies to it, so
 * only their order matters, and where they stand against `AT_LEAST`.
 */
export const WEIGHTS = {
  /** `item: Post`. Someone wrote it to say what the value is. */
  declaredName: 9,
  /** `item: PostSummary`, which may also be something beside a post. */
  declaredWord: 8,
  /** The prop `post`. */
  propName: 6.5,
  /** The prop `pinnedPost`, or `repo` for `Repository`. */
  propWord: 4.5,
  /** A child that gets the value is known to take this type. It may take others too. */
  childType: 4.4,
  /** A child or a caller calls it `post`. Either may handle several types under one name. */
  otherName: 4.25,
  otherWord: 4,
  /** `author`, where every link of that name leads to one type. */
  onlyLinkTarget: 4,
  linkTarget: 3,
  /** The component `Post`. Any of its props could be the post. */
  componentName: 2.5,
  componentWord: 2,
} as const;

/** Added to a weight, to order types that share it. */
export const TIE_BREAKS = {
  /** `PullRequestReview` before `Review`. */
  perWord: 0.1,
  /** A `postComment` is a comment. */
  lastWord: 0.05,
  componentAgrees: 0.25,
} as const;

export const AT_LEAST = {
  /** Enough to choose among types that have every key. */
  hinted: WEIGHTS.componentWord,
  /** Enough to choose a type that lacks some keys. */
  named: WEIGHTS.otherWord,
  /** Enough to choose a type that has none of them. */
  exact: WEIGHTS.propName,
  /** Enough with no key read at all. */
  declared: WEIGHTS.declaredWord,
} as const;

/** How many keys it takes for their fit to mean something. */
export const KEYS = {
  /** With no name to go by, fewer fit some type by chance. */
  alone: 3,
  withHint: 2,
  /** To doubt what a parent passes. */
  againstParent: 4,
  /** The share of the keys that a named type must have, and that any other must. */
  shareIfNamed: 1 / 3,
  shareIfUnnamed: 2 / 3,
  /** The share of a declared type's members that a type with another name must have. */
  shareOfDeclared: 1 / 2,
} as const;
