import { modulePath } from '../../binding/mapping-module.js';
import type { ModuleGraph } from '../../modules/graph.js';
import { REQUESTS } from '../../modules/imports.js';
import type { Workspace } from '../workspace.js';

export function strategyPath(graph: ModuleGraph): string {
  const { settings, config } = graph.project;
  return settings.strategy ?? modulePath(graph, config.projectRoot, 'migrationStrategy');
}

/** The comment quotes no strategy, so that a search for the literal finds the one that counts. */
const ABOUT = `// Picks where each root's data comes from: Legacy, Shadow or Isograph. It is given the root's name.
// It is asked for each request, outside React, so a feature flag must be read with no hook.`;

/** Writes the strategy module of a project that has an endpoint, or adds what it lacks. */
export function writeStrategy(
  workspace: Workspace,
  needs: { readonly hook: boolean; readonly plain: boolean },
): void {
  const { graph } = workspace.index;
  const path = strategyPath(graph);
  const isTyped = /\.tsx?$/.test(path);
  const file = graph.files.get(path);
  const lacks = (name: string): boolean => !file || graph.definitionsIn(file, name).length === 0;
  const imports: string[] = [];
  const use = (name: string, type = false): string => {
    if (file) return workspace.editor(file).import(name, REQUESTS, { type });
    imports.push(`import ${type ? 'type ' : ''}{ ${name} } from '${REQUESTS}';\n`);
    return name;
  };

  const parts: string[] = [];
  const needsHook = needs.hook && lacks('useStrategy');
  if ((needs.plain || needsHook) && lacks('strategyOf')) {
    parts.push(
      isTyped
        ? `${ABOUT}\nexport const strategyOf: (root: string) => ${use('Strategy', true)} = () => {\nreturn 'Legacy';\n};`
        : `${ABOUT}\nexport function strategyOf() {\nreturn 'Legacy';\n}`,
    );
  }
  if (needsHook) {
    const root = isTyped ? 'root: string' : 'root';
    parts.push(
      `export function useStrategy(${root}) {\nreturn ${use('strategyOverride')}() || strategyOf(root);\n}`,
    );
  }
  if (file) for (const part of parts) workspace.editor(file).append(part);
  else if (parts.length > 0) workspace.create(path, `${imports.join('')}\n${parts.join('\n\n')}\n`);
}
