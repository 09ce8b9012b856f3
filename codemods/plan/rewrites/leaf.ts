import { isClientOnly } from '../../binding/client-only.js';
import { fieldsOf } from '../../binding/schema.js';
import { readsOf, selectionsIn, type Unit, type UnitRecord } from '../../binding/types.js';
import { objectThatAnEffectWatches } from '../../checks/open-points/effect-timing.js';
import type { Facts } from '../../checks/types.js';
import type { Design } from '../../forms/types.js';
import { spanOf } from '../../syntax/spans.js';
import { describeFeeds } from './feeds.js';
import { mappingFor } from './fields.js';
import { describeHandBacks } from './hand-backs.js';
import { describeSelection, type FieldNameOf } from './reads.js';
import { describeRetypings } from './retypings.js';
import type { LeafRewrite, RecordRewrite } from './types.js';

/** All that `apply` does for one component. `names` are those of its records' client fields. */
export function describeLeaf(
  design: Design,
  names: readonly string[],
  fieldNameOf: FieldNameOf,
  facts: Facts,
): LeafRewrite {
  const { unit, form } = design;
  const records = unit.records.map((record, position): RecordRewrite => {
    const { prop, source, list, path, typeNode } = record.candidate;
    return {
      prop,
      supplier: source,
      type: record.type!.name,
      fieldName: names[position]!,
      list,
      at: spanOf(path),
      typeNode: typeNode && spanOf(typeNode),
      selection: describeSelection(design, record, facts, fieldNameOf),
      marks: marksOf(unit, record, facts),
    };
  });
  return {
    id: unit.component.id,
    component: spanOf(unit.component.core),
    form,
    awaits: [...unit.children.keys()]
      .filter(({ migration }) => !migration)
      .map(({ core }) => spanOf(core)),
    records,
    feeds: describeFeeds(design, facts),
    handBacks: describeHandBacks(unit, facts),
    retypings: describeRetypings(design, facts),
    mapping: mappingFor(readsOf(unit)),
    clientOnly: readsOf(unit)
      .map(({ steps }) => steps[0]!)
      .filter(({ parent, field }) => isClientOnly(field) && !fieldsOf(parent)[field.name])
      .map(({ parent, field }) => ({
        owner: parent.name,
        name: field.name,
        type: String(field.type),
      })),
  };
}

function marksOf(unit: Unit, record: UnitRecord, { index }: Facts): string[] {
  const isWatched = record === unit.records[0] && objectThatAnEffectWatches(index.graph, unit);
  const shaped = [...selectionsIn(record.selection)]
    .flatMap(({ feeds }) => feeds)
    .find(({ direct }) => !direct);
  return [
    ...(isWatched ? ['effect-timing'] : []),
    ...(shaped ? [`legacy-shaped ${shaped.handoff.component.name}`] : []),
    ...(record === unit.records[0] ? unit.legacyProps : []).map(
      ({ prop }) => `legacy-prop ${prop}`,
    ),
  ];
}
