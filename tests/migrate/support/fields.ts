import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, type Exports } from '../../support/project.js';

export const schemaText = readFileSync(join(import.meta.dirname, 'schema.graphql'), 'utf8');

/**
 * Compiles client fields, given as literal to resolver, so that a test keeps its resolvers beside its
 * assertions. Gives each field's `reference` by name; for a field on Query, its `entrypoint`.
 */
export async function defineFields(
  resolvers: Record<string, (...args: Exports[]) => unknown>,
  literals: Record<string, string> = {},
  schema = schemaText,
): Promise<Exports> {
  const lines = ["import { iso } from '@iso';", 'export const resolvers = [];'];
  Object.keys(resolvers).forEach((literal, i) => {
    const [, keyword, type, name] = /(field|pointer) (\w+)\.(\w+)/.exec(literal)!;
    lines.push(`export const _${i} = iso(\`${literal}\`)((a, b) => resolvers[${i}](a, b));`);
    if (keyword === 'field') {
      literals[name] ??= `${type === 'Query' ? 'entrypoint' : 'reference'} ${type}.${name}`;
    }
  });
  for (const [name, literal] of Object.entries(literals)) {
    lines.push(`export const ${name} = iso(\`${literal}\`);`);
  }
  const project = createProject({ 'schema.graphql': schema, 'src/fields.js': lines.join('\n') });
  const fields = await project.load('src/fields.js');
  fields.resolvers.push(...Object.values(resolvers));
  return fields;
}
