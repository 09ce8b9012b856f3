import {
  getNamedType,
  GraphQLError,
  parse,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type GraphQLSchema,
} from 'graphql';
import type { Claimed } from '../../binding/claims.js';
import type { Bindings } from '../../binding/index.js';
import type { MappingModule } from '../../binding/mapping-module.js';
import { rootSteps } from '../../binding/root-hints.js';
import { connectionOf, fits, isList, recordTypeOf } from '../../binding/schema.js';
import { typeOfRecord } from '../../binding/select.js';
import { membersOf } from '../../components/classes.js';
import type { Failures } from '../../components/failures.js';
import { rootHintOf } from '../../components/root-hints.js';
import { existingRoots } from '../../components/roots.js';
import type { Component } from '../../components/types.js';
import type { RootHint } from '../../project/settings/types.js';
import { child, children, keyOf } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { innerAdapterPlace } from '../adapters.js';
import { isTested } from '../nullability.js';
import { addressReadsIn, declares } from './address.js';
import { conditionsOn, leavesWithout } from './guards.js';
import type { Misfit, Root, RootRecord, RootVariable } from './types.js';
import { makesNumber, namesIn, parseVariable, readsIn, throughProps } from './variables.js';

const FIX_HINT = 'Correct its entry under "roots" in isograph.migration.json.';
const BY_HAND = 'Write this root by hand, with `useLazyMigrationReference`.';

const STATICS_FOR_REACT = /^(propTypes|defaultProps|displayName|contextType|getDerived)/;

type ReportMisfit = (at: Path, message: string, remedy: string) => void;

/** The roots that hints ask for and that are not in the source yet. A swapped request makes one needless. */
export function designRoots(
  bindings: Bindings,
  mapping: MappingModule,
  swapped: ReadonlySet<Component>,
  failures: Failures,
): Root[] {
  const { index } = bindings.candidates;
  const made = new Set(existingRoots(index).map(({ id }) => id));
  return index.components.flatMap((component) => {
    const hint = rootHintOf(index.graph.project.settings, component);
    if (!hint || made.has(component.id) || swapped.has(component)) return [];
    const root = failures.attempt(component, () => designRoot(bindings, mapping, component, hint));
    return (
      root ?? {
        component,
        records: [],
        variables: [],
        claims: [],
        anchor: null,
        addressReads: [],
        misfits: [],
      }
    );
  });
}

function designRoot(
  bindings: Bindings,
  mapping: MappingModule,
  component: Component,
  hint: RootHint,
): Root {
  const misfits: Misfit[] = [];
  const report: ReportMisfit = (at, message, remedy) => misfits.push({ at, message, remedy });
  const place = child(component.core, 'id') ?? component.core;
  const records = Object.entries(hint.records).flatMap(
    ([prop, path]) => planRecord(bindings, component, prop, path, place, report) ?? [],
  );
  const isLocal = records.some(({ source }) => source === 'local');
  const offered = isLocal ? [] : addressReadsIn(bindings.candidates.index, component);
  const variables = planVariables(bindings, component, hint, isLocal, offered, place, report);
  const addressReads = offered.filter((each) =>
    variables.some(({ expression }) => namesIn(expression).some((name) => declares(each, name))),
  );
  const anchor = isLocal ? findAnchor(component, records, variables, report) : null;
  checkShape(component, records, place, report);
  const claims = records.flatMap((record) => claimsOf(mapping, record, report));
  return { component, records, variables, claims, anchor, addressReads, misfits };
}

function planRecord(
  { candidates, units }: Bindings,
  component: Component,
  prop: string,
  path: string,
  place: Path,
  report: ReportMisfit,
): RootRecord | null {
  const { index } = candidates;
  const steps = rootSteps(index.graph.project.schema, path);
  const field = steps?.at(-1)!.field;
  const given = field && recordTypeOf(field);
  const wanted = typeOfRecord(index, units, component, prop);
  const candidate = candidates.of(component).find((each) => each.prop === prop);
  const source =
    component.migration?.records.find((record) => record.prop === prop)?.source ??
    candidate?.source;
  if (!given || steps.slice(0, -1).some((step) => isList(step.field.type))) {
    report(
      place,
      `\`${path}\` is not a path from the query type to a record or a list of records.`,
      FIX_HINT,
    );
  } else if (!candidate || !wanted) {
    report(
      place,
      `\`${component.name}\` has no record in a prop or a top-level constant called \`${prop}\`.`,
      FIX_HINT,
    );
  } else if (!fits(given, wanted)) {
    report(
      place,
      `\`${path}\` gives a \`${given.name}\`, and \`${prop}\` holds a \`${wanted.name}\`.`,
      FIX_HINT,
    );
  } else if (component.migration && component.migration.form !== 'data') {
    report(
      place,
      `\`${component.name}\` is a \`@component\` field already.`,
      'Make the component that renders it the root.',
    );
  } else {
    const connection = connectionOf(getNamedType(field.type));
    const list = connection !== null || isList(field.type);
    const tested = list ? conditionsOn(component, prop).length > 0 : isTested(candidate);
    return { prop, source: source!, path: candidate.path, steps, connection, list, tested };
  }
  return null;
}

/** Each variable that the hint's paths use, with the type that its position asks for. */
function variableTypes(schema: GraphQLSchema, paths: readonly string[]): Map<string, string> {
  const found = new Map<string, string>();
  for (const steps of paths.map((path) => rootSteps(schema, path) ?? [])) {
    const text = steps.reduceRight(
      (inner, { field, args }) => `{ ${field.name}${args && `(${args})`} ${inner} }`,
      '{ __typename }',
    );
    const info = new TypeInfo(schema);
    visit(
      parse(text),
      visitWithTypeInfo(info, {
        Variable: ({ name }) =>
          void (
            found.get(name.value)?.endsWith('!') ||
            found.set(name.value, String(info.getInputType() ?? ''))
          ),
      }),
    );
  }
  return found;
}

function planVariables(
  { candidates }: Bindings,
  component: Component,
  hint: RootHint,
  isLocal: boolean,
  addressReads: readonly Path[],
  place: Path,
  report: ReportMisfit,
): RootVariable[] {
  let types: Map<string, string>;
  try {
    types = variableTypes(candidates.index.graph.project.schema, Object.values(hint.records));
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    report(place, `The arguments in the hint are not GraphQL: ${error.message}`, FIX_HINT);
    return [];
  }
  const props = candidates
    .of(component)
    .filter(({ source }) => source !== 'local')
    .map(({ prop }) => prop);
  return [...types].map(([name, type]) => {
    const written = (Object.hasOwn(hint.variables, name) ? hint.variables[name]! : name).trim();
    const parsed = parseVariable(written);
    if (!parsed) {
      report(
        place,
        `\`$${name}\` is to come from \`${written}\`, which is not an expression.`,
        FIX_HINT,
      );
      return { name, type, expression: written };
    }
    const expression = isLocal ? written : throughProps(parsed, props);
    const scope = isLocal ? component.core.scope : component.file.program.scope;
    const unknown = namesIn(expression).find(
      (each) =>
        !scope.hasBinding(each) &&
        !addressReads.some((read) => declares(read, each)) &&
        !(each === 'props' && !isLocal) &&
        !(each in globalThis),
    );
    const own = Object.keys(hint.records).find((prop) => readsIn(parsed).includes(prop));
    if (own)
      report(
        place,
        `\`$${name}\` is to come from \`${own}\`, which the query itself is to load.`,
        'Take it from the route, or from a prop of its own.',
      );
    else if (!type)
      report(place, `\`$${name}\` is given to an argument that the field doesn't have.`, FIX_HINT);
    else if (unknown)
      report(
        place,
        `\`$${name}\` is to come from \`${written}\`, but \`${unknown}\` is not known there.`,
        FIX_HINT,
      );
    const init = child(scope.getBinding(written)?.path ?? place, 'init');
    const declared = candidates
      .of(component)
      .find(({ prop }) => prop === written.split('.').at(-1))?.declared;
    const isNumber = declared?.kind === 'number' || makesNumber(init ?? parsed);
    return {
      name,
      type,
      expression:
        component.file.typescript && type === 'ID!' && isNumber
          ? `String(${expression})`
          : expression,
    };
  });
}

/** The hooks go after the last declaration that they need. Nothing before may return or read a record. */
function findAnchor(
  { core }: Component,
  records: readonly RootRecord[],
  variables: readonly RootVariable[],
  report: ReportMisfit,
): Path {
  const statements = children(child(core, 'body')!, 'body');
  const needed = [
    ...records.map(({ prop }) => prop),
    ...variables.flatMap(({ expression }) => namesIn(expression)),
  ];
  const last = statements.findLastIndex((statement) =>
    needed.some((name) => Object.hasOwn(statement.getOuterBindingIdentifiers(), name)),
  );
  const anchor = statements[last]!;
  const early = [
    ...statements.slice(0, last).filter((each) => each.isIfStatement() || each.isReturnStatement()),
    ...records
      .flatMap(({ prop }) => core.scope.getOwnBinding(prop)?.referencePaths ?? [])
      .filter((use) => use.node.start! < anchor.node.end!),
  ];
  if (early[0])
    report(
      early[0],
      'This comes before the last of the declarations that the root needs, and its hooks must follow those.',
      'Run `iso init --endpoint <URL>`, so that `apply` can swap its request. Or move the records and the variables to the top of the component.',
    );
  return anchor;
}

function checkShape(
  component: Component,
  records: readonly RootRecord[],
  place: Path,
  report: ReportMisfit,
): void {
  const refuse = (what: string): void => report(place, what, BY_HAND);
  const sources = new Set(records.map(({ source }) => source));
  if (sources.size > 1)
    refuse('Its records come from different kinds of place: props, wrappers and hooks.');
  const own = component.statics.some(
    ({ node }) => !/^(propTypes|defaultProps|displayName)$/.test(keyOf(node.left) ?? ''),
  );
  const members = component.core.isClass() ? membersOf(component.core) : [];
  const hasStatics =
    own ||
    members.some(
      ({ node }) => 'static' in node && node.static && !STATICS_FOR_REACT.test(keyOf(node) ?? ''),
    );
  if (!sources.has('local') && hasStatics)
    refuse('A root around it would hide its static members.');
  if (sources.has('wrapper') && !innerAdapterPlace(component))
    refuse('A decorator supplies its records.');
  for (const [position, record] of records.entries()) {
    for (const other of records.slice(0, position)) {
      const shared = Math.min(record.steps.length, other.steps.length);
      const split = record.steps
        .slice(0, shared)
        .findIndex(
          ({ field, args }, at) =>
            field !== other.steps[at]!.field || args !== other.steps[at]!.args,
        );
      const outer = record.steps.length < other.steps.length ? record : other;
      const isSameField =
        split >= 0
          ? record.steps[split]!.field === other.steps[split]!.field
          : record.steps.length === other.steps.length;
      if (isSameField)
        refuse(
          `\`${other.prop}\` and \`${record.prop}\` come from one field, and legacy data has one value for it.`,
        );
      else if (split < 0 && !leavesWithout(component, outer.prop)) {
        refuse(
          `\`${outer.prop}\` holds another of its records, which legacy data can't give before \`${outer.prop}\` has loaded.`,
        );
      }
    }
  }
}

/** The root builds its `legacyData` with the keys that the mapping reads. */
function claimsOf(
  mapping: MappingModule,
  { steps, connection, path }: RootRecord,
  report: ReportMisfit,
): Claimed[] {
  return steps.map((step, position) => {
    const { from } = mapping.entry(step.parent.name, step.field.name);
    if (from.includes('.'))
      report(
        path,
        `The mapping reads \`${step.parent.name}.${step.field.name}\` from a path.`,
        BY_HAND,
      );
    return {
      keys: [from],
      steps: [step],
      connection: position === steps.length - 1 ? connection : null,
      value: {},
      path,
    };
  });
}
