import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { literalArtifactPath, shortHash } from '../literals/artifact-path.js';
import { Reporter } from './reporter.js';
import type { ClientField, Entrypoint } from './types.js';

/**
 * Gives each field the folder `Type/name`. Where two would be one folder on a case-insensitive disk,
 * the later gets a hash after its name. Fields that build plugins look for there choose first.
 */
export function assignFolders(
  fields: ReadonlyMap<string, ClientField>,
  entrypoints: Iterable<Entrypoint>,
): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const owners = new Map<string, { path: string; field: ClientField }>();
  let rival: ClientField | undefined;

  function claim(path: string, field: ClientField): string {
    const owner = owners.get(path.toLowerCase());
    if (!owner) owners.set(path.toLowerCase(), { path, field });
    if (!owner || owner.path === path) return path;
    rival = owner.field;
    return `${path}-${shortHash(path)}`;
  }

  function place(field: ClientField): void {
    field.folder ||= claim(`${claim(field.parent.name, field)}/${field.name}`, field);
  }

  for (const { field, source, literal } of entrypoints) {
    const path = literalArtifactPath(literal);
    if (!path.endsWith('/entrypoint')) continue;
    place(field);
    if (path === `${field.folder}/entrypoint`) continue;
    const reporter = new Reporter(source, diagnostics);
    reporter.report('entrypoint-case-clash', literal.name, field.title, rival!.title);
  }
  for (const title of [...fields.keys()].sort()) place(fields.get(title)!);
  return diagnostics;
}
