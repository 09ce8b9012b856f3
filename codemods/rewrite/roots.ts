import type * as t from '@babel/types';
import { modulePath } from '../binding/mapping-module.js';
import type { Component } from '../components/types.js';
import { innerAdapterPlace } from '../forms/adapters.js';
import { MIGRATE, RUNTIME } from '../modules/imports.js';
import type { RootRecordRewrite, RootRewrite } from '../plan/rewrites/types.js';
import { child, children, propertyValue, topStatementOf, unwrap } from '../syntax/nodes.js';
import { mentions } from '../syntax/references.js';
import { textOf, type Path } from '../syntax/source.js';
import { isIdentifierName } from '../syntax/words.js';
import { adapterCall, fieldOf, recordFieldsOf, type Rewriting } from './context.js';
import { legacyNameOf, renameLegacyLocal } from './data-form.js';
import { addLeaf, addPath, printField, type Lines } from './literal.js';
import { pathOf } from './spans.js';
import { giveNameTo } from './views.js';

interface Root extends Omit<RootRewrite, 'component'> {
  readonly component: Component;
}

/** Writes each root's query and hooks, and the module that picks their strategies. */
export function rewriteRoots(rewriting: Rewriting): void {
  const { index, workspace, roots } = rewriting;
  const { graph } = index;
  const { settings, config } = graph.project;
  const strategyPath =
    settings.strategy ?? modulePath(graph, config.projectRoot, 'migrationStrategy');
  for (const [component, planned] of roots) {
    const root = { ...planned, component };
    writeQuery(rewriting, root);
    if (root.anchor) feedLocals(rewriting, root, strategyPath);
    else feedProps(rewriting, root, strategyPath);
  }
  // With an endpoint, the module is the one that swapped requests ask too.
  if (roots.size === 0 || settings.endpoint !== null || graph.project.sources.has(strategyPath))
    return;
  const isTyped = /\.tsx?$/.test(strategyPath);
  const table = [...roots.keys()].map(({ name }) => `${name}: 'Legacy'`).join(',\n');
  workspace.create(
    strategyPath,
    `${isTyped ? `import type { Strategy } from '${MIGRATE}';\n\n` : ''}const strategies${isTyped ? ': Record<string, Strategy>' : ''} = {\n${table}\n};

// Every root asks here where its data comes from: 'Legacy', 'Shadow' or 'Isograph'.
// It is a hook, so it can read your feature flags.
export function useStrategy(root${isTyped ? ': string): Strategy' : ')'} {
return strategies[root] || 'Legacy';
}
`,
  );
}

function writeQuery(
  rewriting: Rewriting,
  { component, records, variables, fieldName }: Root,
): void {
  const { index, workspace, values } = rewriting;
  const { schema } = index.graph.project;
  const file = workspace.fieldsFile(component.file);
  const editor = workspace.editor(file);
  const lines: Lines = new Map();
  const results = records.map(({ prop, steps, connection, list, tested }) => {
    const name = fieldOf(rewriting, component, prop).fieldName;
    addLeaf(addPath(lines, steps[0]!.name, { steps, connection }), name);
    // Under 'Legacy' any of these may not have loaded yet, whatever the schema says.
    const paths = steps.map((_step, position) =>
      ['data', ...steps.slice(0, position + 1).map((step) => step.name)].join('.'),
    );
    const value = connection
      ? `${values.use(file, 'nodesOf')}(${paths.join(' && ')})`
      : paths.join(' && ');
    const result = list
      ? `${values.use(file, 'dataOf')}(${value}, '${name}')`
      : `${value} && ${paths.at(-1)}.${name}`;
    const isAssumed = file.typescript && !tested && steps.some(({ nullable }) => nullable);
    return `${prop}: ${isAssumed ? `${values.use(file, 'orNotFound')}(data, ${result})` : result}`;
  });
  const parameters =
    variables.length > 0
      ? `(${variables.map(({ name, type }) => `$${name}: ${type}`).join(', ')})`
      : '';
  const literal = workspace.literal(
    file,
    printField(
      `${schema.getQueryType()!.name}.${fieldName}${parameters}`,
      lines,
      editor.style.indent,
    ),
  );
  editor.append(
    `export const ${workspace.exportName(file, fieldName)} = ${literal}(({ data }) => ({ ${results.join(', ')} }));`,
  );
}

/** The three hooks of a root. `legacy` gives the variable that holds each legacy record. */
function hooksOf(
  { index, workspace }: Rewriting,
  root: Root,
  strategyPath: string,
  strategy: string,
  legacy: ReadonlyMap<string, string>,
): string {
  const { component, records, variables, fieldName } = root;
  const { file } = component;
  const { graph } = index;
  const editor = workspace.editor(file);
  const property = (key: string, value: string): string =>
    key === value ? key : `${isIdentifierName(key) ? key : JSON.stringify(key)}: ${value}`;
  const legacyData = (group: readonly RootRecordRewrite[], depth: number): string => {
    const own = group.find(({ steps }) => steps.length === depth);
    const below = group.filter((record) => record !== own);
    const keyOf = ({ legacyKeys }: RootRecordRewrite): string => legacyKeys[depth]!;
    const inner = [...new Set(below.map(keyOf))].map((key) =>
      property(
        key,
        legacyData(
          below.filter((each) => keyOf(each) === key),
          depth + 1,
        ),
      ),
    );
    const name = own && legacy.get(own.prop)!;
    return !name
      ? `{ ${inner.join(', ')} }`
      : inner.length === 0
        ? name
        : `${name} && { ...${name}, ${inner.join(', ')} }`;
  };
  const strategyFile = graph.files.get(strategyPath);
  const reportsMismatches =
    strategyFile && graph.definitionsIn(strategyFile, 'onMismatch').length > 0;
  const options = [
    property('strategy', strategy),
    property('migrationContext', workspace.migrationContext(file)),
    `legacyData: ${legacyData(records, 0)}`,
    ...(reportsMismatches
      ? [property('onMismatch', workspace.importFrom(file, 'onMismatch', strategyPath))]
      : []),
  ];
  const reference = component.core.scope.hasBinding('fragmentReference')
    ? editor.freeName('fragmentReference')
    : 'fragmentReference';
  const entrypoint = workspace.literal(
    file,
    `entrypoint ${graph.project.schema.getQueryType()!.name}.${fieldName}`,
  );
  return `const ${strategy} = ${workspace.importFrom(file, 'useStrategy', strategyPath)}('${component.name}');
const { ${property('fragmentReference', reference)} } = ${workspace.migrationApi(file, 'useLazyMigrationReference')}(${entrypoint}, { ${variables.map(({ name, expression }) => property(name, expression)).join(', ')} }, {}, { ${options.join(', ')} });
const { ${records.map(({ prop }) => prop).join(', ')} } = ${editor.import('useResult', RUNTIME)}(${reference});`;
}

function feedLocals(rewriting: Rewriting, root: Root, strategyPath: string): void {
  const { index } = rewriting;
  const { component, records } = root;
  const anchor = pathOf(index, root.anchor!);
  const editor = rewriting.workspace.editor(component.file);
  const legacy = new Map<string, string>();
  let replaced: Path | null = null;
  for (const { prop, at } of records) {
    const path = pathOf(index, at);
    // A component that has migrated already reads the record through `useMigrationField`.
    const call = component.migration ? unwrap(child(path.parentPath!, 'init')!) : null;
    legacy.set(
      prop,
      call
        ? textOf(propertyValue(children(call, 'arguments')[1]!, 'legacyData')!)
        : legacyNameOf(editor, prop),
    );
    if (!call) renameLegacyLocal(editor, path, legacy.get(prop)!);
    else if (path.getStatementParent() === anchor) replaced = anchor;
    else editor.removeStatement(path.getStatementParent()!);
  }
  const { scope } = component.core;
  const strategy =
    scope.hasBinding('strategy') || mentions(component.core, 'strategy')
      ? editor.freeName('rootStrategy')
      : 'strategy';
  const hooks = hooksOf(rewriting, root, strategyPath, strategy, legacy);
  if (replaced) editor.replace(replaced.node, hooks, { format: 'statements' });
  else editor.insertAfter(anchor, hooks, '\n');

  const gated = root.gated
    .map((span) => pathOf(index, span))
    .filter(({ node }) => node.start! > anchor.node.end!);
  for (const { node } of gated)
    editor.replace(
      node,
      (quote) => `if (${strategy} !== ${editor.string('Isograph')}) ${quote(node)}`,
    );
  for (const effect of new Set(
    gated.map((statement) => statement.getFunctionParent()!.parentPath),
  )) {
    const dependencies = children(effect, 'arguments')[1]?.node as t.ArrayExpression | undefined;
    const last = dependencies?.elements.at(-1);
    if (dependencies)
      editor.insert(last ? last.end! : dependencies.start! + 1, last ? `, ${strategy}` : strategy);
  }
}

/** Records in props get a function component around the view, since a class can't call hooks. */
function feedProps(rewriting: Rewriting, root: Root, strategyPath: string): void {
  const { workspace, views } = rewriting;
  const { component, records } = root;
  const { file, wrappers } = component;
  const editor = workspace.editor(file);
  const { supplier } = records[0]!;
  const name = editor.freeName(`${component.name}Root`);
  const legacy = new Map(records.map(({ prop }) => [prop, legacyNameOf(editor, prop)]));
  const others = recordFieldsOf(rewriting, component)
    .filter((record) => record.supplier === supplier && !legacy.has(record.prop))
    .map(({ prop }) => prop);
  const adapted =
    others.length > 0
      ? (): string => adapterCall(rewriting, file, name, component, others)
      : (): string => name;
  const declare = (view: string): string => {
    const keys = records.map(({ prop }) => `'${prop}'`).join(' | ');
    const types = records.map(({ prop }) => `${prop}?: unknown`).join('; ');
    const type = file.typescript
      ? `: Omit<${editor.import('ComponentProps', 'react', { type: true })}<typeof ${view}>, ${keys}> & { ${types} }`
      : '';
    return `function ${name}({ ${[...legacy].map(([prop, local]) => `${prop}: ${local}`).join(', ')}, ...props }${type}) {
${root.addressReads.map((span) => `${textOf(pathOf(rewriting.index, span))}\n`).join('')}${hooksOf(rewriting, root, strategyPath, 'strategy', legacy)}
return <${view} {...props} ${records.map(({ prop }) => `${prop}={${prop}}`).join(' ')} />;
}`;
  };

  const adapter =
    supplier === 'caller' ? wrappers.at(-1) : wrappers.find(({ kind }) => kind === 'adapter');
  const inner =
    adapter?.kind === 'adapter'
      ? adapter.inner!
      : supplier === 'wrapper'
        ? innerAdapterPlace(component)!
        : null;
  if (!inner) {
    const view = views.get(component) ?? workspace.exportName(file, `${component.name}View`);
    return giveNameTo(rewriting, component, view, {
      preamble: declare(view),
      value: adapted(),
      isCall: others.length > 0,
    });
  }
  const view = inner.isIdentifier() ? inner.node.name : editor.freeName(`${component.name}View`);
  editor.insertBefore(
    topStatementOf(inner),
    (quote) =>
      `${inner.isIdentifier() ? '' : `const ${view} = ${quote(inner.node)};\n\n`}${declare(view)}`,
  );
  editor.replace((adapter?.kind === 'adapter' ? adapter.call : inner).node, adapted, {
    format: 'expression',
  });
}
