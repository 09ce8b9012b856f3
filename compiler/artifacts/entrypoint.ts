import type { EntrypointArtifact, ReferenceArtifact } from '../../runtime/core/artifacts.js';
import type { ClientField, Entrypoint, Reference, Selection } from '../fields/types.js';
import { literalArtifactPath } from '../literals/artifact-path.js';
import { planEntrypoint, type OperationPlan } from '../operations/plan.js';
import { toArguments } from './arguments.js';
import type { Output } from './context.js';
import { fieldType, typeModule, typeName } from './field-types.js';
import { Module } from './module.js';
import { normalizationAst, toOperation } from './operation.js';
import { rawResponseType } from './raw-response.js';
import { readerPath } from './reader.js';
import { expression } from './source.js';

export function entrypointPath(field: ClientField): string {
  return `${field.folder}/entrypoint`;
}

/** The hooks take their variables by this type, so it holds them as a caller gives them. */
function paramForCallers(module: Module, field: ClientField, plan: OperationPlan): string {
  const param = fieldType(module, field, 'param');
  const { variables } = field;
  const parts = variables.length > 0 ? [fieldType(module, field, 'parameters')] : [];
  if (plan.idVariable) parts.push(`{ readonly ${plan.idVariable}: string }`);
  if (!plan.idVariable && !variables.some(({ defaultValue }) => defaultValue)) return param;
  return `Omit<${param}, 'parameters'> & { readonly parameters: ${parts.join(' & ')} }`;
}

export function writeEntrypoint(output: Output, entrypoint: Entrypoint): void {
  const { field, literal, lazyReader, lazyNormalization } = entrypoint;
  const plan = planEntrypoint(output.schema, field);
  const path = entrypointPath(field);
  const module = new Module(output, path);

  const normalization = normalizationAst(plan.root);
  const normalizationPath = `${field.folder}/normalization`;
  if (lazyNormalization) {
    const returns = 'NormalizationAst';
    new Module(output, normalizationPath).writeArtifact('normalization', normalization, {
      returns,
    });
  }
  const artifact: EntrypointArtifact = {
    kind: 'Entrypoint',
    reader: lazyReader
      ? module.loadLazily(readerPath(field))
      : module.load(readerPath(field), 'reader'),
    operation: toOperation(
      output,
      plan,
      lazyNormalization ? module.loadLazily(normalizationPath) : normalization,
    ),
  };

  const ast = module.runtimeType('NormalizationAst');
  const typeArguments = [
    paramForCallers(module, field, plan),
    fieldType(module, field, 'output_type'),
    lazyNormalization ? `${module.runtimeType('LazyArtifact')}<${ast}>` : ast,
    fieldType(module, field, 'raw_response_type'),
  ];
  const publicType = `${module.runtimeType('IsographEntrypoint')}<\n  ${typeArguments.join(',\n  ')}\n>`;
  module.writeArtifact('entrypoint', artifact, { returns: 'EntrypointArtifact', publicType });

  typeModule(output, field, 'raw_response_type').writeTypes(
    `export type ${typeName(field, 'raw_response_type')} = ${rawResponseType(output, plan.root)};\n`,
  );

  const imported = literalArtifactPath(literal);
  if (imported === path) return;
  const alias = new Module(output, imported);
  const forwarded = expression(`${alias.import(path, 'entrypoint')}()`);
  alias.writeArtifact('entrypoint', forwarded, { returns: 'EntrypointArtifact' });
}

/** Whether the small reader that every migrated leaf ships is enough. */
function readsOnlyServerFields(selections: readonly Selection[]): boolean {
  return selections.every((selection) => {
    if (selection.kind === 'Typename') return true;
    if (selection.kind === 'Refinement') return readsOnlyServerFields(selection.selections);
    if (selection.kind === 'Scalar') return !selection.updatable;
    if (selection.kind !== 'Linked') return false;
    return !selection.updatable && readsOnlyServerFields(selection.selections);
  });
}

export function writeReference(output: Output, { field, literal, path }: Reference): void {
  const module = new Module(output, path);
  const needsFullReader = field.component && !readsOnlyServerFields(field.body.selections);
  const artifact: ReferenceArtifact = {
    kind: 'Reference',
    reader: module.load(readerPath(field), 'reader'),
    args: toArguments(literal.args),
    read: needsFullReader ? expression('fullReader') : undefined,
  };
  const imports = needsFullReader ? "import { fullReader } from 'isograph-migrate/migrate';\n" : '';
  module.writeArtifact('reference', artifact, { returns: 'ReferenceArtifact', imports });
}
