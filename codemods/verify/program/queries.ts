import { join } from 'node:path';
import { extendSchema, parse, type GraphQLSchema } from 'graphql';
import { findLiterals, mayHoldLiterals } from '../../../compiler/sources/find.js';
import type { Project } from '../../project/types.js';
import { recordsField } from '../stage/sources.js';

/** A query for each client field that legacy data can reach. They exist in memory alone. */
export interface Queries {
  /** The project's, with a root field that hands out each client field's records. */
  readonly schema: GraphQLSchema;
  readonly sources: ReadonlyMap<string, string>;
  /** The module that exports `fields`. */
  readonly entry: string;
}

/** `wanted` names client fields beyond those that a `reference` names. Null when there are no literals. */
export function writeQueries(project: Project, wanted: readonly string[]): Queries | null {
  const literals = [...project.sources]
    .filter(([, text]) => mayHoldLiterals(text))
    .flatMap(([path, text]) => findLiterals(text, path).literals.map(({ literal }) => literal));
  if (literals.length === 0) return null;
  const root = project.schema.getQueryType()?.name ?? 'Query';
  const names = new Set([
    ...wanted,
    ...literals
      .filter(({ kind }) => kind === 'reference')
      .map(({ parentType, name }) => `${parentType.value}.${name.value}`),
  ]);
  const fields = literals
    .filter((literal) => literal.kind === 'field' && literal.variables.length === 0)
    .map(({ parentType, name }) => ({ type: parentType.value, name: name.value }))
    .filter(({ type, name }) => type !== root && names.has(`${type}.${name}`))
    .map(({ type, name }) => ({ type, name, records: recordsField(`${type}.${name}`) }));

  const definitions = fields.map(
    ({ name, records }) => `export const ${records} = iso(\`
      field ${root}.Q_${records}($keys: [Int!]!) { records: ${records}(keys: $keys) { value: ${name} } }
    \`)(({ data }) => data.records.map(({ value }) => value));`,
  );
  // Getters, so that a module which fails to load takes only its own fields with it.
  const uses = fields.map(
    ({ type, name, records }) => `get '${type}.${name}'() {
      return {
        reference: iso(\`reference ${type}.${name}\`),
        entrypoint: iso(\`entrypoint ${root}.Q_${records}\`),
      };
    }`,
  );
  const rootFields = fields.map(({ type, records }) => `${records}(keys: [Int!]!): [${type}!]!`);
  const extension = `extend type ${root} { ${rootFields.join(' ')} }`;
  const entry = join(project.config.projectRoot, '__verified-uses.js');
  return {
    schema:
      fields.length === 0
        ? project.schema
        : extendSchema(project.schema, parse(extension), { assumeValid: true }),
    sources: new Map([
      [entry, `const { iso } = require('@iso');\nexports.fields = { ${uses.join()} };`],
      [
        join(project.config.projectRoot, '__verified-fields.js'),
        `import { iso } from '@iso';\n${definitions.join('\n')}`,
      ],
    ]),
    entry,
  };
}
