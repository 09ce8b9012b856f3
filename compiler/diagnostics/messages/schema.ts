import { didYouMean } from '../suggest.js';
import type { Messages } from './message.js';

export const schemaMessages = {
  'not-a-schema': (found: string) => ({
    message: `This is not a GraphQL schema: ${found}.`,
    hint: 'Save the schema again, as SDL or as the JSON result of an introspection query.',
  }),
  'schema-syntax': (problem: string) => ({
    message: `The schema does not parse: ${problem}`,
  }),
  'duplicate-definition': (what: string) => ({
    message: `${what} is defined twice, and the two conflict.`,
    hint: 'Remove one definition, or make them agree.',
  }),
  'repeated-definition': (what: string) => ({
    severity: 'warning',
    message: `${what} is defined twice in one file. The two are merged.`,
  }),
  'undefined-schema-type': (name: string, known: Iterable<string>) => ({
    message: `The schema uses the type \`${name}\`, but does not define it.`,
    hint: didYouMean(name, known) ?? 'Define it in the schema or in one of `schema_extensions`.',
  }),
  'wrong-kind-of-type': (name: string, expected: string) => ({
    message: `\`${name}\` must be ${expected} here.`,
  }),
  'missing-query-type': () => ({
    message: 'The schema has no query type.',
    hint: 'Define `type Query`, or name another type with `schema { query: … }`.',
  }),
  'invalid-id-type': (type: string, found: string) => ({
    message: `\`${type}.id\` is of type \`${found}\`, not \`ID\`.`,
    hint:
      'If it identifies the record all the same, set the option `on_invalid_id_type` to "ignore". ' +
      'If not, name the field that does (or null) under the option `keys`.',
  }),
  'invalid-key': (type: string, problem: string, hint?: string) => ({
    message: `The option \`keys\` has an entry for \`${type}\`, but ${problem}.`,
    hint,
  }),
  'unknown-scalar': (name: string, known: Iterable<string>) => ({
    message: `The option \`scalars\` names \`${name}\`, which is not a scalar of the schema.`,
    hint: didYouMean(name, known),
  }),
  'invalid-expose-field': (problem: string, hint?: string) => ({
    message: `This \`@exposeField\` is not valid: ${problem}.`,
    hint:
      hint ??
      'It looks like `@exposeField(field: "renamePost.post", as: "rename", fieldMap: [{ from: "id", to: "input.id" }])`.',
  }),
  'invalid-client-only': (problem: string, hint: string) => ({
    message: `This \`@clientOnly\` is not valid: ${problem}.`,
    hint,
  }),
} satisfies Messages;
