import { join } from 'node:path';
import { parseSource } from '../sources/parse.js';
import { usesNext, usesVite, type App } from './app.js';
import {
  addBabelPlugin,
  addBabelPluginToJson,
  addNextPlugin,
  addVitePlugin,
  addWebpackPlugin,
  namesModule,
} from './plugin-edits.js';
import { change, create, manual, type AppFile, type InitStep } from './step.js';

type Tool = 'vite' | 'next' | 'webpack' | 'esbuild' | 'babel';

const titles = {
  vite: 'Vite',
  next: 'Next',
  webpack: 'webpack',
  esbuild: 'esbuild',
  babel: 'Babel',
};

/** Adds our plugin to each build tool that the app uses. */
export function addPlugins(app: App): InitStep[] {
  const { directory, packages, babel, webpack, vite, vitest, next } = app;
  const steps: InitStep[] = [];
  const hasFramework = usesNext(app) || usesVite(app);

  if (next) steps.push(...addPlugin('next', next, addNextPlugin));
  else if (usesNext(app)) steps.push(createConfig('next', join(directory, 'next.config.mjs')));

  if (vite) steps.push(...addPlugin('vite', vite, addVitePlugin));
  else if (usesVite(app)) steps.push(createConfig('vite', join(directory, 'vite.config.mjs')));
  if (vitest && !/\/vite\.config\b/.test(vitest.text)) {
    steps.push(...addPlugin('vite', vitest, addVitePlugin));
  }

  // Beside a bundler, Babel is there for Jest, which needs the rewrite as well.
  if (babel) steps.push(...addPlugin('babel', babel, babelEditFor(babel)));
  else if (packages.has('jest')) steps.push(jestNote);

  const buildsWithBabel = babel && packages.has('babel-loader') && !packages.has('ts-loader');
  if (!buildsWithBabel) {
    if (webpack) steps.push(...addPlugin('webpack', webpack, addWebpackPlugin));
    else if (!hasFramework && packages.has('webpack')) steps.push(byHand('webpack', 'its config'));
  }
  if (!hasFramework && !webpack && packages.has('esbuild')) {
    steps.push(byHand('esbuild', 'your build script'));
  }
  return steps;
}

function babelEditFor({ name }: AppFile): (text: string) => string | null {
  if (name === 'package.json') return (text) => addBabelPluginToJson(text, 'babel');
  return /(rc|\.json)$/.test(name) ? addBabelPluginToJson : addBabelPlugin;
}

function addPlugin(tool: Tool, file: AppFile, edit: (text: string) => string | null): InitStep[] {
  if (namesModule(file.text, `isograph-migrate/${tool}`)) return [];
  const after = edit(file.text);
  if (after === null || !parses(after, file)) return [byHand(tool, file.name)];
  return [change(file, after, `adds the ${titles[tool]} plugin`)];
}

function parses(text: string, { name, path }: AppFile): boolean {
  try {
    parseSource(/\.[mc]?[jt]s$/.test(name) ? text : `(${text}\n)`, path);
    return true;
  } catch {
    return false;
  }
}

const usage: Record<Tool, readonly string[]> = {
  vite: [
    "import isograph from 'isograph-migrate/vite';",
    'export default { plugins: [isograph()] };',
  ],
  next: ["import withIsograph from 'isograph-migrate/next';", 'export default withIsograph({});'],
  webpack: [
    "const isograph = require('isograph-migrate/webpack');",
    'module.exports = { plugins: [isograph()] };',
  ],
  esbuild: [
    "import isograph from 'isograph-migrate/esbuild';",
    'await esbuild.build({ plugins: [isograph()] });',
  ],
  babel: ['{ "plugins": ["isograph-migrate/babel"] }'],
};

function createConfig(tool: 'vite' | 'next', path: string): InitStep {
  return create(path, `${usage[tool].join('\n\n')}\n`, `adds the ${titles[tool]} plugin`);
}

function byHand(tool: Tool, place: string): InitStep {
  return manual(`Add the ${titles[tool]} plugin to ${place}, in this way:`, ...usage[tool]);
}

const jestNote: InitStep = {
  kind: 'note',
  text: 'Jest needs the rewrite too. Give it a Babel config with the plugin "isograph-migrate/babel".',
};
