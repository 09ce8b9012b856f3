import type { EscapeCause } from '../flow/types.js';
import { displayPath } from '../project/paths.js';
import { fileOf, type Path } from '../syntax/source.js';
import type { Location, Reason } from './types.js';

type Wording = Omit<Reason, 'code' | 'location'>;

const SETTINGS = 'isograph.migration.json';
const list = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(', ');

const ESCAPES: Record<EscapeCause, (record: string, target: string) => string> = {
  package: (record, target) =>
    `${target} comes from outside the project, so the fields it reads from ${record} are unknown.`,
  dispatched: (record, target) =>
    `${record} goes through ${target} into an action, so the fields that reducers and middleware read from it are unknown.`,
  unknown: (record, target) =>
    `${record} goes to ${target}, whose code can't be followed from here, so the fields it reads are unknown.`,
  enumerated: (record) =>
    `This sees every key of ${record}, and a client field holds only those that it selects.`,
  'dynamic-key': (record) =>
    `The key that is read from ${record} here is only known when the code runs.`,
  stored: (record) =>
    `${record} is stored where other code can reach it, so the fields read from it are unknown.`,
  failed: (record) =>
    `The analysis failed while it followed ${record} here. That is a bug in isograph-migrate.`,
  limit: (record) =>
    `${record} passes through more calls and containers than the analysis follows.`,
};

/** Every reason for which a component or a root is held back. docs/blockers.md has a row for each. */
const catalogue = {
  'ambiguous-type': (name: string, prop: string, types: readonly string[]) => ({
    message: `\`${prop}\` fits ${types.length} types equally well: ${list(types.slice(0, 6))}${types.length > 6 ? ' and others' : ''}.`,
    remedy: `Name its type under "types" in ${SETTINGS}, or give null there if it is not schema data.`,
    ...(types.length <= 3 && { hint: { types: { [`${name}.${prop}`]: types[0] } } }),
  }),
  'unknown-field': (type: string, key: string, likely: string | null) => ({
    message: `\`${type}\` has no field for the REST key \`${key}\`.${likely ? ` It may be \`${likely}\`.` : ''}`,
    remedy: `Name the field under "fields" in ${SETTINGS}, or add one to the schema.`,
    ...(likely && { hint: { fields: { [`${type}.${key}`]: likely } } }),
  }),
  'needs-arguments': (coordinate: string, names: readonly string[]) => ({
    message: `\`${coordinate}\` needs arguments that REST code doesn't show: ${list(names)}.`,
    remedy: `For a page, describe its query under "roots" in ${SETTINGS}. Otherwise give the field with its arguments under "fields".`,
  }),
  'shape-mismatch': (
    type: string,
    key: string,
    inCode: string,
    inSchema: string,
    likely: string | null,
  ) => ({
    message: `The code uses \`${key}\` as ${inCode}, but on \`${type}\` it is ${inSchema}.`,
    remedy: `Name the field that holds this value under "fields" in ${SETTINGS}.`,
    ...(likely && { hint: { fields: { [`${type}.${key}`]: likely } } }),
  }),
  'list-unsettled': (name: string, prop: string, type: string) => ({
    message: `Nothing shows that \`${prop}\` is an array. The code would also work on a table or a library's collection, and a list field gives neither.`,
    remedy: `If it is an array, say so under "types" in ${SETTINGS}. Otherwise pass its values as one.`,
    hint: { types: { [`${name}.${prop}`]: `[${type}]` } },
  }),
  'record-escapes': (record: string, cause: EscapeCause, target: string | null) => ({
    message: ESCAPES[cause](`\`${record}\``, target ? `\`${target}\`` : 'a function'),
    remedy: target
      ? `Pass it the fields it needs, or list them under "reads" in ${SETTINGS}.`
      : 'Read the fields by name, and pass on only those.',
  }),
  'record-method': (record: string, method: string) =>
    method
      ? {
          message: `\`${record}\` has the method \`${method}\`, and a client field's data is plain values.`,
          remedy: 'Turn the method into a function of the fields that it reads.',
        }
      : {
          message: `What is called here may be \`${record}\`, and a client field's data is plain values.`,
          remedy: 'Call a function by its name, and hand it the record.',
        },
  'record-written': (record: string) => ({
    message: `This changes \`${record}\` in place. Other components see that change now, and would not afterwards.`,
    remedy: 'Work on a copy, such as `[...list].sort()`, or move the change into the store.',
  }),
  'identity-compared': (record: string) => ({
    message: `\`${record}\` is compared with another object by identity, and each client field gets objects of its own.`,
    remedy: 'Compare their ids.',
  }),
  'enum-unsettled': (coordinate: string, name: string, conflict: boolean) => ({
    message: conflict
      ? `The code spells a value of \`${coordinate}\` in two ways.`
      : `The value of \`${coordinate}\` can show, and nothing tells how REST spells the enum \`${name}\`.`,
    remedy: `Give the spelling under "values" in ${SETTINGS}, or a response under "samples".`,
    hint: { values: { [name]: 'lowercase' } },
  }),
  'mapping-conflict': (coordinate: string, wanted: string, other: string) => ({
    message: `This reads \`${coordinate}\` from ${wanted}, while other code reads it from ${other}. The mapping holds one entry for a field.`,
    remedy: 'Make the REST data agree on one form, or leave this component out with "ignore".',
  }),
  'mapping-hand-written': (file: string) => ({
    message: `${file} is not a plain \`createMigrationContext({ … })\` call, so the codemods can't tell what it reads, or extend it.`,
    remedy: `Point "mapping" in ${SETTINGS} at a new file, which the codemods will write.`,
  }),
  recursive: (what: string) => ({
    message: `${what} to any depth, and a GraphQL query has a fixed one.`,
    remedy: 'Migrate it by hand, with the recursive selection `@loadable`.',
  }),
  'waiting-on-child': (name: string) => ({
    message: `It hands a record to \`${name}\`, which has not migrated.`,
    remedy: `Migrate \`${name}\` first; \`apply --all\` does both.`,
  }),
  'observable-data': () => ({
    message:
      'MobX tracks what this component reads, and would not see the reads of a client field.',
    remedy: 'Migrate it by hand, with a `subscribe` in the mapping that follows the observables.',
  }),
  'server-component': () => ({
    message:
      'Next renders this file as a Server Component, and reading a client field takes hooks.',
    remedy: "Start the file with `'use client'`.",
  }),
  'commonjs-module': () => ({
    message:
      "This file uses `module.exports`, and the codemods write `import` and `export`, which it can't be mixed with.",
    remedy: 'Give the file `import` and `export` statements.',
  }),
  'unsupported-declaration': (what: string, remedy: string) => ({ message: what, remedy }),
  'unsupported-type': (record: string) => ({
    message: `This type asks for all of \`${record}\`, and it can't be narrowed to the fields that are read without breaking its other users.`,
    remedy: 'Narrow it by hand with `Pick`, or make it generic.',
  }),
  'unparsed-user': (file: string) => ({
    message: `${file} may use this component, and it could not be parsed.`,
    remedy: 'Mend that file.',
  }),
  'root-hint': (what: string, remedy: string) => ({ message: what, remedy }),
} satisfies Record<string, (...args: never[]) => Wording>;

type Catalogue = typeof catalogue;
export const REASON_CODES = Object.keys(catalogue);

export function locationOf(directory: string, path: Path): Location {
  const { start, end } = path.node.loc!;
  const { text, path: file } = fileOf(path);
  const length =
    start.line === end.line
      ? end.column - start.column
      : text.slice(path.node.start!).search(/[\r\n]/);
  return { file: displayPath(directory, file), line: start.line, column: start.column + 1, length };
}

export function reason<Code extends keyof Catalogue>(
  directory: string,
  path: Path,
  code: Code,
  ...args: Parameters<Catalogue[Code]>
): Reason {
  const wording = (catalogue[code] as (...all: unknown[]) => Wording)(...args);
  return { code, location: locationOf(directory, path), ...wording };
}

/** `reason`, for one project and one list. A repeat is dropped. */
export type Report = <Code extends keyof Catalogue>(
  path: Path,
  code: Code,
  ...args: Parameters<Catalogue[Code]>
) => void;

export function reporter(directory: string, reasons: Reason[]): Report {
  return (path, code, ...args) => {
    const found = reason(directory, path, code, ...args);
    if (!reasons.some(({ message }) => message === found.message)) reasons.push(found);
  };
}
