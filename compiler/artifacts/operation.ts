import { createHash } from 'node:crypto';
import type { NormalizationNode, Operation } from '../../runtime/core/artifacts.js';
import { always, isConditional, type Guard } from '../operations/guards.js';
import { keyInResponse } from '../operations/keys.js';
import type { MergedField, MergedSet } from '../operations/merge.js';
import type { OperationPlan } from '../operations/plan.js';
import { isAbstract, overlap } from '../schema/queries.js';
import { storageKey, toArguments, toDefaults } from './arguments.js';
import type { Output } from './context.js';
import { linkTargetWith } from './link-target.js';
import { record } from './source.js';

function fieldNode({ field, args, set, responseKey, guard }: MergedField): NormalizationNode {
  const name = field.name.value;
  const alias = responseKey === name ? undefined : responseKey;
  const clientOnly = field.clientOnly && (true as const);
  const common = { name, alias, args: toArguments(args), key: storageKey(name, args), clientOnly };
  if (!set && !alias && !common.args && !clientOnly) return name;
  if (!set) return { kind: 'Scalar', ...common };
  return {
    kind: 'Linked',
    ...common,
    ...linkTargetWith(set.type, (type) => keyInResponse(set, type)),
    list: field.type.kind === 'List' || undefined,
    nullable: (field.type.kind !== 'List' && !field.type.nonNull) || undefined,
    selections: normalizationAst(set, guard, isAbstract(set.type) ? ['__typename'] : []),
  };
}

export function normalizationAst(
  set: MergedSet,
  guard: Guard = always,
  nodes: NormalizationNode[] = [],
): NormalizationNode[] {
  for (const field of set.fields.values()) {
    const node = fieldNode(field);
    nodes.push(
      isConditional(field.guard, guard)
        ? { kind: 'Conditional', anyOf: field.guard, selections: [node] }
        : node,
    );
  }
  for (const refinement of set.refinements.values()) {
    const types = overlap(set.type, refinement.type).map(({ name }) => name);
    const selections = normalizationAst(refinement, guard);
    if (selections.length > 0) nodes.push({ kind: 'Refinement', types, selections });
  }
  return nodes;
}

export function toOperation(
  output: Output,
  plan: OperationPlan,
  normalization: Operation['normalization'] = normalizationAst(plan.root),
): Operation {
  const persisted = output.config.options.persistedDocuments;
  const persistedId = persisted && createHash(persisted.algorithm).update(plan.text).digest('hex');
  if (persistedId) output.documents.set(persistedId, plan.text);
  const refetches = [...plan.refetches].map(
    ([key, refetch]) => [key, toOperation(output, refetch)] as const,
  );
  return {
    kind: plan.kind,
    name: plan.name,
    type: plan.root.type.name,
    text: persisted ? '' : plan.text,
    persistedId,
    extraInfo: persisted?.includeExtraInfo || undefined,
    variables: toDefaults(plan.variables),
    unsent: plan.unsent.length > 0 ? plan.unsent : undefined,
    idVariable: plan.idVariable,
    argumentVariables: plan.argumentVariables && record(plan.argumentVariables),
    normalization,
    refetches: refetches.length > 0 ? record(refetches) : undefined,
  };
}
