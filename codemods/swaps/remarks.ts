/** All that the plan says of a request. docs/requests.md has a row for each code. */
import { coordinateOfStep, type Step } from '../binding/fields.js';
import type { RecordType } from '../binding/schema.js';
import { labelOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import type { Escape } from './trace/log.js';
import type { Remark, RestQueryDesign, RestRead } from './types.js';

const SETTINGS = 'isograph.migration.json';
const ACCEPT = `add its id to "accept" in ${SETTINGS}`;

function hintFor(url: string, value: unknown): Pick<Remark, 'hint'> {
  return { hint: { requests: { [url.split('?')[0]!]: value } } };
}

/** A hint's variables are named after the parameters. */
function fieldForHint({ url, field }: RestQueryDesign): string {
  const keys = new Map(
    [...url.matchAll(/[?&](\w+)=:(\w+)/g)].map(([, key, name]) => [name!, key!]),
  );
  return field.replace(/\$(\w+)/g, (whole, name: string) =>
    keys.has(name) ? `$${keys.get(name)}` : whole,
  );
}

// Why a request stays with REST

export const unknownUrl = ({ at }: RestRead): Remark => ({
  code: 'request-unknown',
  at,
  message: "The code doesn't show the path of this request.",
  remedy:
    'Write the URL as a string or a template in the call, or in a constant that the call is given.',
});

export const sharesClient = ({ path }: RestRead, other: RestRead): Remark => ({
  code: 'request-unknown',
  at: other.at,
  message: `This request goes through the same call as GET ${path}, and may be for the same path. Its readers would then get that query's fields.`,
  remedy: 'Write its path as a string or a template, with a variable only for each id.',
});

export const unsupportedClient = ({ at, path }: RestRead, why: string): Remark => ({
  code: 'request-unsupported',
  at,
  message: `GET ${path} ${why}.`,
  remedy:
    'It stays a REST call. To move it, load the record with `useLazyReference` or `useEntrypoint`.',
});

export const notAnalysed = ({ at }: RestRead, where: string): Remark => ({
  code: 'analysis-failed',
  at,
  message: `The analysis failed ${where}.`,
  remedy: 'This is a bug in isograph-migrate. The request stays a REST call.',
});

export const keptByHint = ({ at, path }: RestRead): Remark => ({
  code: 'request-kept',
  at,
  message: `A hint keeps GET ${path} with REST.`,
  remedy: `Remove it from "requests" in ${SETTINGS}, or the file from "ignore".`,
});

export const typeError = ({ at, path }: RestRead, error: string): Remark => ({
  code: 'type-error',
  at,
  message: `Swapping GET ${path} would add a type error: ${error}`,
  remedy: 'Run `apply` with `--no-type-check`, and mend the types by hand.',
});

export const noField = ({ at, path }: RestRead, likely?: RestQueryDesign): Remark => ({
  code: 'request-field',
  at,
  message: `No field of the query root is known to give what GET ${path} does.`,
  remedy: `Name the field under "requests" in ${SETTINGS}, as in "${path}": "post(id: $id)". If the schema has none, add one, or write null to keep the request.`,
  ...(likely && hintFor(likely.url, fieldForHint(likely))),
});

export const twoFields = (
  { at, path }: RestRead,
  first: RestQueryDesign,
  second: RestQueryDesign,
): Remark => ({
  code: 'request-field',
  at,
  message: `GET ${path} may be \`${first.field}\` or \`${second.field}\`.`,
  remedy: `Name the right one under "requests" in ${SETTINGS}.`,
  ...hintFor(first.url, fieldForHint(first)),
});

export const lacksArgument = (
  { at, path }: RestRead,
  steps: readonly Step[],
  lacks: string,
): Remark => ({
  code: 'request-arguments',
  at,
  message: `GET ${path} looks like \`${coordinateOfStep(steps.at(-1)!)}\`, which ${lacks}.`,
  remedy: `Add the argument to the schema. If it has another name there, write the field with its arguments under "requests" in ${SETTINGS}.`,
});

export const token = ({ at, path }: RestRead): Remark => ({
  code: 'request-token',
  isAboutSession: true,
  at,
  message: `GET ${path} gives a token, and signing in stays with REST.`,
  remedy: `Nothing needs doing. To swap it all the same, name its field under "requests" in ${SETTINGS}.`,
});

export const readsResponse = (key: string, at: Path): Remark => ({
  code: 'request-headers',
  at,
  message: `The app reads \`${key}\` of the HTTP response, and a query gives only a body and a status.`,
  remedy: 'Move the value into the body, where the schema has a field for it.',
});

export const unknownField = (type: RecordType, key: string, at: Path): Remark => ({
  code: 'unknown-field',
  at,
  message: `This reads \`${key}\` of the response, and \`${type.name}\` has no such field.`,
  remedy: `Add it to the schema, or name its field under "fields" in ${SETTINGS}, as "${type.name}.${key}". If only the client sets it, list it under "clientOnly".`,
});

export const unknownEnvelopeKey = (key: string, step: Step, at: Path): Remark => ({
  code: 'unknown-field',
  at,
  message: `This reads \`${key}\` of the response, and the schema has nothing like it beside \`${coordinateOfStep(step)}\`.`,
  remedy: `Add it to the schema. If it is the same on each success, give it as one of the request's "constants" under "requests" in ${SETTINGS}.`,
});

export const notAnObject = (key: string, step: Step, what: string, at: Path): Remark => ({
  code: 'shape-mismatch',
  at,
  message: `This reads \`${key}\` of \`${coordinateOfStep(step)}\`, which is ${what} in the schema.`,
  remedy: `Name the field that has REST's shape under "fields" or "requests" in ${SETTINGS}.`,
});

export const notAValue = (step: Step, at: Path): Remark => ({
  code: 'shape-mismatch',
  at,
  message: `This uses \`${coordinateOfStep(step)}\` as a plain value, such as a count or an id, and the schema has records there.`,
  remedy: `Give the path to the value under "fields" in ${SETTINGS}, such as "comments.totalCount" or "author.id".`,
});

export const needsArgument = (coordinate: string, name: string, at: Path): Remark => ({
  code: 'needs-arguments',
  at,
  message: `\`${coordinate}\` needs the argument \`${name}\`.`,
  remedy: `Write the field with its arguments under "fields" in ${SETTINGS}.`,
});

export const computedKey = (type: RecordType, at: Path): Remark => ({
  code: 'shape-mismatch',
  at,
  message: `This takes a \`${type.name}\` for a list, or reads it by a key that the code doesn't show.`,
  remedy: `Read its keys by name. If REST has a list here, name its field under "fields" or "requests" in ${SETTINGS}.`,
});

export const escapes = (subject: string, { path, target, how }: Escape): Remark => ({
  code: 'record-escapes',
  at: path,
  message:
    how === 'sent'
      ? `All of ${subject} is sent or saved here, and a query gives only the keys that the app reads.`
      : `This gives ${subject} to \`${labelOf(target)}\`, whose reads are unknown.`,
  remedy: `Pass only the keys that it needs, or list them under "reads" in ${SETTINGS}, as "${labelOf(target)}".`,
});

export const enumUnsettled = (coordinate: string, name: string, at: Path): Remark => ({
  code: 'enum-unsettled',
  at,
  message: `Nothing shows how REST spells the values of \`${coordinate}\`.`,
  remedy: `Say how under "values" in ${SETTINGS}: "same", "lowercase", or each value.`,
  hint: { values: { [name]: 'lowercase' } },
});

// What may differ under 'Isograph'

export const pageSize = (subject: string, size: number, at: Path): Remark => ({
  code: 'page-size',
  subject,
  at,
  message: `REST gives all of \`${subject}\`, and the query asks for the first ${size}.`,
  remedy: `Set its size under "pageSizes" and in the literal, or paginate. If that is always enough, ${ACCEPT}.`,
});

export const idType = (subject: string, at: Path): Remark => ({
  code: 'id-type',
  subject,
  at,
  message: `GraphQL gives \`${subject}\` as a string, and here it matters whether REST's ids are numbers.`,
  remedy: `Say which they are under "values" in ${SETTINGS}. If they are numbers, the query's resolver must pass each to \`Number\`.`,
  hint: { values: { ID: 'string' } },
});

export const valueType = (subject: string, kind: string, type: string, at: Path): Remark => ({
  code: 'value-type',
  subject,
  at,
  message: `REST gives \`${subject}\` as a ${kind}, and the schema has \`${type}\`.`,
  remedy: `Convert it in the query's resolver, and ${ACCEPT}.`,
});

export const enumSpelling = (subject: string, name: string, at: Path): Remark => ({
  code: 'enum-spelling',
  subject,
  at,
  message: `The code shows how REST spells only some values of \`${subject}\`.`,
  remedy: `Check the others in the query's resolver, and give them under "values" in ${SETTINGS}, as "${name}".`,
});

export const absentKey = (subject: string, at: Path): Remark => ({
  code: 'absent-key',
  subject,
  at,
  message: `This tells null from an absent key. GraphQL gives null for \`${subject}\`, where REST may leave the key out.`,
  remedy: `Give "samples" in ${SETTINGS} that show which REST does. If it sends null, ${ACCEPT}.`,
});

export const failureBody = ({ path }: RestRead, url: string, at: Path): Remark => ({
  code: 'failure-body',
  subject: url.split('?')[0]!,
  at,
  message: `This reads the body of a failure of GET ${path}. A query gives \`{ message, error, errors }\` there, with GraphQL's text and not REST's.`,
  remedy: `Choose the text by the status, or have the GraphQL server send REST's text. If that body will do, ${ACCEPT}.`,
});

export const unknownParameters = ({ at, path }: RestRead, query: RestQueryDesign): Remark => ({
  code: 'unknown-parameters',
  subject: query.url.split('?')[0]!,
  at,
  message: `The code doesn't show all the parameters of GET ${path}. A request with one that ${query.url} lacks goes to REST.`,
  remedy: `If the query takes them all, confirm its field under "requests" in ${SETTINGS}.`,
  ...hintFor(query.url, fieldForHint(query)),
});

export const uncovered = (url: string, at: Path, why: string): Remark => ({
  code: 'uncovered-read',
  subject: url.split('?')[0]!,
  at,
  message: `The query for GET ${url} doesn't give all that the app reads. ${why}`,
  remedy: `Add it to the query, under its REST key. If the query is right as it is, ${ACCEPT}.`,
});

export const unparsedFile = (subject: string, { at }: RestRead): Remark => ({
  code: 'not-analysed',
  subject,
  at,
  message: `${subject} could not be analysed, and may read keys of a response that its query lacks.`,
  remedy: `Mend the file. If it reads no response, ${ACCEPT}.`,
});
