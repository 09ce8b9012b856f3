import type * as t from '@babel/types';
import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import { trace, type TraceOptions } from '../flow/tracer.js';
import { DATA, LIST } from '../flow/types.js';
import { bindRecord, type Binder } from './bind.js';
import { exitsNeeded } from './hand-backs.js';
import type { RecordType } from './schema.js';
import { recordOf, type Selection, type UnitRecord, type UnitsByComponent } from './types.js';
import { migratedType } from './typing.js';

/** What it takes to bind a record, once each component's records are chosen. */
export interface Selecting {
  readonly binder: Binder;
  readonly units: UnitsByComponent;
}

/** Traces a record as far as the children that will declare it themselves, and binds what it finds. */
export function select(
  { binder, units }: Selecting,
  { candidate, type }: UnitRecord,
  listeners: Partial<Binder>,
): Selection | null {
  if (!type) return null;
  const { component, entries, list } = candidate;
  const { report, noteMissing } = { ...binder, ...listeners };
  const taken = new Set<t.Node>();
  const options: TraceOptions = {
    index: binder.candidates.index,
    stopsAt: (child, prop) => declares(units, child, prop),
    exits: { owner: component.core, taken },
  };
  // What a round finds only counts once no further record has to be handed back.
  for (;;) {
    const findings: (() => void)[] = [];
    const round: Binder = {
      ...binder,
      ...listeners,
      options,
      report: (problem) => findings.push(() => report(problem)),
      noteMissing: (...missing) => findings.push(() => noteMissing(...missing)),
    };
    const selection = bindRecord(
      round,
      candidate,
      type,
      trace(options, entries, list ? LIST : DATA),
    );
    const needed = exitsNeeded(round, units, component, selection).filter(
      (each) => !taken.has(each),
    );
    for (const exit of needed) taken.add(exit);
    if (needed.length > 0) continue;
    for (const tell of findings) tell();
    return selection;
  }
}

/** Whether a record that goes to this prop is the child's to declare. */
function declares(units: UnitsByComponent, component: Component, prop: string): boolean {
  const migrated = component.migration?.records.find((record) => record.prop === prop);
  const record = recordOf(units, component, prop);
  return (migrated?.source ?? (record?.type ? record.candidate.source : null)) === 'caller';
}

/** The type of a component's record, whether or not it has migrated. */
export function typeOfRecord(
  index: ComponentIndex,
  units: UnitsByComponent,
  component: Component,
  prop: string,
): RecordType | undefined {
  return recordOf(units, component, prop)?.type ?? migratedType(index, component, prop);
}
