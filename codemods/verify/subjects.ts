import { resolve } from 'node:path';
import type { PlannedComponent } from '../plan/types.js';
import type { Project } from '../project/types.js';
import type { Wanted } from './program/assemble.js';
import { localExport } from './program/link.js';
import type { Subject } from './stage/types.js';

/** How to render a component of a version from the props that it took before it migrated. */
export function subjectOf(component: PlannedComponent, project: Project): Subject {
  const { name, form, records, exportName, viewExportName } = component;
  const module = resolve(project.directory, component.file);
  const common = { name, module, exportName: exportName ?? localExport(name) };
  const fields = records.flatMap(({ prop, type, clientField }) =>
    clientField === null ? [] : [[prop, `${type}.${clientField}`] as const],
  );
  const [first] = fields;
  if (component.status !== 'migrated' || first === undefined) return { ...common, kind: 'legacy' };
  if (form !== 'data') return { ...common, kind: 'field', prop: first[0], field: first[1] };
  return exportName === null && viewExportName !== null
    ? { ...common, kind: 'view', exportName: viewExportName, fields: Object.fromEntries(fields) }
    : { ...common, kind: 'legacy' };
}

export function wantedFor(components: readonly PlannedComponent[], project: Project): Wanted {
  const subjects = components.map((component) => subjectOf(component, project));
  const locals = new Map<string, string[]>();
  for (const { name, module, exportName } of subjects) {
    if (exportName === localExport(name)) locals.set(module, [...(locals.get(module) ?? []), name]);
  }
  return {
    modules: subjects.map(({ module }) => module),
    locals,
    fields: components.flatMap(({ records }) => records.flatMap((x) => x.clientField ?? [])),
  };
}
