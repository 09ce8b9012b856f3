import { dirname, parse, posix } from 'node:path';
import { usesNext } from '../../modules/frameworks.js';
import type { RenderTree } from '../../origins/tree.js';
import { displayPath } from '../../project/paths.js';
import { exportedValues } from './exported.js';
import type { Route } from './types.js';

/** The routes that Next makes of the files under `pages/` and `app/`. */
export function fileRoutes(tree: RenderTree): Route[] {
  const { index } = tree;
  const { files, project } = index.graph;
  if (!usesNext(index.graph)) return [];
  const configs = [...project.sources.keys()].filter((path) => parse(path).name === 'next.config');
  const apps = [...configs.map((path) => dirname(path)), project.directory];
  return [...files.values()].flatMap((file) => {
    const segments = apps.map((app) => segmentsOf(displayPath(app, file.path))).find(Boolean);
    const components = segments
      ? exportedValues(index, file, 'default').flatMap((view) => tree.namedBy(view))
      : [];
    return components.length > 0
      ? { path: `/${segments!.join('/')}`, components, declarer: undefined, actions: [] }
      : [];
  });
}

/** Null for a file that is no page. */
function segmentsOf(file: string): string[] | null {
  const { dir, name } = posix.parse(file);
  const folders = dir.split('/');
  const top = folders[0] === 'src' ? 1 : 0;
  if (folders[top] !== 'pages' && folders[top] !== 'app') return null;
  const inside = folders.slice(top + 1);
  if (folders[top] === 'app') {
    const isInAddress = (folder: string): boolean =>
      !folder.startsWith('(') && !folder.startsWith('@');
    return name === 'page' && !inside.some((folder) => folder.startsWith('_'))
      ? inside.filter(isInAddress)
      : null;
  }
  if (inside[0] === 'api' || name.startsWith('_')) return null;
  return name === 'index' ? inside : [...inside, name];
}
