import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { names, page, pageVariables, restKey, type Child, type Name } from './page.js';
import { schemaFile } from './server.js';

/** `legacy` is React with prop drilling over snake_case REST data: the input of the codemods. */
export type Dialect = 'iso' | 'relay' | 'legacy';

/** What the three versions of a component's JSX differ in. */
interface Spelling {
  readonly record: string;
  value(field: string): string;
  list(field: string): string;
  tag(child: Name, record: string): string;
}

export function generate(dialect: Dialect, pages: number, folder: string): void {
  const print = { iso: isoModule, relay: relayModule, legacy: legacyModule }[dialect];
  for (let index = 0; index < pages; index++) {
    mkdirSync(join(folder, 'src', `page${index}`), { recursive: true });
    for (const name of names) {
      writeFileSync(join(folder, sourceFile(dialect, name, index)), `${print(name, index)}\n`);
    }
  }
  const schema = './schema.graphql';
  copyFileSync(schemaFile, join(folder, schema));
  if (dialect === 'relay') {
    const config = { language: 'typescript', noSourceControl: true, schema, src: './src' };
    writeFileSync(join(folder, 'relay.config.json'), JSON.stringify(config));
  } else {
    // Some of GitHub's types have an `id` that is not an ID.
    const config = { options: { on_invalid_id_type: 'ignore' }, project_root: './src', schema };
    writeFileSync(join(folder, 'isograph.config.json'), JSON.stringify(config));
  }
}

export function sourceFile(dialect: Dialect, name: Name, index: number): string {
  return join('src', `page${index}`, `${name}${index}.${dialect === 'legacy' ? 'jsx' : 'tsx'}`);
}

export function legacyProp(name: Name): string {
  return page[name].type.toLowerCase();
}

/** A module whose one query selects all that the page shows, and the id of each record. */
export function wholePageModule(dialect: 'iso' | 'relay' | 'apollo'): string {
  const merged = (name: Name): string[] => selectionLines(name, merged, true);
  const body = `${pageVariables} {\n${merged('Page').join('\n')}\n}`;
  switch (dialect) {
    case 'iso':
      return `import { iso } from '@iso';
export const WholePage = iso(\`field Query.WholePage${body}\`)(({ data }) => data);`;
    case 'relay':
      return `import { graphql } from 'react-relay';
export const WholePage = graphql\`query WholePageQuery${body}\`;`;
    case 'apollo':
      return `import { gql } from '@apollo/client';
export const WholePage = gql\`query WholePage${body}\`;`;
  }
}

function isoModule(name: Name, index: number): string {
  const field = `${page[name].type}.${name}${index}`;
  const isRoot = name === 'Page';
  return [
    "import { iso } from '@iso';",
    '',
    `export const ${name}${index} = iso(\``,
    `  field ${field}${isRoot ? pageVariables : ''} @component {`,
    ...indent(indent(selectionLines(name, (child) => [`${child}${index}`]))),
    '  }',
    '`)(({ data }) => {',
    ...returnLines(
      name,
      overGraphql((child, record) => `${record}.${child}${index}`),
    ),
    '});',
    ...(isRoot ? ['', `export const entrypoint = iso(\`entrypoint ${field}\`);`] : []),
  ].join('\n');
}

function relayModule(name: Name, index: number): string {
  const hook = name === 'Page' ? 'useLazyLoadQuery' : 'useFragment';
  return [
    `import { graphql, ${hook} } from 'react-relay';`,
    ...importLines(name, index),
    '',
    `export function ${name}${index}({ source }) {`,
    `  const data = ${hook}(graphql\``,
    name === 'Page'
      ? `  query Page${index}Query${pageVariables} {`
      : `  fragment ${name}${index}_data on ${page[name].type} {`,
    ...indent(indent(selectionLines(name, (child) => [`...${child}${index}_data`]))),
    '  }`, source);',
    ...returnLines(
      name,
      overGraphql((child, record) => `${child}${index} source={${record}}`),
    ),
    '}',
  ].join('\n');
}

function legacyModule(name: Name, index: number): string {
  const record = legacyProp(name);
  const value = (field: string): string => `${record}.${restKey(field)}`;
  return [
    ...importLines(name, index),
    '',
    `export function ${name}${index}({ ${record} }) {`,
    ...returnLines(name, {
      record,
      value,
      list: value,
      tag: (child, given) => `${child}${index} ${legacyProp(child)}={${given}}`,
    }),
    '}',
  ].join('\n');
}

function overGraphql(tag: Spelling['tag']): Spelling {
  const value = (field: string): string => `data.${field}`;
  return { record: 'data', value, list: (field) => `${value(field)}?.nodes?`, tag };
}

function importLines(name: Name, index: number): string[] {
  const modules = page[name].children.map((child) => `${child.name}${index}`);
  return modules.map((module) => `import { ${module} } from './${module}';`);
}

function selectionLines(name: Name, select: (child: Name) => string[], linkIds = false): string[] {
  const block = (head: string, lines: string[]): string[] => [`${head} {`, ...indent(lines), '}'];
  const below = page[name].children.flatMap((child) => {
    const own = select(child.name);
    if (child.kind === 'Same') return own;
    const identified = ['id', ...own];
    const inner = child.kind === 'Link' ? (linkIds ? identified : own) : block('nodes', identified);
    return block(child.field + child.args, inner);
  });
  return [...page[name].scalars, ...below];
}

function returnLines(name: Name, spelling: Spelling): string[] {
  const content = [
    ...page[name].scalars.map((field) => `<span>{${spelling.value(field)}}</span>`),
    ...page[name].children.map((child) => childJsx(child, spelling)),
  ];
  return indent(['return (', ...indent(['<div>', ...indent(content), '</div>']), ');']);
}

function childJsx(child: Child, { record, value, list, tag }: Spelling): string {
  switch (child.kind) {
    case 'Same':
      return `<${tag(child.name, record)} />`;
    case 'Link':
      return `{${value(child.field)} && <${tag(child.name, value(child.field))} />}`;
    case 'Connection': {
      const keyed = tag(child.name, 'item').replace(/ |$/, ' key={item.id}$&');
      return `{${list(child.field)}.map((item) => <${keyed} />)}`;
    }
  }
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
