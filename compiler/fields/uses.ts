import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { literalArtifactPath } from '../literals/artifact-path.js';
import type { EntrypointLiteral, ReferenceLiteral } from '../literals/ast.js';
import { whyUnfetchable } from '../schema/fetchable.js';
import type { Schema } from '../schema/types.js';
import type { FoundLiteral } from '../sources/find.js';
import { ArgumentChecker } from './arguments.js';
import { findCompositeType, serverMeaning, titleOf } from './declare.js';
import { readDirective } from './directives.js';
import { clientFieldNames, lookUp } from './lookup.js';
import { Reporter } from './reporter.js';
import type { ClientField, Entrypoint, FieldTable, Reference } from './types.js';

export interface Uses {
  readonly entrypoints: ReadonlyMap<ClientField, Entrypoint>;
  /** By the path of their artifact. */
  readonly references: ReadonlyMap<string, Reference>;
  readonly diagnostics: readonly Diagnostic[];
}

function findTarget(
  schema: Schema,
  table: FieldTable,
  reporter: Reporter,
  literal: EntrypointLiteral | ReferenceLiteral,
): ClientField | undefined {
  const { kind, name, parentType } = literal;
  const type = findCompositeType(schema, reporter, parentType, 'given a client field');
  if (!type) return undefined;
  const meaning = lookUp(schema, table, type, name.value);
  if (meaning?.kind === 'Broken') return undefined;
  if (meaning?.kind === 'Ambiguous') {
    return reporter.report('ambiguous-field', name, type.name, name.value, meaning.owners);
  }
  const field = meaning?.kind === 'Client' ? meaning.field : undefined;
  // An entrypoint's artifact lies in its field's folder, so it names the declaring type.
  if (field && !field.target && (kind === 'reference' || field.parent === type)) return field;
  const other = field?.target
    ? 'a pointer'
    : field
      ? `declared on \`${field.parent.name}\``
      : serverMeaning(schema, type, name.value);
  if (other) return reporter.report('not-a-client-field', name, kind, titleOf(literal), other);
  const known = clientFieldNames(table, type);
  return reporter.report('unknown-client-field', name, kind, type.name, name.value, known);
}

/** Resolves the `entrypoint` and `reference` literals. */
export function resolveUses(
  schema: Schema,
  table: FieldTable,
  literals: readonly FoundLiteral[],
): Uses {
  const entrypoints = new Map<ClientField, Entrypoint>();
  const references = new Map<string, Reference>();
  const diagnostics: Diagnostic[] = [];

  function addEntrypoint(reporter: Reporter, literal: EntrypointLiteral): Entrypoint | undefined {
    const field = findTarget(schema, table, reporter, literal);
    const flags = readDirective(reporter, literal.directives, 'an entrypoint', ['lazyLoad'])?.flags;
    if (!field) return undefined;
    const lazyReader = flags !== undefined && (flags.get('reader') ?? true);
    const lazyNormalization = flags?.get('normalization') ?? flags?.size === 0;
    const { name, parentType } = literal;
    const first = entrypoints.get(field);
    if (first) {
      if (first.lazyReader !== lazyReader || first.lazyNormalization !== lazyNormalization) {
        reporter.report('inconsistent-laziness', name, field.title);
        reporter.relate('The other is here.', first.source, first.literal.name);
      }
      return first;
    }
    const cause = whyUnfetchable(schema, field.parent);
    if (cause) {
      reporter.report('unfetchable-type', parentType, parentType.value, 'This entrypoint', cause);
    }
    const { source } = reporter;
    const spellings = new Set<string>();
    entrypoints.set(field, { field, source, literal, lazyReader, lazyNormalization, spellings });
    return entrypoints.get(field);
  }

  function addReference(reporter: Reporter, literal: ReferenceLiteral): Reference | undefined {
    const field = findTarget(schema, table, reporter, literal);
    readDirective(reporter, literal.directives, 'a reference');
    if (!field) return undefined;
    const checker = new ArgumentChecker(schema, reporter);
    checker.check(literal.name, literal.args, field.variables, { partial: true });
    const path = literalArtifactPath(literal);
    if (!references.has(path)) references.set(path, { field, literal, path, spellings: new Set() });
    return references.get(path);
  }

  for (const { source, literal, cooked } of literals) {
    if (literal.kind === 'entrypoint') {
      addEntrypoint(new Reporter(source, diagnostics), literal)?.spellings.add(cooked);
    } else if (literal.kind === 'reference') {
      addReference(new Reporter(source, diagnostics), literal)?.spellings.add(cooked);
    }
  }
  return { entrypoints, references, diagnostics };
}
