import { didYouMean } from '../suggest.js';
import type { Messages } from './message.js';

export const syntaxMessages = {
  'unknown-keyword': (word: string, keywords: readonly string[]) => ({
    message: `A literal starts with \`field\`, \`pointer\`, \`entrypoint\` or \`reference\`, not ${word ? `\`${word}\`` : 'this'}.`,
    hint: didYouMean(word, keywords),
  }),
  'early-syntax': (what: string, current: string) => ({
    message: `${what} is an early spelling that Isograph has dropped.`,
    hint: `Write ${current}.`,
  }),
  'unexpected-token': (expected: string, found: string) => ({
    message: `Expected ${expected}, but found ${found}.`,
  }),
  'trailing-tokens': (keyword: string) => ({
    message: `The \`${keyword}\` ends before this.`,
    hint: 'A literal holds one declaration. Remove the rest, or give it a literal of its own.',
  }),
  'missing-selection-set': (name: string) => ({
    message: `\`${name}\` needs a selection set.`,
    hint: 'List the fields that it reads between braces. If it reads none, write `{}`.',
  }),
  'missing-pointer-target': (name: string) => ({
    message: `The pointer \`${name}\` does not say what it points to.`,
    hint: `Write \`pointer ${name} to SomeType { … }\`.`,
  }),
  'malformed-value': (problem: string) => ({
    message: `This value is malformed: ${problem}.`,
  }),
  'malformed-type': (found: string) => ({
    message: `Expected a type, but found ${found}.`,
    hint: 'Types look like `ID`, `Int!` or `[String!]!`.',
  }),
  'variable-in-constant': (name: string, place: string) => ({
    message: `${place} must be constant, so it can't use \`$${name}\`.`,
    hint: 'Write the value itself, or leave it out and pass it at run time.',
  }),
  'spread-used': () => ({
    message: 'Literals have no fragment spreads.',
    hint: 'Select a client field by its name. For `... on User { … }`, write `asUser { … }`.',
  }),
  'literal-too-deep': (limit: number) => ({
    message: `This literal nests more than ${limit} levels deep.`,
    hint: 'Move the inner part into a client field of its own.',
  }),
  'dynamic-literal': () => ({
    message: '`iso` takes one template literal, with no `${…}` in it.',
    hint: 'The compiler reads the text without running it. Declare a variable for what varies.',
  }),
  'not-exported': (name: string) => ({
    message: `\`${name}\` is not exported, so its artifact can't import it.`,
    hint: 'Write `export const Name = iso(…)(…)` at the top level of the file.',
  }),
  'missing-resolver': (name: string) => ({
    message: `\`${name}\` has no resolver.`,
    hint: 'Call the literal with one function: iso(`…`)(({ data }) => …).',
  }),
} satisfies Messages;
