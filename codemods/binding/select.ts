import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import { trace, type TraceOptions } from '../flow/tracer.js';
import { DATA, LIST } from '../flow/types.js';
import { bindRecord, type Binder } from './bind.js';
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
  const options: TraceOptions = {
    index: binder.candidates.index,
    stopsAt: (component, prop) => declares(units, component, prop),
  };
  const usage = trace(options, candidate.entries, candidate.list ? LIST : DATA);
  return bindRecord({ ...binder, options, ...listeners }, candidate, type, usage);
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
