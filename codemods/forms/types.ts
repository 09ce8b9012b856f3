import type { Unit, UnitRecord } from '../binding/types.js';
import type { Component, Form } from '../components/types.js';
import type { Retyping, RigidType } from './retyping/retype.js';

/** How a component would be rewritten, if nothing blocks it. */
export interface Design {
  readonly unit: Unit;
  readonly form: Form;
  /** The records that may be null, or that no `@component` field could stand for. */
  readonly nullable: ReadonlySet<UnitRecord>;
  readonly retypings: readonly Retyping[];
  /** The types that ask for a whole record, and can't be changed. */
  readonly rigidTypes: readonly RigidType[];
}

/** Each component comes after the children that it hands records to. */
export type Designs = ReadonlyMap<Component, Design>;
