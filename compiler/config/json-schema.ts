import type { JsonSchema } from '../text/json-schema.js';

const path = { type: 'string', format: 'path' } as const;

/** Shipped for editors as isograph.config.schema.json; a test keeps the two equal. */
export const configSchema: JsonSchema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'isograph.config.json',
  type: 'object',
  required: ['project_root', 'schema'],
  additionalProperties: false,
  properties: {
    $schema: { type: 'string' },
    project_root: { ...path, description: 'The folder that holds the sources, such as "./src".' },
    schema: {
      description:
        'The GraphQL schema: an SDL or introspection JSON file, a folder, a glob, or a list.',
      format: 'path',
      anyOf: [path, { type: 'array', items: path }],
    },
    schema_extensions: {
      description: 'SDL files that extend the schema.',
      type: 'array',
      items: path,
    },
    artifact_directory: {
      description: 'Where the __isograph folder goes. By default, in project_root.',
      type: ['string', 'null'],
      format: 'path',
    },
    options: {
      type: 'object',
      additionalProperties: false,
      properties: {
        on_invalid_id_type: {
          description: 'What to do about an `id` field that is not of type ID.',
          enum: ['ignore', 'warn', 'error'],
          default: 'error',
        },
        no_babel_transform: {
          description: 'Makes `iso` work at run time, for a build that takes no plugin.',
          type: 'boolean',
          default: false,
        },
        include_file_extensions_in_import_statements: {
          description: 'true imports TypeScript files as .ts, and "js" as .js.',
          enum: [true, false, 'js'],
        },
        module: {
          description: 'Whether artifacts are loaded with `import` or with `require`.',
          enum: ['commonjs', 'esmodule'],
          default: 'esmodule',
        },
        generated_file_header: {
          description: 'One line, written as a comment at the top of each artifact.',
          type: ['string', 'null'],
        },
        persisted_documents: {
          description: 'Sends a hash in place of each query, and lists the queries in a file.',
          type: ['object', 'null'],
          additionalProperties: false,
          properties: {
            file: { type: ['string', 'null'], format: 'path', default: 'persisted_documents.json' },
            algorithm: { enum: ['md5', 'sha256'], default: 'sha256' },
            include_extra_info: { type: 'boolean', default: false },
          },
        },
        open_telemetry: {
          description: 'Accepted for compatibility, and ignored.',
          type: ['object', 'null'],
          additionalProperties: false,
          properties: {
            enable_tracing: { type: 'boolean' },
            collector_endpoint: { type: 'string' },
            service_name: { type: 'string' },
          },
        },
        language: {
          description: 'The language of the artifacts. By default, that of the sources.',
          enum: ['typescript', 'javascript'],
        },
        scalars: {
          description: 'The TypeScript type of each custom scalar. By default, string.',
          type: 'object',
          additionalProperties: { type: 'string' },
        },
        keys: {
          description: "The field that identifies each type's records, or null. By default, id.",
          type: 'object',
          additionalProperties: { type: ['string', 'null'] },
        },
      },
    },
  },
};
