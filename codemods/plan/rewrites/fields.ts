import { isNonNullType, isRequiredArgument } from 'graphql';
import { entryFor, type Claimed } from '../../binding/claims.js';
import { coordinateOfStep, type Step } from '../../binding/fields.js';
import { entryName } from '../../binding/mapping-module.js';
import type { Read } from '../../binding/types.js';
import type { MigrationSettings } from '../../project/settings/types.js';
import type { FieldPath, FieldStep, MappingRewrite } from './types.js';

/** With the page size, for each field that needs one. */
export function fieldPathOf(
  { steps, connection }: Pick<Read, 'steps' | 'connection'>,
  settings: MigrationSettings,
): FieldPath {
  const describe = (step: Step, position: number): FieldStep => {
    const { name, args, type } = step.field;
    const first = args.find((argument) => argument.name === 'first');
    const isPaged =
      first &&
      ((connection && position === steps.length - 1) || isRequiredArgument(first)) &&
      !/\b(first|last)\s*:/.test(step.args);
    const size = isPaged
      ? `first: ${settings.pageSizes.get(coordinateOfStep(step)) ?? settings.pageSize}`
      : '';
    return {
      name,
      args: [step.args, size].filter(Boolean).join(', '),
      nullable: !isNonNullType(type),
    };
  };
  return { steps: steps.map(describe), connection: connection?.via ?? null };
}

export function mappingFor(reads: readonly Claimed[]): MappingRewrite[] {
  return reads.map((read) => {
    const { parent, field } = read.steps[0]!;
    return { type: parent.name, field: entryName(field.name, read.alias), entry: entryFor(read) };
  });
}
