import { isCompositeType } from 'graphql';
import type { Failures } from '../components/failures.js';
import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import { trace } from '../flow/tracer.js';
import { LIST } from '../flow/types.js';
import type { Sources } from '../sources/types.js';
import { bindRecord, type Binder } from './bind.js';
import type { Candidates } from './candidates.js';
import { TypeInference, type Inference } from './infer.js';
import { rootRecordType } from './root-hints.js';
import type { RecordType } from './schema.js';
import { selectionsIn, type Candidate } from './types.js';

/** The type of a prop of a component that has migrated. */
export function migratedType(
  index: ComponentIndex,
  component: Component,
  prop: string,
): RecordType | undefined {
  const field = component.migration?.records.find((record) => record.prop === prop)?.field;
  const type = field && index.graph.project.schema.getType(field.type);
  return isCompositeType(type) ? type : undefined;
}

/** Infers a type for each candidate. Parents go first, since what they pass is the best evidence. */
export function inferTypes(
  binder: Binder,
  components: readonly Component[],
  { slices }: Sources,
  failures: Failures,
): Map<Candidate, Inference> {
  const { candidates, matcher } = binder;
  const { index } = candidates;
  const results = new Map<Candidate, Inference>();
  const passed = new Map<Candidate, Set<RecordType>>();
  const knownType = (component: Component, prop: string): RecordType | undefined => {
    const candidate = component.migration ? null : candidates.prop(component, prop);
    const known = candidate && results.get(candidate);
    return known?.kind === 'type' ? known.type : migratedType(index, component, prop);
  };
  const inference = new TypeInference(index.graph.project.schema, matcher, candidates, knownType);

  const settle = (candidate: Candidate): boolean => {
    const { component, prop, source, path } = candidate;
    const isNoRecord =
      source === 'local'
        ? slices.isVariable(path.node)
        : slices.isProp(component, prop) || candidates.isCarrier(component, prop);
    const given = [...(passed.get(candidate) ?? [])];
    const result =
      hinted(candidates, candidate) ?? (isNoRecord ? null : inference.infer(candidate, given));
    results.set(candidate, result ?? { kind: 'none' });
    if (result?.kind !== 'type') return false;
    for (const { type, feeds } of selectionsIn(
      bindRecord(binder, candidate, result.type, candidate.usage),
    )) {
      for (const { component, prop } of feeds.map(({ handoff }) => handoff)) {
        const target = component.migration ? null : candidates.prop(component, prop);
        if (target) passed.set(target, (passed.get(target) ?? new Set()).add(type));
      }
    }
    return true;
  };

  // A child that gets its type from one parent may then give another parent its own.
  let open = parentsFirst(index, components).flatMap((component) => candidates.of(component));
  for (
    let count = Infinity;
    open.length < count;
    open = open.filter(
      (candidate) => failures.attempt(candidate.component, () => settle(candidate)) === false,
    )
  ) {
    count = open.length;
  }
  return results;
}

function hinted(candidates: Candidates, candidate: Candidate): Inference | null {
  const { component, prop } = candidate;
  const { schema, settings } = candidates.index.graph.project;
  const key = [`${component.id}.${prop}`, `${component.name}.${prop}`, `*.${prop}`].find((each) =>
    settings.types.has(each),
  );
  const hint = key && settings.types.get(key);
  if (hint === null) return { kind: 'none' };
  const root = rootRecordType(schema, settings, component, prop);
  const type = root?.type ?? (hint ? schema.getType(hint.replace(/[[\]!]/g, '')) : undefined);
  if (!isCompositeType(type)) return null;
  if (root?.list ?? hint!.startsWith('[')) {
    Object.assign(candidate, {
      list: true,
      asValue: null,
      usage: trace(candidates.options, candidate.entries, LIST),
    });
  }
  return { kind: 'type', type };
}

function parentsFirst(index: ComponentIndex, components: readonly Component[]): Component[] {
  const wanted = new Set(components);
  const order: Component[] = [];
  const visit = (component: Component | undefined): void => {
    if (!component || !wanted.delete(component)) return;
    for (const { element } of component.sites) visit(index.componentAround(element));
    order.push(component);
  };
  components.forEach(visit);
  return order;
}
