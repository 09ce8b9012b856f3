import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isEnumType,
  isLeafType,
  isObjectType,
  isUnionType,
  Kind,
  parse,
  visit,
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import type { Diagnostic } from '../../../compiler/diagnostics/diagnostic.js';
import { didYouMean } from '../../../compiler/diagnostics/suggest.js';
import type { JsonDocument } from '../../../compiler/text/json.js';
import type { SettingsJson } from './json-schema.js';

type Field = GraphQLField<unknown, unknown>;
type Report = (message: string, hint?: string) => undefined;

/** Checks each hint against the schema: a misspelt one would otherwise do nothing, silently. */
export function checkHints(json: JsonDocument<SettingsJson>, schema: GraphQLSchema): Diagnostic[] {
  const problems: Diagnostic[] = [];
  const at =
    (...path: string[]): Report =>
    (message, hint) => {
      const location = json.locate(...path);
      problems.push({ severity: 'error', code: 'invalid-hint', message, hint, location });
    };
  const { pageSizes, types, fields, clientOnly = [], values, samples, roots } = json.value;

  for (const key of Object.keys(pageSizes ?? {})) typeOfField(schema, key, at('pageSizes', key));
  for (const key of Object.keys(samples ?? {})) recordType(schema, key, at('samples', key));

  for (const [key, type] of Object.entries(types ?? {})) {
    const report = at('types', key);
    if (!/.\.[^./#]+$/.test(key)) {
      report(`\`${key}\` names no prop.`, 'Write `Component.prop`, or `*.prop` for all of them.');
    } else if (type !== null) recordType(schema, type.replace(/^\[(.*)\]$/, '$1'), report);
  }

  for (const [key, path] of Object.entries(fields ?? {})) {
    const report = at('fields', key);
    const owner = /^([^.]+)\../.exec(key)?.[1];
    if (owner === undefined) {
      report(`\`${key}\` names no type.`, 'Write `Type.rest_key`, or `*.rest_key` for every type.');
    } else if (owner === '*') {
      const owners = Object.values(schema.getTypeMap()).filter(isCompositeType);
      followPath(schema, owners, path, report);
    } else {
      const type = recordType(schema, owner, report);
      if (type) followPath(schema, [type], path, report);
    }
  }

  for (const key of clientOnly) {
    const report = at('clientOnly');
    const owner = /^([^.]+)\.[^.]+$/.exec(key)?.[1];
    if (owner === undefined)
      report(`\`${key}\` names no key.`, 'Write `Type.key`, or `*.key` for every type.');
    else if (owner !== '*') namedType(schema, owner, isObjectType, 'object type', report);
  }

  for (const [key, hint] of Object.entries(values ?? {})) {
    const report = at('values', key);
    const type = key.includes('.')
      ? typeOfField(schema, key, report)
      : leafType(schema, key, report);
    if (!isEnumType(type) || typeof hint === 'string') continue;
    const names = type.getValues().map(({ name }) => name);
    for (const name of Object.keys(hint).filter((name) => !names.includes(name))) {
      at(
        'values',
        key,
        name,
      )(
        `\`${name}\` is not a value of \`${type.name}\`.`,
        didYouMean(name, names) ?? 'Each key is an enum value, and each value its REST spelling.',
      );
    }
  }

  for (const [root, { records, variables = {} }] of Object.entries(roots ?? {})) {
    for (const [name, path] of Object.entries(records)) {
      const report = at('roots', root, 'records', name);
      followPath(schema, [schema.getQueryType() ?? []].flat(), path, report);
      for (const variable of variablesIn(path).filter((x) => !Object.hasOwn(variables, x))) {
        report(
          `Nothing gives \`$${variable}\` its value.`,
          `Add it to this root's "variables", as in "${variable}": "props.${variable}".`,
        );
      }
    }
  }

  for (const [url, hint] of Object.entries(json.value.requests ?? {})) {
    const path = typeof hint === 'string' ? hint : hint?.field;
    if (path !== undefined)
      followPath(schema, [schema.getQueryType() ?? []].flat(), path, at('requests', url));
  }
  return problems;
}

function namedType(
  schema: GraphQLSchema,
  name: string,
  fits: (type: GraphQLNamedType) => boolean,
  noun: string,
  report: Report,
): GraphQLNamedType | undefined {
  const type = schema.getType(name);
  if (type && fits(type)) return type;
  const names = Object.values(schema.getTypeMap()).flatMap((x) => (fits(x) ? x.name : []));
  return report(`The schema has no ${noun} \`${name}\`.`, didYouMean(name, names));
}

function recordType(
  schema: GraphQLSchema,
  name: string,
  report: Report,
): GraphQLNamedType | undefined {
  return namedType(schema, name, isCompositeType, 'object type, interface or union', report);
}

function leafType(
  schema: GraphQLSchema,
  name: string,
  report: Report,
): GraphQLNamedType | undefined {
  return name === 'ID' ? undefined : namedType(schema, name, isLeafType, 'enum or scalar', report);
}

function typeOfField(
  schema: GraphQLSchema,
  key: string,
  report: Report,
): GraphQLNamedType | undefined {
  const [, owner, field] = /^([^.]+)\.([^.]+)$/.exec(key) ?? [];
  if (owner === undefined || field === undefined) {
    return report(`\`${key}\` names no field.`, 'Write `Type.field`.');
  }
  const type = recordType(schema, owner, report);
  return type && followPath(schema, [type], field, report);
}

/** An abstract type's records may also be read as any of its members. */
function fieldsOf(schema: GraphQLSchema, type: GraphQLNamedType): Field[] {
  if (!isCompositeType(type)) return [];
  const members = isAbstractType(type) ? schema.getPossibleTypes(type) : [];
  return [...(isUnionType(type) ? [] : [type]), ...members].flatMap((x) =>
    Object.values(x.getFields()),
  );
}

/** The type at the end of a path such as `comments(first: 5).totalCount`, from any of `owners`. */
function followPath(
  schema: GraphQLSchema,
  owners: readonly GraphQLNamedType[],
  path: string,
  report: Report,
): GraphQLNamedType | undefined {
  const steps = parsePath(path);
  if (steps === undefined) {
    return report(
      `\`${path}\` is not a path of fields.`,
      'Write it as in `author.name` or `avatarUrl(size: 48)`.',
    );
  }
  let types = owners;
  for (const { name, arguments: given = [] } of steps) {
    if (name.value === '__typename') return schema.getType('String');
    const member = /^as[A-Z]/.test(name.value) ? schema.getType(name.value.slice(2)) : undefined;
    if (member && types.some(isAbstractType)) {
      types = [member];
      continue;
    }
    const candidates = types.flatMap((type) => fieldsOf(schema, type));
    const matches = candidates.filter((field) => field.name === name.value);
    if (matches.length === 0) {
      const subject = types.length === 1 ? `\`${types[0]!.name}\` has no` : 'No type has a';
      const names = new Set(candidates.map((field) => field.name));
      return report(`${subject} field \`${name.value}\`.`, didYouMean(name.value, names));
    }
    const known = matches.flatMap(({ args }) => args.map((argument) => argument.name));
    const unknown = given.find((argument) => !known.includes(argument.name.value))?.name.value;
    if (unknown !== undefined) {
      return report(
        `\`${name.value}\` takes no argument \`${unknown}\`.`,
        didYouMean(unknown, known),
      );
    }
    types = [...new Set(matches.map((field) => getNamedType(field.type)))];
  }
  return types[0];
}

function parsePath(path: string): FieldNode[] | undefined {
  // Dots inside arguments belong to strings and floats.
  const steps = path.match(/(?:\((?:"(?:\\.|[^"\\])*"|[^")])*\)|[^.(])+/g) ?? [];
  if (steps.length === 0 || steps.join('.') !== path) return undefined;
  try {
    return steps.map((step) => {
      const [operation] = parse(`{${step}\n}`).definitions as OperationDefinitionNode[];
      const [field, ...others] = operation!.selectionSet.selections;
      if (field?.kind !== Kind.FIELD || field.selectionSet || field.alias || others.length > 0) {
        throw new SyntaxError(step);
      }
      return field;
    });
  } catch {
    return undefined;
  }
}

function variablesIn(path: string): string[] {
  const names = new Set<string>();
  for (const step of parsePath(path) ?? []) {
    visit(step, { Variable: ({ name }) => void names.add(name.value) });
  }
  return [...names];
}
