import { isInside } from '../../../compiler/sources/list.js';
import { modulePath } from '../../binding/mapping-module.js';
import { rendersProvider } from '../../components/environment.js';
import type { ComponentIndex } from '../../components/index.js';
import type { ModuleGraph } from '../../modules/graph.js';
import { usesNext } from '../../modules/frameworks.js';
import { RUNTIME } from '../../modules/imports.js';
import { reactMajorOf } from '../../project/react-version.js';
import { valuesOf } from '../../sources/requests/values.js';
import { children, part, unwrap } from '../../syntax/nodes.js';
import { isJsx } from '../../syntax/references.js';
import { fileOf, type Path } from '../../syntax/source.js';
import type { Workspace } from '../workspace.js';

export function endpointPath(graph: ModuleGraph): string {
  return modulePath(graph, graph.project.config.projectRoot, 'graphqlEndpoint');
}

/** Writes the endpoint, the environment and the provider, once. Gives the reason if no provider is written. */
export function writeEnvironment(
  workspace: Workspace,
  typeError: string | undefined,
): string | null {
  const { index } = workspace;
  const { graph } = index;
  const { sources, settings, config } = graph.project;
  // It has a module of its own, which code on a server can import without React.
  if (sources.has(endpointPath(graph))) return null;
  workspace.create(
    endpointPath(graph),
    `export const endpoint = ${JSON.stringify(settings.endpoint)};\n`,
  );
  if ([...graph.files.values()].some(rendersProvider)) return null;

  if (typeError !== undefined) return `It would add a type error: ${typeError}`;
  const major = reactMajorOf(config);
  if (major !== null && major < 18)
    return `Isograph's own hooks need React 18, and the app is on React ${major}.`;
  if (usesNext(graph))
    return 'On a server each request needs an environment of its own: see docs/server-rendering.md.';
  const trees = renderedTrees(index);
  if (trees.length === 0)
    return 'No call of `createRoot` or `hydrateRoot` was found that renders the app.';

  const path = modulePath(graph, config.projectRoot, 'isographEnvironment');
  if (!sources.has(path)) workspace.create(path, environmentText(workspace, path));
  for (const tree of trees) {
    const file = fileOf(tree);
    const editor = workspace.editor(file);
    const provider = editor.import('IsographEnvironmentProvider', RUNTIME);
    const environment = workspace.importFrom(file, 'environment', path);
    editor.replace(
      tree.node,
      (quote) => `<${provider} environment={${environment}}>${quote(tree.node)}</${provider}>`,
    );
  }
  return null;
}

/** What the app's entries give to React DOM. A test renders too, and so may a helper for toasts. */
function renderedTrees(index: ComponentIndex): Path[] {
  const { graph } = index;
  const files = [...graph.files.values()].filter(
    ({ path }) =>
      isInside(graph.project.config.projectRoot, path) &&
      !/\.(test|spec|stories)\.|__tests__/.test(path),
  );
  const trees = files.flatMap(({ calls }) =>
    calls.flatMap((call) => treeRenderedBy(index, call) ?? []),
  );
  return trees.filter((tree) => graph.exportsOf(fileOf(tree)).named.size === 0);
}

const POSITIONS = new Map([
  ['createRoot.render', 0],
  ['render', 0],
  ['hydrate', 0],
  ['hydrateRoot', 1],
]);

function treeRenderedBy(index: ComponentIndex, call: Path): Path | undefined {
  const given = children(call, 'arguments').map(unwrap);
  if (!given.some(({ node }) => isJsx(node))) return undefined;
  const [origin] = valuesOf(index, { path: part(call, 'callee'), frame: null });
  if (origin?.kind !== 'package' || !/^react-dom(\/client)?$/.test(origin.specifier))
    return undefined;
  const tree =
    given[POSITIONS.get(origin.names.filter((name) => name !== 'default').join('.')) ?? -1];
  return tree && isJsx(tree.node) ? tree : undefined;
}

function environmentText(workspace: Workspace, path: string): string {
  const { graph } = workspace.index;
  const endpoint = workspace.specifierFromNew(path, endpointPath(graph));
  return `import { createIsographEnvironment, createIsographStore } from '${RUNTIME}';
import { endpoint } from '${endpoint}';

// For Isograph's hooks. A query behind \`viaGraphQL\` is sent by the app's own client instead.
export const environment = createIsographEnvironment(
createIsographStore(),
async (query, variables, { signal }) => {
const response = await fetch(endpoint, {
method: 'POST',
headers: { Accept: 'application/json', 'Content-Type': 'application/json' },
body: JSON.stringify({ query, variables }),
signal,
});
if (!response.ok) {
const error = new Error(\`\${endpoint} answered \${response.status} \${response.statusText}\`);
throw Object.assign(error, { status: response.status, response });
}
return response.json();
},
);
`;
}
