import { compileProject } from '../../compiler/project.js';
import { loadSchema } from '../../compiler/schema/load.js';
import { clientOnlyPath } from '../project/client-only-file.js';
import type { FileChange, Project } from '../project/types.js';

/** The changes that are to source files, and not to the schema or the config. */
export function sourceChanges({ config }: Project, changes: readonly FileChange[]): FileChange[] {
  return changes.filter(({ path }) => path !== config.file && path !== clientOnlyPath(config));
}

/** Compiles the project as it would be after some changes, and writes nothing. */
export function compileChanges(
  project: Project,
  changes: readonly FileChange[],
): ReturnType<typeof compileProject> {
  const { config } = project;
  const path = clientOnlyPath(config);
  const text = changes.find((change) => change.path === path)?.after;
  const schema = text ? loadSchema(config, { path, text }) : project.schema;
  const overlay = new Map(sourceChanges(project, changes).map((each) => [each.path, each.after]));
  return compileProject(config, { dryRun: true, overlay, schema });
}
