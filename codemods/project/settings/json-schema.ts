import type { JsonSchema } from '../../../compiler/text/json-schema.js';
import type { RequestHint, ValueHint } from './types.js';

/** The file as written, once it has passed `settingsSchema`. */
export interface SettingsJson {
  readonly mapping?: string;
  readonly strategy?: string;
  readonly endpoint?: string;
  readonly pageSize?: number;
  readonly pageSizes?: Readonly<Record<string, number>>;
  readonly ignore?: readonly string[];
  readonly types?: Readonly<Record<string, string | null>>;
  readonly fields?: Readonly<Record<string, string>>;
  readonly clientOnly?: readonly string[];
  readonly values?: Readonly<Record<string, ValueHint>>;
  readonly reads?: Readonly<Record<string, readonly string[]>>;
  readonly samples?: Readonly<Record<string, string | readonly string[]>>;
  readonly aliases?: Readonly<Record<string, string>>;
  readonly roots?: Readonly<Record<string, RootJson>>;
  readonly requests?: Readonly<Record<string, RequestHint | string | null>>;
  readonly accept?: readonly string[];
  readonly setup?: string;
}

interface RootJson {
  readonly records: Readonly<Record<string, string>>;
  readonly variables?: Readonly<Record<string, string>>;
}

export const defaultPageSize = 100;

const text: JsonSchema = { type: 'string' };
const texts: JsonSchema = { type: 'array', items: text };
const path: JsonSchema = { type: 'string', format: 'path' };
const size: JsonSchema = { type: 'integer', minimum: 1 };

function table(description: string, additionalProperties: JsonSchema): JsonSchema {
  return { description, type: 'object', additionalProperties };
}

/** Shipped for editors as isograph.migration.schema.json; a test keeps the two equal. */
export const settingsSchema: JsonSchema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'isograph.migration.json',
  type: 'object',
  additionalProperties: false,
  properties: {
    $schema: text,
    mapping: {
      ...path,
      description: 'The mapping module. By default, migrationContext in project_root.',
    },
    strategy: {
      ...path,
      description:
        "The module that decides each root's strategy. By default, migrationStrategy in project_root.",
    },
    endpoint: { ...text, description: 'Where GraphQL is served: a URL, or a path.' },
    pageSize: {
      ...size,
      description: 'How many items a REST array asks of its connection.',
      default: defaultPageSize,
    },
    pageSizes: table('"Type.field" to its own page size.', size),
    ignore: {
      description: 'Component names and file globs to leave alone.',
      type: 'array',
      items: path,
    },
    types: table(
      '"Component.prop", "file#Component.prop" or "*.prop" to "Type", "[Type]", or null for a prop that holds no schema data.',
      { type: ['string', 'null'] },
    ),
    fields: table(
      '"Type.rest_key" or "*.rest_key" to the schema field that holds it. Either side may be a dotted path, and a field may have arguments.',
      text,
    ),
    clientOnly: {
      ...texts,
      description: 'The keys that only the client sets, each as "Type.key" or "*.key".',
    },
    values: table('An enum, "Type.field" or "ID" to how REST spells its values.', {
      anyOf: [
        { enum: ['same', 'lowercase', 'kebab-case', 'camelCase', 'number', 'string'] },
        table('Each enum value to its REST spelling.', { type: ['string', 'number'] }),
      ],
    }),
    reads: table("A function that can't be analysed, to the REST paths that it reads.", texts),
    samples: table('A type to files of its REST objects: "file.json" or "file.json#/pointer".', {
      format: 'path',
      anyOf: [path, { type: 'array', items: path }],
    }),
    aliases: table('Import prefixes that no build config shows, to their folders.', path),
    roots: table('"Component" or "file#Component" to where its records come from.', {
      type: 'object',
      required: ['records'],
      additionalProperties: false,
      properties: {
        records: table(
          'Each prop or local that holds a record, to its path from Query: "post": "post(id: $id)".',
          text,
        ),
        variables: table(
          'Each variable to its expression in the component: "id": "props.id".',
          text,
        ),
      },
    }),
    requests: table(
      'A REST path to its query field, as in "/posts/:id": "post(id: $id)"; or to null, for a request that stays.',
      {
        anyOf: [
          { type: ['string', 'null'] },
          {
            type: 'object',
            required: ['field'],
            additionalProperties: false,
            properties: {
              field: text,
              missing: {
                type: 'integer',
                minimum: 200,
                description: 'The status with which REST answers where the field is null.',
              },
              constants: table('Keys of the response that always have one value on success.', {
                type: ['string', 'number', 'boolean'],
              }),
            },
          },
        ],
      },
    ),
    accept: { ...texts, description: 'Ids of the open points that the team accepts.' },
    setup: { ...path, description: 'A module that supplies providers and props to `verify`.' },
  },
};
