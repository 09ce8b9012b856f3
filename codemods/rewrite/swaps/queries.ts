import { REQUESTS } from '../../modules/imports.js';
import type { QueryRewrite } from '../../plan/rewrites/types.js';
import { fieldsOf } from '../../binding/schema.js';
import { children, part, unwrap } from '../../syntax/nodes.js';
import { fileOf, type Path, type SourceFile } from '../../syntax/source.js';
import { camelCase, freeName } from '../../syntax/words.js';
import { printField, type Lines } from '../literal.js';
import { pathOf } from '../spans.js';
import type { Workspace } from '../workspace.js';
import { endpointPath } from './environment.js';
import { printValue } from './resolver.js';
import { strategyPath } from './strategy.js';

/** Writes each query beside the call that sends its request, and wraps that call's client. */
export function rewriteQueries(workspace: Workspace, queries: readonly QueryRewrite[]): void {
  const { index } = workspace;
  const fields = new Set<string>();
  const bySite = new Map<Path, QueryRewrite[]>();
  for (const query of queries) {
    const client = pathOf(index, query.site.client);
    bySite.set(client, [...(bySite.get(client) ?? []), query]);
  }
  for (const [client, own] of bySite) {
    const file = fileOf(client);
    const home = workspace.fieldsFile(file);
    const names = own.map((query) =>
      workspace.importFrom(file, writeQuery(workspace, home, query, fields), home.path),
    );
    wrapClient(workspace, client, own[0]!.site, names.join(', '));
  }
}

function wrapClient(
  workspace: Workspace,
  client: Path,
  site: QueryRewrite['site'],
  names: string,
): void {
  const editor = workspace.editor(fileOf(client));
  if (site.wrapper) {
    const last = children(pathOf(workspace.index, site.wrapper), 'arguments').at(-1)!;
    return editor.insert(last.node.end!, `, ${names}`);
  }
  const via = editor.import('viaGraphQL', REQUESTS);
  if (site.kind !== 'base-query')
    return editor.replace(client.node, (quote) => `${via}(${quote(client.node)}, ${names})`);
  // `fetch` is looked up for each request, as the library does.
  const property = `fetchFn: (...args) => ${via}(fetch, ${names})(...args)`;
  const options = unwrap(part(client, 'arguments.0'));
  const last = children(options, 'properties').at(-1);
  if (last) editor.insert(last.node.end!, `, ${property}`);
  else editor.replace(options.node, `{ ${property} }`);
}

/** Gives the name of its `restQuery`. `fields` has the names that this run has given to client fields. */
function writeQuery(
  workspace: Workspace,
  file: SourceFile,
  { query, except, root }: QueryRewrite,
  fields: Set<string>,
): string {
  const { clientFields, graph } = workspace.index;
  const type = graph.project.schema.getQueryType()!;
  const editor = workspace.editor(file);
  const subject = camelCase(query.field.replace(/\([^)]*\)/g, '').replaceAll('.', '_'));
  const name = freeName(
    `${subject}Response`,
    (each) =>
      fields.has(each) || clientFields.has(`${type.name}.${each}`) || each in fieldsOf(type),
  );
  fields.add(name);

  const lines: Lines = new Map();
  const body = printValue(query.body, 'data', lines);
  const { variables, url, missing } = query;
  const declared = variables.map((each) => `$${each.name}: ${each.type}`).join(', ');
  const header = `${type.name}.${name}${declared && `(${declared})`}`;
  const literal = workspace.literal(file, printField(header, lines, editor.style.indent));
  editor.append(
    `export const ${workspace.exportName(file, name)} = ${literal}(({ data }) => (${body}));`,
  );

  const types = variables.flatMap((each) =>
    each.parsed ? `${each.name}: ${JSON.stringify(each.parsed)}` : [],
  );
  const endpoint = workspace.importFrom(file, 'endpoint', endpointPath(graph));
  const options = [
    `url: ${JSON.stringify(url)}`,
    ...(except.length > 0 ? [`except: ${JSON.stringify(except)}`] : []),
    ...(types.length > 0 ? [`types: { ${types.join(', ')} }`] : []),
    `entrypoint: ${workspace.literal(file, `entrypoint ${type.name}.${name}`)}`,
    endpoint === 'endpoint' ? endpoint : `endpoint: ${endpoint}`,
    ...(missing === null ? [] : [`missing: ${JSON.stringify(missing)}`]),
    `strategy: () => ${workspace.importFrom(file, 'strategyOf', strategyPath(graph))}(${JSON.stringify(root)})`,
  ];
  const exported = workspace.exportName(file, name.replace(/Response(\d*)$/, 'Query$1'));
  editor.append(
    `export const ${exported} = ${editor.import('restQuery', REQUESTS)}({\n${options.join(',\n')},\n});`,
  );
  return exported;
}
