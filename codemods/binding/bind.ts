import {
  getNamedType,
  isCompositeType,
  isEnumType,
  isRequiredArgument,
  isSpecifiedScalarType,
} from 'graphql';
import type { Declared } from '../declared/types.js';
import { trace, type TraceOptions } from '../flow/tracer.js';
import { DATA, LIST, rivalsOf, type Access, type Handoff, type Usage } from '../flow/types.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import type { Candidates } from './candidates.js';
import type { ClientKeys } from './client-only.js';
import { coordinateOfStep, type FieldMatcher, type Step } from './fields.js';
import { emptyOutline, mergeOutline } from './outline.js';
import type { Report } from './problems.js';
import type { Samples } from './samples.js';
import { connectionOf, fieldsOf, isList, type RecordType } from './schema.js';
import { showValue, type ShownValue } from './shown-value.js';
import { suggestField, valueOf } from './suggestions.js';
import type { Candidate, Outline, Read, Selection } from './types.js';
import { checkUse, identifyingKeys, PRIMITIVE_USES } from './uses.js';
import { splitByType } from './variants/split.js';

export interface Binder {
  readonly candidates: Candidates;
  readonly matcher: FieldMatcher;
  readonly samples: Samples;
  readonly clientKeys: ClientKeys;
  readonly options: TraceOptions;
  readonly report: Report;
  /** What a child that goes on taking REST's shape reads; undefined for a direct feed. */
  legacyReads(handoff: Handoff): Outline | undefined;
  noteMissing(type: RecordType, key: string, shown: ShownValue): void;
}

/** What is known of a value on the way down. */
export interface Place {
  /** As the user would write it: `post.author`. */
  readonly name: string;
  readonly path: Path;
  readonly outline: Outline | undefined;
  readonly declared: Declared | null;
  readonly constrained: boolean;
  /** The component's own. */
  readonly file: SourceFile;
  readonly isItem: boolean;
  readonly depth: number;
}

const DEPTH_LIMIT = 10;

/** Lays what a component reads of a record over the schema, and reports what doesn't fit. */
export function bindRecord(
  binder: Binder,
  candidate: Candidate,
  type: RecordType,
  usage: Usage,
): Selection {
  const { prop: name, path, list } = candidate;
  const declared = list ? binder.candidates.types.itemOf(candidate.declared) : candidate.declared;
  return bindSelection(binder, type, usage, {
    name,
    path,
    outline: undefined,
    declared,
    constrained: false,
    file: candidate.component.file,
    isItem: list,
    depth: 0,
  });
}

function bindSelection(binder: Binder, type: RecordType, usage: Usage, place: Place): Selection {
  const outline = mergeOutline(emptyOutline(), place.outline);
  for (const use of usage.uses) checkUse(binder, type, usage, use, place, outline);
  const constrained =
    place.constrained ||
    usage.annotations.some(
      ({ path, context }) => rivalsOf(context).length > 0 || fileOf(path) !== place.file,
    );
  const split = splitByType(binder, type, usage, outline, place);
  if (!split) {
    for (const handoff of usage.handoffs) mergeOutline(outline, binder.legacyReads(handoff));
    return bindKeys(binder, type, usage, { ...place, outline, constrained });
  }

  const { typeRead, shared, variants } = split;
  const selection = bindKeys(binder, type, shared.usage, {
    ...place,
    outline: shared.outline,
    constrained,
  });
  selection.reads.push(typeRead);
  for (const { member, ...part } of variants) {
    const { declared, spelling } = member;
    selection.variants.push({
      key: typeRead.keys[0]!,
      spelling,
      isDeclared: declared !== place.declared,
      selection: bindKeys(binder, member.type, part.usage, {
        ...place,
        outline: part.outline,
        declared,
        constrained,
      }),
    });
  }
  return selection;
}

function bindKeys(binder: Binder, type: RecordType, usage: Usage, place: Place): Selection {
  const feeds = usage.handoffs.map((handoff) => ({
    handoff,
    direct: binder.legacyReads(handoff) === undefined,
  }));
  const selection: Selection = { type, usage, reads: [], feeds, groups: [], variants: [] };
  if (place.depth > DEPTH_LIMIT) {
    const record = place.name.split('.').slice(0, 3).join('.');
    binder.report({ kind: 'recursive', at: place.path, record });
    return selection;
  }
  for (const key of new Set([
    ...usage.fields.keys(),
    ...(place.outline?.keys.keys() ?? []),
    ...identifyingKeys(binder, type, usage),
  ])) {
    const accesses = usage.fields.get(key) ?? [];
    const isReceivers =
      !place.outline?.keys.has(key) &&
      accesses.length > 0 &&
      accesses.every(({ context }) => context.handedBack && context.left);
    (isReceivers ? bindIfItFits : bindKey)(binder, selection, [key], accesses, place);
  }
  return selection;
}

/** A key that only the receiver of a legacy object reads is selected for 'Isograph', and blocks nothing. */
const bindIfItFits: typeof bindKey = (binder, selection, keys, accesses, place) => {
  const count = selection.reads.length;
  let fits = true;
  const misfit = (): void => void (fits = false);
  bindKey({ ...binder, report: misfit, noteMissing: misfit }, selection, keys, accesses, place);
  if (!fits) selection.reads.length = count;
};

function bindKey(
  binder: Binder,
  selection: Selection,
  keys: readonly string[],
  accesses: readonly Access[],
  parent: Place,
): void {
  const { candidates, matcher, report } = binder;
  const { type } = selection;
  const [key, dotted] = [keys.at(-1)!, keys.join('.')];
  const place: Place = {
    name: `${parent.name}.${key}`,
    path: accesses[0]?.path ?? parent.path,
    outline: parent.outline?.keys.get(key),
    declared: candidates.types.memberOf(parent.declared, key),
    constrained: parent.constrained,
    file: parent.file,
    isItem: false,
    depth: parent.depth + 1,
  };
  let steps = matcher.match(type, dotted);
  const isLeaf = steps && !isCompositeType(getNamedType(steps.at(-1)!.field.type));
  const asRecord = trace(
    isLeaf ? { ...binder.options, stopsAt: () => false } : binder.options,
    accesses,
    DATA,
  );
  const innerKeys = [
    ...new Set([...asRecord.fields.keys(), ...(place.outline?.keys.keys() ?? [])]),
  ];
  const last = steps?.at(-1)!.field.type;
  const isFlattened =
    asRecord.flattened && !!last && (isList(last) || !!connectionOf(getNamedType(last)));
  const ownKeys = (isFlattened ? [] : innerKeys).filter(
    (each) => each !== 'length' && !/^\d+$/.test(each),
  );
  const samples = binder.samples.valuesOf(type, keys);
  const show = (): ShownValue => showValue(candidates, accesses, place.declared, samples);

  if (!steps) {
    const isGroup =
      ownKeys.length > 0 && ownKeys.every((each) => matcher.match(type, `${dotted}.${each}`));
    if (
      isGroup &&
      asRecord.uses.length + asRecord.handoffs.length + asRecord.annotations.length === 0
    ) {
      selection.groups.push(asRecord);
      for (const each of ownKeys)
        bindKey(binder, selection, [...keys, each], asRecord.fields.get(each) ?? [], place);
      return;
    }
    const shown = show();
    const siblings = [
      ...selection.usage.fields.keys(),
      ...(parent.declared?.kind === 'object' ? parent.declared.members.keys() : []),
    ];
    const likely = suggestField(candidates.index.graph.project.schema, matcher, {
      type,
      key: dotted,
      usage: asRecord,
      shown,
      siblings,
    });
    const { declared } = place;
    const own = binder.clientKeys.judge({
      type,
      key: dotted,
      accesses,
      shown,
      declared,
      samples,
      siblings,
      likely,
    });
    if (own.kind !== 'field') {
      const isSetByClient = own.kind === 'maybe';
      report({
        kind: 'unknown-field',
        at: place.path,
        type: type.name,
        key: dotted,
        likely,
        isSetByClient,
      });
      return binder.noteMissing(type, dotted, shown);
    }
    steps = [own.step];
  }

  const mismatch = (inCode: string, inSchema: string, likely: string | null = null): void =>
    report({
      kind: 'shape-mismatch',
      at: place.path,
      type: type.name,
      key: dotted,
      inCode,
      inSchema,
      likely,
    });
  let target = getNamedType(steps.at(-1)!.field.type);
  const isPrimitive =
    !isFlattened &&
    asRecord.uses.some(
      (use) => PRIMITIVE_USES.has(use.kind) || (use.kind === 'compare' && use.other.isLiteral()),
    );
  const total = connectionOf(target) ? fieldsOf(target).totalCount : undefined;
  if (
    total &&
    (place.declared?.kind === 'number' || samples.some((value) => typeof value === 'number'))
  ) {
    steps = [...steps, { parent: target as RecordType, field: total, args: '' }];
    target = getNamedType(total.type);
  }
  const { field } = steps.at(-1)!;
  const connection =
    ownKeys.length === 0 || candidates.looksLikeList(asRecord) || place.outline?.list
      ? connectionOf(target)
      : null;
  steps.forEach((step) => checkArguments(binder, step, place.path));
  const read = {
    keys,
    steps,
    connection,
    accesses,
    unseen: place.outline !== undefined || !!binder.options.exits?.taken.size,
    declared: place.declared,
    typeNode: candidates.types.typeNodeOf(parent.declared, key),
    constrained: place.constrained,
    samples,
    path: place.path,
    value: {},
  };

  if (!isCompositeType(target)) {
    const usage = isList(field.type)
      ? trace({ ...binder.options, stopsAt: () => false }, accesses, LIST)
      : asRecord;
    const keysRead = [...usage.fields.keys(), ...(place.outline?.keys.keys() ?? [])].filter(
      (each) => each !== 'length' && !/^\d+$/.test(each),
    );
    if (keysRead.length > 0 && (isSpecifiedScalarType(target) || isEnumType(target)))
      mismatch('an object', `a plain \`${target.name}\``);
    const written = usage.uses.find(
      ({ kind, context }) => kind === 'mutation' && !context.handedBack,
    );
    if (written) report({ kind: 'record-written', at: written.path, record: place.name });
    const uses =
      usage === asRecord
        ? usage.uses
        : [
            ...usage.uses,
            ...asRecord.uses.filter(({ kind }) => kind !== 'method' && kind !== 'escape'),
          ];
    selection.reads.push({ ...read, shape: 'scalar', usage: { ...usage, uses }, selection: null });
    return;
  }

  const shape = connection ? 'connection' : isList(field.type) ? 'list' : 'record';
  const path = steps.map((step) => step.field.name).join('.');
  // REST often has a count where the schema has a connection, so it takes evidence to call it an array.
  const isArray =
    asRecord.listLike ||
    isFlattened ||
    candidates.looksLikeList(asRecord) ||
    place.declared?.kind === 'array' ||
    samples.some(Array.isArray) ||
    place.outline?.list ||
    !!place.outline?.keys.size;
  const isBareLeaf = connection !== null && !isArray;
  if ((isPrimitive && ownKeys.length === 0) || isBareLeaf) {
    const value = valueOf(field, show());
    const likely = value && path.slice(0, -field.name.length) + value;
    return mismatch(
      'a plain value',
      shape === 'record' ? 'a record' : `a ${shape} of records`,
      likely,
    );
  }
  const isItemKey = (each: string): boolean => !!place.outline?.list && !asRecord.fields.has(each);
  if (shape === 'list' && !ownKeys.every(isItemKey)) return mismatch('an object', 'a list');
  const usage = shape === 'record' ? asRecord : trace(binder.options, accesses, LIST);
  const declared = shape === 'record' ? place.declared : candidates.types.itemOf(place.declared);
  const inner = bindSelection(binder, connection?.node ?? target, usage, {
    ...place,
    declared,
    isItem: shape !== 'record',
  });
  selection.reads.push({ ...read, shape, usage: asRecord, selection: inner } satisfies Read);
}

function checkArguments({ report }: Binder, step: Step, path: Path): void {
  const missing = step.field.args
    .filter((argument) => isRequiredArgument(argument) && argument.name !== 'first')
    .map(({ name }) => name)
    .filter((name) => !new RegExp(`\\b${name}\\s*:`).test(step.args));
  if (missing.length > 0)
    report({
      kind: 'needs-arguments',
      at: path,
      coordinate: coordinateOfStep(step),
      names: missing,
    });
}
