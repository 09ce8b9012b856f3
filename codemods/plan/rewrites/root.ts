import { fetchesToGate } from '../../checks/roots/gating.js';
import { plannedPage } from '../../checks/roots/pages.js';
import type { Facts } from '../../checks/types.js';
import type { Root } from '../../forms/roots/types.js';
import { spanOf } from '../../syntax/spans.js';
import { fieldPathOf, mappingFor } from './fields.js';
import type { RootRewrite } from './types.js';

export function describeRoot(root: Root, fieldName: string, facts: Facts): RootRewrite {
  const { component, records, variables, anchor, claims } = root;
  return {
    component: spanOf(component.core),
    fieldName,
    records: records.map((record) => ({
      ...fieldPathOf(record, facts.project.settings),
      prop: record.prop,
      supplier: record.source,
      at: spanOf(record.path),
      list: record.list,
      tested: record.tested,
      legacyKeys: record.steps.map(
        ({ parent, field }) => facts.mapping.entry(parent.name, field.name).from,
      ),
    })),
    variables,
    anchor: anchor && spanOf(anchor),
    addressReads: root.addressReads.map(spanOf),
    gated: fetchesToGate(plannedPage(root, facts.tree), facts).map(spanOf),
    mapping: mappingFor(claims),
  };
}
