import { diagnosticsOf, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Program } from '../fields/program.js';
import type { ClientField } from '../fields/types.js';
import type { Output, Target } from './context.js';
import { writeEntrypoint, writeReference } from './entrypoint.js';
import { writeFieldTypes } from './field-types.js';
import { writeIso } from './iso.js';
import { writeLoadable, writeReader } from './reader.js';
import { writeSchemaTypes } from './schema-types.js';

/** Artifacts that are written together, and that an edit either replaces or leaves alone. */
export interface Unit {
  readonly files: ReadonlyMap<string, string>;
  readonly documents: ReadonlyMap<string, string>;
  readonly diagnostics: readonly Diagnostic[];
}

/** By what each is for, such as `Post.Card` or `iso`, and what it depends on besides its field. */
export type Units = ReadonlyMap<string, Unit>;

function writeUnit(target: Target, write: (output: Output) => void): Unit {
  const { config, schema, language, extensions, namesakes } = target;
  const [files, documents] = [new Map<string, string>(), new Map<string, string>()];
  try {
    write({ config, schema, language, extensions, namesakes, files, documents });
    return { files, documents, diagnostics: [] };
  } catch (error) {
    return { files, documents, diagnostics: diagnosticsOf(error) };
  }
}

/** Sorted, so that moving a declaration or a literal to another file changes nothing here. */
function sorted<T>(items: Iterable<T>, key: (item: T) => string): T[] {
  return [...items].sort((a, b) => (key(a) < key(b) ? -1 : 1));
}

/** What an earlier compilation emitted, to be kept where it still holds. */
export interface Previous {
  readonly units: Units;
  readonly outdated: ReadonlySet<ClientField>;
  /** No literal has come or gone, or changed in more than its selections. */
  readonly hasSameLiterals: boolean;
}

/** The artifacts of a program that has no errors. */
export function emitArtifacts(
  target: Target,
  program: Program,
  withSchemaTypes: boolean,
  previous?: Previous,
): Units {
  const units = new Map<string, Unit>();
  const isCurrent = (field: ClientField): boolean => previous?.outdated.has(field) === false;
  function add(key: string, canKeep: boolean, write: (output: Output) => void): void {
    if (units.has(key)) return;
    const kept = canKeep ? previous?.units.get(key) : undefined;
    units.set(key, kept ?? writeUnit(target, write));
  }

  for (const field of program.fields.values()) {
    add(field.title, isCurrent(field), (output) => {
      writeReader(output, field);
      writeFieldTypes(output, field);
    });
    for (const { field: loaded, loadable } of field.body.dependencies) {
      if (!loadable) continue;
      const key = `${loadable.data ? 'loadable' : 'preloaded'} ${loaded.title}`;
      add(key, isCurrent(loaded), (output) => writeLoadable(output, loaded, loadable.data));
    }
  }
  for (const [field, entrypoint] of program.entrypoints) {
    const key = `entrypoint ${field.title} ${entrypoint.lazyReader} ${entrypoint.lazyNormalization}`;
    add(key, isCurrent(field), (output) => writeEntrypoint(output, entrypoint));
  }
  for (const [path, reference] of program.references) {
    const { field } = reference;
    add(`${path} ${field.title}`, isCurrent(field), (output) => writeReference(output, reference));
  }
  add('iso', previous?.hasSameLiterals === true, (output) => {
    writeIso(output, {
      fields: sorted(program.fields.values(), ({ title }) => title),
      entrypoints: sorted(program.entrypoints.values(), ({ field }) => field.title),
      references: sorted(program.references.values(), ({ path }) => path),
    });
  });
  if (withSchemaTypes) add('schema types', true, writeSchemaTypes);

  const persisted = target.config.options.persistedDocuments;
  if (persisted) {
    const documents = [...units.values()].flatMap((unit) => [...unit.documents]);
    const text = JSON.stringify(Object.fromEntries(sorted(documents, ([id]) => id)), null, 2);
    const unit = writeUnit(target, ({ files }) => files.set(persisted.file, `${text}\n`));
    units.set('persisted documents', unit);
  }
  return units;
}
