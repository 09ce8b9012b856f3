import { didYouMean } from '../suggest.js';
import { quoted, type Messages } from './message.js';

export const fieldMessages = {
  'unknown-type': (name: string, known: Iterable<string>) => ({
    message: `The schema has no type \`${name}\`.`,
    hint: didYouMean(name, known),
  }),
  'type-without-fields': (name: string, role: string) => ({
    message: `\`${name}\` can't be ${role}.`,
    hint: 'Name an object type, an interface or a union.',
  }),
  'invalid-variable-type': (name: string, type: string) => ({
    message: `\`$${name}\` can't be of type \`${type}\`.`,
    hint: 'A variable is a scalar, an enum, an input object, or a list of those.',
  }),
  'duplicate-field': (name: string, other: string) => ({
    message: `\`${name}\` is already ${other}.`,
    hint: 'Give this one another name.',
  }),
  'duplicate-name': (what: string) => ({
    message: `${what} is given twice.`,
    hint: 'Remove one.',
  }),
  'unknown-directive': (name: string, known: readonly string[]) => ({
    message: `There is no directive \`@${name}\`.`,
    hint: didYouMean(name, known) ?? `The directives are ${quoted(known)}.`,
  }),
  'misplaced-directive': (name: string, place: string, belongs: string) => ({
    message: `\`@${name}\` can't go on ${place}.`,
    hint: `It goes on ${belongs}.`,
  }),
  'combined-directives': (first: string, second: string) => ({
    message: `\`@${second}\` can't be combined with \`@${first}\`.`,
    hint: 'Keep one. For both behaviours, select the field twice, under two aliases.',
  }),
  'invalid-list': (name: string, unkeyed: string | undefined) => ({
    message: unkeyed
      ? `\`@list\` can't tell the items of \`${name}\` apart, since \`${unkeyed}\` has no id.`
      : `\`@list\` can't go on \`${name}\`, which is neither a list of records nor a connection.`,
    hint: unkeyed
      ? 'Name the field that identifies one in the `keys` option.'
      : 'If it holds a list, mark that field. To write any other value, use `@updatable`.',
  }),
  'invalid-directive-argument': (directive: string, name: string, known: readonly string[]) => ({
    message: known.includes(name)
      ? `The argument \`${name}\` of \`@${directive}\` must be \`true\` or \`false\`.`
      : `\`@${directive}\` has no argument \`${name}\`.`,
    hint: known.includes(name)
      ? undefined
      : (didYouMean(name, known) ?? `It takes ${quoted(known) || 'none'}.`),
  }),
  'unknown-client-field': (keyword: string, type: string, name: string, known: string[]) => ({
    message: `This ${keyword} names \`${type}.${name}\`, but there is no such client field.`,
    hint:
      didYouMean(name, known) ??
      `Declare it with \`field ${type}.${name} { … }\`, in a file under \`project_root\`.`,
  }),
  'not-a-client-field': (keyword: string, name: string, kind: string) => ({
    message: `This ${keyword} names \`${name}\`, which is ${kind}.`,
    hint: 'Declare a client field that selects it, and name that.',
  }),
  'inconsistent-laziness': (name: string) => ({
    message: `The entrypoints of \`${name}\` disagree on \`@lazyLoad\`.`,
    hint: 'They share one artifact, so give each the same directive.',
  }),
  'entrypoint-case-clash': (name: string, other: string) => ({
    message: `The entrypoints \`${name}\` and \`${other}\` differ only by case.`,
    hint: 'Their artifacts would be one file on macOS and Windows. Rename one.',
  }),
  'unfetchable-type': (type: string, purpose: string, cause: string) => ({
    message: `${purpose} needs to fetch one \`${type}\` by itself, but ${cause}.`,
    hint: 'That works for root types, and for types with an `id` that `node(id:)` can return.',
  }),
  'unknown-field': (type: string, name: string, known: Iterable<string>, owner?: string) => ({
    message: `\`${type}\` has no field \`${name}\`.`,
    hint: owner
      ? `\`${owner}\` has. Select it inside \`as${owner} { … }\`.`
      : didYouMean(name, known),
  }),
  'ambiguous-field': (type: string, name: string, owners: readonly string[]) => ({
    message: `\`${type}\` gets a client field \`${name}\` from each of ${quoted(owners)}.`,
    hint: `Rename one, or declare \`${type}.${name}\` itself.`,
  }),
  'duplicate-selection': (key: string) => ({
    message: `\`${key}\` is selected twice.`,
    hint: 'Remove one, or give it an alias: `otherName: field`.',
  }),
  'unexpected-selection-set': (name: string, kind: string) => ({
    message: `\`${name}\` is ${kind}, so it takes no selection set.`,
    hint: 'Remove the braces and what is between them.',
  }),
  'selection-set-required': (name: string, type: string) => ({
    message: `\`${name}\` leads to \`${type}\`, so it needs a selection set.`,
    hint: `List the fields to read: \`${name} { … }\`.`,
  }),
  'field-cycle': (cycle: readonly string[]) => ({
    message: `These client fields select each other without end: ${cycle.join(' → ')}.`,
    hint: 'Mark one of the selections `@loadable`, so that it is fetched on demand.',
  }),
  'missing-argument': (field: string, name: string, type: string) => ({
    message: `\`${field}\` requires the argument \`${name}\`, of type \`${type}\`.`,
    hint: `Pass a value or a variable: \`${name}: $${name}\`.`,
  }),
  'unknown-argument': (field: string, name: string, known: readonly string[]) => ({
    message: `\`${field}\` has no argument \`${name}\`.`,
    hint: didYouMean(name, known) ?? `It takes ${quoted(known) || 'none'}.`,
  }),
  'undeclared-variable': (name: string, field: string, type: string, known: string[]) => ({
    message: `\`$${name}\` is not declared.`,
    hint: didYouMean(`$${name}`, known) ?? `Declare it: \`${field}($${name}: ${type})\`.`,
  }),
  'unused-variable': (name: string) => ({
    message: `\`$${name}\` is never used.`,
    hint: 'Pass it to a selection, or remove it.',
  }),
  'type-mismatch': (expected: string, found: string, hint?: string) => ({
    message: `Expected \`${expected}\`, but found ${found}.`,
    hint,
  }),
  'null-not-allowed': (type: string) => ({
    message: `Expected \`${type}\`, which can't be null.`,
  }),
  'null-reaches-argument': (field: string, name: string, operation: string) => ({
    message: `In \`${operation}\`, the argument \`${name}\` of \`${field}\` may get null, which it does not accept.`,
    hint: "A variable's default does not replace null. Pass a non-null value, or none.",
  }),
  'missing-input-field': (type: string, name: string, fieldType: string) => ({
    message: `\`${type}\` requires the key \`${name}\`, of type \`${fieldType}\`.`,
  }),
  'unknown-input-field': (type: string, name: string, known: readonly string[]) => ({
    message: `\`${type}\` has no key \`${name}\`.`,
    hint: didYouMean(name, known) ?? `Its keys are ${quoted(known)}.`,
  }),
  'invalid-subscription': (name: string, count: number) => ({
    message: `A subscription selects exactly one server field at its root, and \`${name}\` selects ${count}.`,
    hint: 'Declare one entrypoint for each.',
  }),
  'conditional-subscription': (name: string) => ({
    message: `The root field of the subscription \`${name}\` is under \`@include\` or \`@skip\`, which GraphQL does not allow.`,
    hint: 'Remove the condition, and load the subscription only when it is wanted.',
  }),
  'query-too-large': (name: string, what: string) => ({
    message: `\`${name}\` has ${what}.`,
    hint: 'Mark some selections `@loadable`, so that they become queries of their own.',
  }),
} satisfies Messages;
