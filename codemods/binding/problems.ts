import type { Component } from '../components/types.js';
import type { EscapeCause, Handoff } from '../flow/types.js';
import type { ValueHint } from '../project/settings/types.js';
import type { Path } from '../syntax/source.js';

/**
 * Why a prop has no one type: several fit equally, the code's names say another than its data does,
 * or it holds records of several that share no union or interface.
 */
export type Doubt = 'equal' | 'overruled' | 'mixed';

/** Something in a component's code that doesn't fit the schema. A rule in `checks/` words each kind. */
export type Problem = { readonly at: Path } & (
  | {
      readonly kind: 'ambiguous-type';
      readonly prop: string;
      readonly types: readonly string[];
      readonly doubt: Doubt;
    }
  | { readonly kind: 'list-unsettled'; readonly prop: string; readonly type: string }
  | {
      readonly kind: 'unknown-field';
      readonly type: string;
      readonly key: string;
      readonly likely: string | null;
      readonly isSetByClient: boolean;
    }
  | {
      readonly kind: 'needs-arguments';
      readonly coordinate: string;
      readonly names: readonly string[];
    }
  | {
      readonly kind: 'shape-mismatch';
      readonly type: string;
      readonly key: string;
      readonly inCode: string;
      readonly inSchema: string;
      readonly likely: string | null;
    }
  | {
      readonly kind: 'record-escapes';
      readonly record: string;
      readonly cause: EscapeCause;
      readonly target: string | null;
    }
  /** `method` is empty when the record itself may be what is called. */
  | { readonly kind: 'record-method'; readonly record: string; readonly method: string }
  | { readonly kind: 'record-written'; readonly record: string }
  | { readonly kind: 'identity-compared'; readonly record: string }
  | {
      readonly kind: 'enum-unsettled';
      readonly coordinate: string;
      readonly name: string;
      readonly conflict: boolean;
      /** A spelling that fits all that the code shows. */
      readonly likely: ValueHint | null;
    }
  /** With no `record`, it is the component that renders itself. */
  | { readonly kind: 'recursive'; readonly record: string | null }
);

export type Report = (problem: Problem) => void;

export function problemsOf<Kind extends Problem['kind']>(
  { problems }: { readonly problems: readonly Problem[] },
  kind: Kind,
): Extract<Problem, { kind: Kind }>[] {
  return problems.filter((each): each is Extract<Problem, { kind: Kind }> => each.kind === kind);
}

/** A record goes to a child whose reads can't be told. */
export function escapeTo({ attribute, prop }: Handoff, { name }: Component): Problem {
  return { kind: 'record-escapes', at: attribute, record: prop, cause: 'unknown', target: name };
}
