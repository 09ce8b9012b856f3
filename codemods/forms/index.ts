import type { Bindings } from '../binding/index.js';
import type { Unit, UnitRecord } from '../binding/types.js';
import type { Failures } from '../components/failures.js';
import type { Component } from '../components/types.js';
import type { RenderTree } from '../origins/tree.js';
import { chooseForm } from './choose.js';
import { mayBeNull } from './nullability.js';
import { planRetypings } from './retyping/retype.js';
import type { Design, Designs } from './types.js';

/** Works out the form of each component, and the changes of type that go with it. */
export function designForms(tree: RenderTree, bindings: Bindings, failures: Failures): Designs {
  const designs = new Map<Component, Design>();
  const seen = new Set<Unit>();
  const visit = (unit: Unit | undefined): void => {
    if (!unit || seen.has(unit)) return;
    seen.add(unit);
    for (const child of unit.children.keys()) visit(bindings.units.get(child));
    const design = failures.attempt(unit.component, () => designOf(tree, bindings, designs, unit));
    designs.set(unit.component, design ?? undecided(unit, new Set(unit.records)));
  };
  for (const unit of bindings.units.values()) visit(unit);
  return designs;
}

function designOf(
  tree: RenderTree,
  { candidates }: Bindings,
  designs: Designs,
  unit: Unit,
): Design {
  const nullable = new Set(unit.records.filter((record) => mayBeNull(candidates, designs, record)));
  if (unit.problems.length > 0) return undecided(unit, nullable);
  const { retypings, rigidTypes } = planRetypings(tree.index, unit);
  const form = rigidTypes.length > 0 ? 'data' : chooseForm(tree, unit, nullable, retypings);
  return { unit, form, nullable, retypings, rigidTypes };
}

function undecided(unit: Unit, nullable: ReadonlySet<UnitRecord>): Design {
  return { unit, form: 'data', nullable, retypings: [], rigidTypes: [] };
}
